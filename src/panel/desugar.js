/* mdbook-desugar's panels. This file is also inlined as one line: use block comments and semicolons. */
(() => {
"use strict";

/** @typedef {[number, number]} Span UTF-16 offsets into an element's text. */
/** @typedef {[output: Span, source: Span, rule: string | null]} Segment */
/** @typedef {[auto: Span, declaration: string]} Deduced */

/** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
const all = (root, selector) => Array.from(root.querySelectorAll(selector));
/** @type {(root: ParentNode, name: string) => HTMLElement} */
const part = (root, name) => all(root, ".desugar-" + name)[0];
/** @type {(node?: Node | null) => string} */
const text = (node) => node?.textContent ?? "";
/** @type {(outer: Span, inner: Span) => boolean} */
const covers = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];
/** @type {(span: Span, at: number) => boolean} */
const has = (span, at) => covers(span, [at, at + 1]);
/** @type {(types: Deduced[], at: number) => string | undefined} */
const typeAt = (types, at) => types.find(([auto]) => has(auto, at))?.[1];

/** One range for each line of each span, without indentation.
 * @type {(element: Element, spans: Span[]) => Range[]} */
const ranges = (element, spans) => {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  /** @type {[Node, number][]} */
  const nodes = [];
  let whole = "";
  while (walker.nextNode()) {
    nodes.push([walker.currentNode, whole.length]);
    whole += text(walker.currentNode);
  }
  /** @type {(at: number, back: number) => [Node, number]} */
  const place = (at, back) => {
    const [node, start] = nodes.findLast((entry) => entry[1] <= at - back) ?? nodes[0];
    return [node, at - start];
  };
  return spans.flatMap(([start, end]) => [...whole.slice(start, end).matchAll(/\S(.*\S)?/g)].map((line) => {
    const range = new Range();
    range.setStart(...place(start + line.index, 0));
    range.setEnd(...place(start + line.index + line[0].length, 1));
    return range;
  }));
};

/** The character under the pointer, or -1.
 * @type {(element: Element, event: MouseEvent) => number} */
const pointedAt = (element, { clientX: x, clientY: y }) => {
  const caret = document.caretPositionFromPoint?.(x, y);
  const before = caret ? new Range() : document.caretRangeFromPoint?.(x, y);
  if (caret) before?.setEnd(caret.offsetNode, caret.offset);
  if (!before || !element.contains(before.endContainer)) return -1;
  before.setStart(element, 0);
  const gap = before.toString().length;
  return [gap, gap - 1].find((at) => ranges(element, [[at, at + 1]]).some((range) => {
    const box = range.getBoundingClientRect();
    return box.left <= x && x <= box.right;
  })) ?? -1;
};

/** @type {(element: Element, at: number) => Span} */
const wordAt = (element, at) => {
  const word = [...text(element).matchAll(/[\p{L}\p{N}_]+/gu)].find((w) => has([w.index, w.index + w[0].length], at));
  return word ? [word.index, word.index + word[0].length] : [at, at + 1];
};

/** Highlights leave the markup of the author's block alone.
 * @type {(name: string, lit: Range[]) => unknown} */
const light = (name, lit) => CSS.highlights?.set("desugar-" + name, new Highlight(...lit));

/** Ties one lowering to the author's block.
 * @type {(panel: HTMLElement, version: HTMLElement, block?: Element) => void} */
const link = (panel, version, block) => {
  const code = part(version, "code");
  const readout = part(version, "readout");
  const tip = Object.assign(document.createElement("div"), { className: "desugar-type", hidden: true });
  version.append(tip);
  /** @type {(name: string) => any} */
  const data = (name) => JSON.parse(all(code, ".hljs")[0].dataset[name] ?? "[]");
  /** @type {() => Segment[]} */
  const map = () => data("map");
  /** @type {Deduced[]} */
  const sourceTypes = JSON.parse(version.dataset.types ?? "[]");

  /** @type {(caption?: string) => void} */
  const say = (caption = readout.dataset.step ?? "") => {
    if (text(readout) !== caption) readout.textContent = caption;
  };
  /** Marks the bytes and slots of what a part of the source declares.
   * @type {(span: Span) => void} */
  const markDeclared = (span) => {
    for (const each of all(version, ".desugar-picture [data-source]")) {
      each.classList.toggle("desugar-declared", covers(span, JSON.parse(each.dataset.source ?? "")));
    }
  };
  const clear = () => {
    markDeclared([0, 0]);
    light("linked", []);
    light("here", []);
    tip.hidden = true;
    say();
  };

  /** Lights a part of the source and all that comes from it.
   * @type {(span: Span) => void} */
  const select = (span) => {
    markDeclared(span);
    const lowered = map().flatMap(/** @returns {Span[]} */ ([output, source, rule]) => {
      if (rule) return covers(span, source) ? [output] : [];
      const [start, end] = [Math.max(span[0], source[0]), Math.min(span[1], source[1])];
      return start < end ? [[start + output[0] - source[0], end + output[0] - source[0]]] : [];
    });
    light("linked", [...ranges(code, lowered), ...(block ? ranges(block, [span]) : [])]);
  };

  /** @type {(element: Element, at: number, type?: string) => void} */
  const showType = (element, at, type) => {
    tip.hidden = !type;
    if (!type) return;
    tip.textContent = type;
    say(type);
    const box = ranges(element, [[at, at + 1]])[0].getBoundingClientRect();
    const frame = panel.getBoundingClientRect();
    tip.style.left = "0";
    tip.style.left = Math.max(0, Math.min(box.left - frame.left - 20, frame.width - tip.offsetWidth - 4)) + "px";
    tip.style.top = box.top - frame.top - tip.offsetHeight - 5 + "px";
  };

  /** The narrowest construct rewritten here. In longer text that a rule only carries along, the word.
   * @type {(at: number, word: Span) => Span} */
  const construct = (at, word) => {
    const here = map().filter(([, source]) => has(source, at));
    const copy = here.find(([, , rule]) => !rule)?.[1];
    const rewritten = here.filter(([, source, rule]) => rule && (!copy || covers(copy, source) || covers(word, copy)));
    return rewritten.map(([, source]) => source).sort((a, b) => a[1] - a[0] - (b[1] - b[0]))[0] ?? word;
  };

  /** @type {(at: number) => void} */
  const fromLowered = (at) => {
    const segment = map().find(([output]) => has(output, at));
    if (!segment) return clear();
    const [output, source, rule] = segment;
    const shift = source[0] - output[0];
    const word = wordAt(code, at);
    select(rule ? source : construct(at + shift, [word[0] + shift, word[1] + shift]));
    const type = typeAt(data("types"), at) ?? typeAt(rule ? [] : sourceTypes, at + shift);
    light("here", ranges(code, type ? [word] : rule ? [output] : []));
    showType(code, at, type);
    const line = text(block).slice(0, source[0]).split("\n").length;
    const origin = block ? ", from line " + line + ": " + text(block).slice(...source).split("\n")[0] : "";
    if (!type) say(rule ? rule + origin : undefined);
  };

  for (const type of /** @type {const} */ (["mousemove", "click"])) {
    code.addEventListener(type, (event) => fromLowered(pointedAt(code, event)));
    block?.parentElement?.addEventListener(type, (event) => {
      if (!panel.hasAttribute("open") || version.matches(".desugar-other")) return;
      const at = pointedAt(block, event);
      clear();
      if (at < 0) return;
      select(construct(at, wordAt(block, at)));
      showType(block, at, typeAt(sourceTypes, at));
    });
  }
  for (const remark of all(version, "[data-source]")) {
    const show = () => select(JSON.parse(remark.dataset.source ?? ""));
    remark.addEventListener("focusin", show);
    remark.onmouseenter = show;
    remark.onmouseleave = clear;
  }
  code.onmouseleave = clear;
  block?.parentElement?.addEventListener("mouseleave", clear);
  version.addEventListener("focusout", clear);

  let cursor = -1;
  code.onfocus = () => {
    cursor = -1;
    if (code.matches(":focus-visible")) say("Left and right arrows move through the added code.");
  };
  code.onkeydown = (event) => {
    if (event.key === "Escape") clear();
    const forward = event.key === "ArrowRight";
    if ((!forward && event.key !== "ArrowLeft") || event.altKey || event.ctrlKey || event.metaKey) return;
    const lowered = text(code);
    /** @type {[Span, ...unknown[]][]} */
    const pieces = [...map().filter(([, , rule]) => rule), ...data("types")];
    const stops = pieces.map(([span]) => span[0] + lowered.slice(...span).search(/\S/));
    const ahead = stops.filter((at) => (forward ? at > cursor : at < cursor)).sort((a, b) => (forward ? a - b : b - a));
    for (const at of ahead) {
      const box = ranges(code, [[at, at + 1]])[0].getBoundingClientRect();
      if (!box.height) continue;
      event.preventDefault();
      const left = box.left - code.getBoundingClientRect().left;
      if (left < 0 || left > code.clientWidth - 60) code.scrollLeft += left - 60;
      if (box.top < 60 || box.bottom > innerHeight) scrollBy(0, box.top - innerHeight / 2);
      return fromLowered((cursor = at));
    }
  };
};

/** Ties the cells of a map to the rows that list them. A picture is one stop of Tab, and arrows move through its rows.
 * @type {(picture: HTMLElement) => void} */
const linkPicture = (picture) => {
  const linked = all(picture, "[data-parts]");
  /** @type {(from?: HTMLElement) => void} */
  const mark = (from) => {
    const parts = from?.dataset.parts?.split(" ") ?? [];
    for (const each of linked) {
      each.classList.toggle("desugar-lit", each === from || (!each.dataset.slot && parts.includes(each.dataset.parts ?? "")));
    }
  };
  for (const each of linked) {
    for (const type of ["mouseenter", "focus"]) each.addEventListener(type, () => mark(each));
    for (const type of ["mouseleave", "blur"]) each.addEventListener(type, () => mark());
  }
  const rows = all(picture, "tr[data-parts]");
  rows.forEach((row, index) => {
    row.tabIndex = index ? -1 : 0;
    row.onkeydown = (event) => {
      if (event.key === "Escape") row.blur();
      const next = rows[{ ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key] ?? -1];
      if (!next) return;
      event.preventDefault();
      next.focus();
    };
  });
};

/** @type {(panel: HTMLElement, version: HTMLElement, versions: HTMLElement[]) => void} */
const addControls = (panel, version, versions) => {
  const code = part(version, "code");
  const readout = part(version, "readout");
  const result = code.innerHTML;
  for (const button of all(version, "[data-label]")) button.textContent = button.dataset.label ?? "";
  for (const controls of all(version, ".desugar-controls")) controls.hidden = false;

  const steps = all(version, ".desugar-steps button");
  steps.forEach((step, index) => {
    step.onclick = () => {
      for (const other of steps) other.setAttribute("aria-pressed", String(other === step));
      code.innerHTML = step.dataset.listing ?? result;
      readout.textContent = readout.dataset.step = step.dataset.caption ?? "";
    };
    step.onkeydown = (event) => {
      const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!by || event.altKey) return;
      steps[index + by]?.focus();
      steps[index + by]?.click();
    };
  });

  all(version, ".desugar-standards button").forEach((button, index) => {
    button.onclick = () => {
      versions.forEach((other, at) => other.classList.toggle("desugar-other", at !== index));
      all(versions[index], ".desugar-standards button")[index].focus();
    };
  });

  part(version, "reveal")?.addEventListener("click", () => {
    const shown = !panel.classList.toggle("hide-boring");
    for (const button of all(panel, ".desugar-reveal")) button.setAttribute("aria-pressed", String(shown));
  });

  const copy = part(version, "copy");
  copy.onclick = () => {
    const lines = all(code, ".desugar-line").filter((line) => line.offsetHeight);
    /* navigator.clipboard is missing on plain HTTP, as on an intranet. */
    const fill = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", lines.map(text).join(""));
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    getSelection()?.selectAllChildren(copy);
    copy.textContent = document.execCommand("copy") ? "Copied" : "Cannot copy";
    document.removeEventListener("copy", fill);
    setTimeout(() => (copy.textContent = "Copy"), 1500);
  };
};

