// Run by tests/browser.rs, which builds the book.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import { clipboard, lit, point, tabTo } from "./reader.js";
import { built, visit } from "./site.js";

const PANELS = 10;

async function tour(t, options) {
  const visited = await visit(t, "tour.html", options);
  await visited.panel.locator("summary").click();
  return visited;
}

const marked = async (code) => (await code.locator("ins").allTextContents()).join("\n");

test("a closed panel is one line against its block, and opens", async (t) => {
  const { panel, block, code } = await visit(t, "tour.html");
  const summary = (await panel.innerText()).replace(/\s+/g, " ");
  assert.match(summary, /^What the compiler sees .*range-for.* C\+\+20 compiles with Clang [\d.]+$/);
  const [above, line] = [await block.boundingBox(), await panel.boundingBox()];
  assert.ok(Math.abs(above.y + above.height - line.y) < 1 && line.height < 36, JSON.stringify([above, line]));

  await panel.locator("summary").click();
  assert.match(await marked(code), /class __lambda_add/);
  assert.doesNotMatch(await marked(code), /name first/);
  assert.ok(await code.locator("ins .hljs-keyword").count());
  assert.ok(await panel.locator('a[href="https://eel.is/c++draft/stmt.ranged"]').count());
});

test("our style does not reach the author's block", async (t) => {
  const { block } = await visit(t, "tour.html");
  const [withOurs, without] = await block.evaluate((code) => {
    const elements = [code.parentElement, code, ...code.querySelectorAll("*")];
    const looks = () => elements.map((element) => getComputedStyle(element)).map((style) => [...style].map((name) => style.getPropertyValue(name)));
    const before = looks();
    document.querySelector("main style, link[href*=desugar]").remove();
    return [before, looks()];
  });
  assert.deepEqual(withOurs, without);
});

test("lowered code and its source light each other", async (t) => {
  const { page, block, code } = await tour(t);
  const untouched = await block.innerHTML();

  await point(code, "sum;", "int& ");
  assert.match((await lit(page)).source.join(), /^&?sum$/);
  await point(code, "cout");
  assert.deepEqual(await lit(page), { source: ["cout"], lowered: ["cout"] });

  await point(block, "rate", "[");
  const { source, lowered } = await lit(page);
  assert.deepEqual(source, ["rate"]);
  assert.match(lowered.join(""), /int ?rate/);
  assert.doesNotMatch(lowered.join(""), /sum|class/);
  await point(block, "sum", "[");
  assert.match((await lit(page)).lowered.join(""), /int& sum;/);
  await point(block, "count", "[part");
  assert.match((await lit(page)).lowered.join(""), /count/);
  assert.doesNotMatch((await lit(page)).lowered.join(""), /part/);

  await page.mouse.move(0, 0);
  assert.deepEqual(await lit(page), { source: [], lowered: [] });
  await page.locator(".desugar li", { hasText: /begin.*stmt\.ranged/ }).first().hover();
  assert.match((await lit(page)).lowered.join(""), /__begin/);
  assert.equal(await block.innerHTML(), untouched);
});

test("a loop variable and its declaration light each other", async (t) => {
  const { page, block, code } = await visit(t, "compare.html");
  await point(block, "port :");
  assert.deepEqual((await lit(page)).lowered, ["int port", "= *__begin;"]);
  await point(code, "*__begin");
  assert.deepEqual((await lit(page)).source, ["int port"]);
});

test("pointing at an auto gives its type", async (t) => {
  const { page, block, code } = await tour(t);
  const tip = page.locator(".desugar-type");
  await point(code, "auto __begin");
  assert.match(await tip.innerText(), /iterator.* __begin/);
  await point(code, "cout");
  assert.ok(await tip.isHidden());
  await point(block, "auto add");
  assert.ok(await tip.isVisible());
  assert.match(await tip.innerText(), /closure/);
});

