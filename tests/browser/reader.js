// What a reader does with a page, and what they then see.

import assert from "node:assert/strict";

/** Moves the pointer onto `text`, at its first place after `after` in the element. */
export async function point(element, text, after = "") {
  await element.scrollIntoViewIfNeeded();
  const { x, y } = await element.evaluate(
    (element, [text, after]) => {
      const start = element.textContent.indexOf(after);
      let at = element.textContent.indexOf(text, start);
      if (start < 0 || at < 0) throw new Error(`no ${text} after ${after} in ${element.textContent}`);
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (at >= walker.nextNode().length) at -= walker.currentNode.length;
      const range = new Range();
      range.setStart(walker.currentNode, at);
      range.setEnd(walker.currentNode, at + 1);
      const box = range.getBoundingClientRect();
      // The right half of a character is nearer to the caret after it, which must not matter.
      return { x: box.x + box.width * 0.75, y: box.y + box.height / 2 };
    },
    [text, after],
  );
  await element.page().mouse.move(x, y);
}

/** The lit text in the author's block and in the panel, a string for each range. */
export function lit(page) {
  return page.evaluate(() => {
    const ranges = [...(CSS.highlights.get("desugar-linked") ?? [])];
    const inPanel = (range) => Boolean(range.startContainer.parentElement.closest("details"));
    return { source: ranges.filter((range) => !inPanel(range)).map(String), lowered: ranges.filter(inPanel).map(String) };
  });
}

/** Pastes, since only a secure page may read the clipboard. */
export async function clipboard(page) {
  const field = await page.evaluateHandle(() => document.querySelector("main").appendChild(document.createElement("textarea")));
  await field.focus();
  await page.keyboard.press("ControlOrMeta+V");
  return field.evaluate((field) => (field.remove(), field.value));
}

export async function tabTo(element) {
  for (let presses = 0; presses < 60; presses++) {
    await element.page().keyboard.press("Tab");
    if (await element.evaluate((element) => element === document.activeElement)) return;
  }
  assert.fail(`Tab never reaches ${element}`);
}