/** @type {(panels: HTMLElement[]) => void} */
const addPageControls = (panels) => {
  const closed = () => panels.filter((panel) => !panel.hasAttribute("open"));
  const button = Object.assign(document.createElement("button"), { className: "icon-button desugar-all" });
  const label = () => {
    const opens = closed().length > 0;
    button.title = button.ariaLabel = (opens ? "Open" : "Close") + " all compiler panels";
    const arrows = opens ? "M4 5l4-4 4 4M4 11l4 4 4-4" : "M4 1l4 4 4-4M4 15l4-4 4 4";
    button.innerHTML = '<svg viewBox="0 0 16 16" aria-hidden="true"><path d="M1 8h14' + arrows + '"/></svg>';
  };
  button.onclick = () => {
    const open = closed().length > 0;
    for (const panel of panels) panel.toggleAttribute("open", open);
  };
  for (const panel of panels) panel.addEventListener("toggle", label);
  label();
  const menu = document.querySelector(".left-buttons");
  if (menu) menu.append(button);
  else panels[0].after(button);

  addEventListener("beforeprint", () => {
    const reopened = closed();
    for (const panel of reopened) panel.toggleAttribute("open");
    for (const result of all(document, ".desugar-steps :last-child")) result.click();
    addEventListener("afterprint", () => reopened.forEach((panel) => panel.removeAttribute("open")), { once: true });
  });
  const openTarget = () => panels.find((panel) => "#" + panel.id === location.hash)?.setAttribute("open", "");
  addEventListener("hashchange", openTarget);
  openTarget();
};

const start = () => {
  /* The print page repeats this script for each chapter. */
  const panels = all(document, "details.desugar:not(.desugar-live)");
  for (const panel of panels) {
    panel.classList.add("desugar-live", "hide-boring");
    /* mdBook would turn the page. */
    panel.onkeydown = (event) => {
      if (event.key.startsWith("Arrow") && !all(panel, "summary:focus, a:focus").length) event.stopPropagation();
    };
    const above = panel.previousElementSibling?.querySelector("code");
    /* Another preprocessor may have changed the block, and then the offsets mean nothing. */
    const block = above && String(text(above).trimEnd().length) === panel.dataset.length ? above : undefined;
    const versions = all(panel, ".desugar-version");
    versions[1]?.classList.add("desugar-other");
    for (const version of versions) {
      addControls(panel, version, versions);
      link(panel, version, block);
      all(version, ".desugar-picture").forEach(linkPicture);
    }
  }
  if (panels.length) addPageControls(panels);
};
if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
else start();
})();
