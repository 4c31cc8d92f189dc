// Remakes docs/panel.png and docs/pictures.png from the test book.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { point } from "./reader.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const book = mkdtempSync(join(tmpdir(), "desugar-screenshot-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  cpSync(join(repository, "tests/browser/book"), book, { recursive: true });
  execFileSync("cargo", ["run", "--quiet", "--", "build", book], { cwd: repository, stdio: "inherit" });

  const page = await browser.newPage({ viewport: { width: 900, height: 1400 }, deviceScaleFactor: 2 });
  await page.goto(pathToFileURL(join(book, "book/tour.html")).href);
  await page.locator("summary").click();
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  await point(page.locator(".desugar-code"), "sum;", "int& ");
  const block = await page.locator("pre > code").boundingBox();
  const panel = await page.locator("details").boundingBox();
  const margin = 12;
  const clip = {
    x: block.x - margin,
    y: block.y - margin,
    width: block.width + 2 * margin,
    height: block.height + panel.height + 2 * margin,
  };
  await page.screenshot({ path: join(repository, "docs/panel.png"), clip });

  await page.goto(pathToFileURL(join(book, "book/pictures.html")).href);
  await page.locator("summary").last().click();
  await page.locator(".desugar-picture").last().screenshot({ path: join(repository, "docs/pictures.png") });
} finally {
  await browser.close();
  rmSync(book, { recursive: true });
}
