// Opens pages of a built book, and fails a test on any console error or request that leaves the book.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { CHROMIUM, SITE, ASSETS } = process.env;

// With asset files the book is on plain HTTP, as on an intranet. The requests are answered here and never sent.
const root = ASSETS === "files" ? "http://book.test/" : pathToFileURL(SITE) + "/";

const browser = await chromium.launch({ executablePath: CHROMIUM });
after(() => browser.close());

export const built = (file) => readFileSync(join(SITE, file), "utf8");

/** Allows mdBook's own inline code, which lies outside <main>, and none of a chapter's. */
function policy(html) {
  const scripts = html.replace(/<main>.*<\/main>/s, "").matchAll(/<script>(.*?)<\/script>/gs);
  const hashes = [...scripts].map(([, code]) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  return `default-src 'self'; img-src 'self' data:; style-src-attr 'unsafe-inline'; script-src 'self' ${hashes.join(" ")}`;
}

export async function visit(test, address, { theme = "light", ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 1000 }, ...options });
  context.setDefaultTimeout(20_000);
  const faults = [];
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await context.route(/^https?:/, (route) => {
    const url = route.request().url();
    if (!url.startsWith(root)) return faults.push(`request for ${url}`), route.abort();
    const file = new URL(url).pathname;
    const headers = file.endsWith(".html") ? { "content-security-policy": policy(built(file)) } : {};
    return route.fulfill({ path: join(SITE, file), headers });
  });
  await context.addInitScript((theme) => {
    localStorage.setItem("mdbook-theme", theme);
    window.print = () => {};
  }, theme);
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.goto(root + address);
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  return {
    page,
    panel: page.locator("details.desugar"),
    block: page.locator("pre > code.language-cpp"),
    code: page.locator(".desugar-code:visible"),
    button: (name) => page.locator("details").getByRole("button", { name }),
  };
}
