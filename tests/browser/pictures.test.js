// The pictures of bytes and vtables. Run by tests/browser.rs, which builds the book.

import assert from "node:assert/strict";
import { test } from "node:test";
import { lit, point, tabTo } from "./reader.js";
import { visit } from "./site.js";

async function pictures(t, options) {
  const visited = await visit(t, "pictures.html", options);
  for (const summary of await visited.panel.locator("summary").all()) await summary.click();
  const picture = (name) => visited.page.locator(".desugar-picture").filter({ has: visited.page.locator(`b:text-is("${name}")`) });
  return { ...visited, picture };
}

const cell = (picture, name) => picture.locator(`.desugar-map [data-name="${name}"]`);
const words = async (rows) => (await rows.allInnerTexts()).map((row) => row.replace(/\s+/g, " ").trim());
const litCells = (picture, name = "lit") =>
  picture.locator(`.desugar-map .desugar-${name}`).evaluateAll((cells) => cells.map((each) => each.dataset.name));
const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 4, `${actual} is not ${expected}`);

test("cells are as wide as their bytes and bits, without any script", async (t) => {
  const { picture } = await pictures(t, { javaScriptEnabled: false });
  const box = (name, member) => cell(picture(name), member).first().boundingBox();
  const [unit, value] = [await box("Reading", "unit"), await box("Reading", "value")];
  near(unit.width, value.width / 8);
  assert.ok(unit.x === value.x && unit.y < value.y);
  const [count, tag] = [await box("Flags", "count"), await box("Flags", "tag")];
  near(count.width, (tag.width * 9) / 8);
  near(count.x, tag.x + tag.width / 2);
  const [text, number] = [await box("Token", "text"), await box("Token", "number")];
  assert.ok(text.x === number.x && text.y + text.height <= number.y);
  assert.ok((await picture("Frame<int>").boundingBox()).height < 300);
});

test("a screen reader gets a table of the parts, and not the map", async (t) => {
  const { picture } = await pictures(t);
  assert.equal(await picture("Reading").getByRole("table").count(), 1);
  const rows = picture("Reading").getByRole("table", { name: "Parts of Reading" }).getByRole("row");
  assert.deepEqual(await words(rows), ["Offset Size Part", "0 1 unit char", "1 7 padding", "8 8 value double", "16 1 valid bool", "17 7 padding"]);
});

test("bytes, rows and declarations light each other", async (t) => {
  const { page, block, picture } = await pictures(t);
  await cell(picture("Reading"), "value").hover();
  assert.deepEqual(await words(picture("Reading").locator("tr.desugar-lit")), ["8 8 value double"]);
  assert.deepEqual((await lit(page)).source, ["value"]);

  await picture("Phone").getByRole("row", { name: "base Radio" }).hover();
  assert.deepEqual(await litCells(picture("Phone")), ["vtable pointer", "channel"]);
  assert.deepEqual(await litCells(picture("Reading")), []);

  await point(block.first(), "samples");
  assert.deepEqual(await litCells(picture("Frame<int>"), "declared"), ["samples", "samples", "samples"]);
});

test("a slot lights its function and the pointer that leads to it", async (t) => {
  const { page, picture } = await pictures(t);
  const table = picture("Phone").getByRole("table", { name: "pointer of Radio at offset 16" });
  const slot = table.getByRole("row", { name: "Phone::tune(int)" });
  assert.deepEqual(await words(slot), ["0 Phone::tune(int) overrides Radio::tune(int); a thunk moves this by -16"]);
  await slot.hover();
  assert.deepEqual((await lit(page)).source, ["tune"]);
  assert.equal(await picture("Phone").locator(".desugar-map .desugar-lit").getAttribute("data-under"), "Radio");
});

test("a picture is one stop of Tab, and arrows move through it", async (t) => {
  const { page, picture } = await pictures(t);
  await page.locator("summary").first().focus();
  await tabTo(picture("Reading").locator(".desugar-parts tbody tr").first());
  assert.deepEqual(await litCells(picture("Reading")), ["unit"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await litCells(picture("Reading")), ["value"]);
  assert.deepEqual((await lit(page)).source, ["value"]);
  await page.keyboard.press("Tab");
  assert.deepEqual([await litCells(picture("Reading")), await litCells(picture("Flags"))], [[], ["ready"]]);
});

test("vtables stand beside the bytes, and under them at 375 px", async (t) => {
  const { page, picture } = await pictures(t);
  const boxes = () => Promise.all([".desugar-map", ".desugar-vtables"].map((part) => picture("Phone").locator(part).boundingBox()));
  const [map, tables] = await boxes();
  assert.ok(tables.x >= map.x + map.width && tables.y === map.y);
  await page.setViewportSize({ width: 375, height: 700 });
  await page.reload();
  await page.getByRole("button", { name: "Open all" }).click();
  const [narrowMap, narrowTables] = await boxes();
  assert.ok(narrowTables.y >= narrowMap.y + narrowMap.height && narrowTables.width > 250);
});