test("steps go from the source to the result, each marking its own changes", async (t) => {
  const { page, block, code, button } = await tour(t);
  const result = await code.textContent();
  await button("Source").click();
  assert.equal(await code.textContent(), await block.textContent());
  assert.equal(await marked(code), "");

  const signs = { "range-for": /\+\+__begin/, "structured-binding": /get</, lambda: /class __lambda/ };
  const steps = (await page.locator(".desugar-steps button").allTextContents()).slice(1, -1);
  assert.deepEqual(steps.toSorted(), Object.keys(signs).sort());
  for (const [index, step] of steps.entries()) {
    await button(step).click();
    for (const [rule, sign] of Object.entries(signs)) {
      assert.equal(sign.test(await marked(code)), rule === step, `${rule} marked in ${step}`);
      assert.equal(sign.test(await code.textContent()), steps.indexOf(rule) <= index, `${rule} done in ${step}`);
    }
    await point(code, "cout");
    assert.deepEqual(await lit(page), { source: ["cout"], lowered: ["cout"] });
  }
  await button("Result").click();
  assert.equal(await code.textContent(), result);
  for (const sign of Object.values(signs)) assert.match(await marked(code), sign);
});

test("two standards can be compared", async (t) => {
  const { page, block, code, button } = await visit(t, "compare.html");
  const differing = async () => (await code.locator(".desugar-differs").allTextContents()).join("");
  assert.match(await differing(), /auto __end = /);
  assert.doesNotMatch(await differing(), /cout/);
  await button("C++14").click();
  assert.match(await differing(), /for \(auto __begin = .*,\s+__end = /);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "C++14");
  await point(block, "cout");
  assert.ok(await code.evaluate((code) => code.contains([...CSS.highlights.get("desugar-linked")][0].startContainer)));
});

test("copy gives clean code", async (t) => {
  const { page, code, button } = await tour(t);
  await button("Copy").click();
  const copied = await clipboard(page);
  assert.equal(copied, await code.textContent());
  assert.match(copied, /^int rate = 2, sum = 0;\nclass __lambda_add/);

  await code.selectText();
  await page.keyboard.press("ControlOrMeta+C");
  assert.equal((await clipboard(page)).trimEnd(), copied.trimEnd());
});

test("hidden lines, and what they become, are hidden until asked for", async (t) => {
  const { page, panel, block, code, button } = await visit(t, "hidden.html");
  assert.doesNotMatch(await panel.innerText(), /secret|unseen|__range/);
  await button("Copy").click();
  assert.equal(await clipboard(page), "int shown[] = {3, 4};\nint last = *(shown + 1);\n");
  await point(block, "[1]");
  assert.deepEqual((await lit(page)).source, ["shown[1]"]);
  await button("Hidden lines").click();
  assert.match(await code.innerText(), /__range = secret/);
});

test("the keyboard alone opens, steps and follows links, and never turns the page", async (t) => {
  const { page, panel, code, button } = await visit(t, "tour.html");
  await tabTo(panel.locator("summary"));
  await page.keyboard.press("Enter");
  await tabTo(button("Source"));
  await page.keyboard.press("ArrowRight");
  assert.match(await panel.getByRole("status").innerText(), /^Step 1 of 3/);
  await tabTo(button("Result"));
  await page.keyboard.press("Space");

  await tabTo(code);
  const heard = [];
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press("ArrowRight");
    heard.push(await panel.getByRole("status").textContent());
  }
  assert.ok(heard.includes("lambda, from line 2: rate"), heard.join("\n"));
  assert.match(heard.join("\n"), /iterator.* __begin/);
  assert.notDeepEqual((await lit(page)).source, []);
  await page.keyboard.press("Escape");
  assert.deepEqual((await lit(page)).source, []);

  await tabTo(panel.getByRole("link").first());
  assert.notDeepEqual((await lit(page)).source, []);
  assert.match(page.url(), /tour\.html$/);
});

test("each status looks its own way, and output and diagnostics have their place", async (t) => {
  const { page, panel } = await visit(t, "statuses.html");
  const statuses = page.locator(".desugar-status");
  const words = (await statuses.allTextContents()).join("|");
  assert.match(words, /^same output with Clang.*\|unchecked\|rejected by Clang.*, as intended\|compiles with Clang/);
  const signs = await statuses.evaluateAll((all) => all.map((status) => getComputedStyle(status, "::before").content));
  assert.equal(new Set(signs.slice(1)).size, 3);

  await page.getByRole("button", { name: "Open all" }).click();
  assert.equal(await panel.getByRole("group", { name: "Output" }).innerText(), "<b>3</b>\n");
  await panel.getByRole("group", { name: "Output" }).press("ArrowRight");
  assert.match(await panel.nth(1).locator(".desugar-assumed").innerText(), /inventory/);
  assert.match(await panel.nth(2).locator(".desugar-errors").innerText(), /line 2\s+error: cannot assign/);
  assert.match(await panel.nth(3).locator(".desugar-warnings").innerText(), /line 3\s+warning: comparison/);
  await page.getByRole("button", { name: "Close all" }).click();
  assert.equal(await page.locator(".desugar[open]").count(), 0);
});

test("a link to a panel opens it", async (t) => {
  const [, id] = built("tour.html").match(/class="desugar" id="(.*?)"/);
  const { code } = await visit(t, `tour.html#${id}`);
  assert.equal(await code.count(), 1);
});

test("markup in an example stays text, and links count its characters right", async (t) => {
  const { page, code } = await visit(t, "text.html");
  assert.ok((await code.innerText()).includes(`😀 </details><script>document.title = 'ran'</script> <!-- &amp;";`));
  assert.notEqual(await page.title(), "ran");
  await point(code, "+", "initial");
  assert.deepEqual((await lit(page)).source, ["text[0]"]);
});

test("without JavaScript there are code and notes, and no dead button", async (t) => {
  const { page, panel, code } = await visit(t, "print.html", { javaScriptEnabled: false });
  await panel.first().locator("summary").click();
  assert.match(await panel.first().innerText(), /class __lambda_add.*stmt\.ranged/s);
  assert.match(await panel.nth(1).innerText(), /auto __end = .*C\+\+14.*for \(auto __begin/s);
  assert.equal(await page.locator(".desugar button:visible").count(), 0);
  await page.emulateMedia({ media: "print" });
  assert.equal(await code.count(), PANELS + 1);
});

test("the print page sets panels up once, and prints them open at their result", async (t) => {
  const { page, panel, button } = await visit(t, "print.html");
  assert.equal(await page.locator(".desugar-all").count(), 1);
  assert.equal(await page.locator(".desugar-type").count(), PANELS + 1);
  await panel.first().locator("summary").click();
  await button("Source").first().click();
  const open = page.locator(".desugar[open]");
  const before = await open.count();
  await page.evaluate(() => {
    addEventListener("beforeprint", () => (window.printed = [...document.querySelectorAll(".desugar[open]")].map((panel) => panel.textContent)));
  });
  await page.pdf();
  const printed = await page.evaluate(() => window.printed);
  assert.equal(printed.length, PANELS);
  assert.match(printed[0], /class __lambda_add/);
  assert.equal(await open.count(), before);
});

test("at 375 px only code scrolls sideways", async (t) => {
  const { page, panel } = await visit(t, "print.html", { viewport: { width: 375, height: 700 } });
  await page.getByRole("button", { name: "Open all" }).click();
  const overflowing = (panel) => panel.scrollWidth > panel.clientWidth || panel.getBoundingClientRect().right > 375;
  for (const each of await panel.all()) assert.equal(await each.evaluate(overflowing), false);
});

test("the search index holds no step, control or script", () => {
  const index = built(readdirSync(process.env.SITE).find((file) => /^searchindex.*\.js$/.test(file)));
  assert.match(index, /name first/);
  assert.equal(index.match(/class\s+__lambda_add/g)?.length, 1);
  assert.doesNotMatch(index, /Step 1|Copy|Result|querySelector|desugar-/);
});

for (const theme of ["light", "rust", "coal", "navy", "ayu"]) {
  test(`axe-core finds nothing in the ${theme} theme`, async (t) => {
    const { page, button } = await visit(t, "print.html", { theme });
    assert.ok(await page.locator(`html.${theme}`).count());
    await page.getByRole("button", { name: "Open all" }).click();
    await button("Hidden lines").click();
    await page.evaluate(axe.source);
    const { violations, passes } = await page.evaluate(() => window.axe.run("details.desugar, .desugar-all", { preload: false }));
    const found = violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
    assert.deepEqual(found, []);
    assert.ok(passes.some(({ id }) => id === "color-contrast"));
  });
}
