import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { expect, onTestFinished } from "vitest";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import { browser } from "./browser.js";

// How the tests open the playground and work its controls.

export const LOOP = "x := 1;\nread n;\nx := 2;\nwhile n > 0 do\n  n := n - x;\nprint n\n";
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 375, height: 740 };
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

/** Opens a page, and fails the test if it throws or asks for anything else. `files` lie beside the program. */
export async function open(source = LOOP, { fragment = "", flags = [], files = {}, ...settings } = {}) {
  const cwd = folderWith({ "a.while": source, ...files });
  expect(whilec(["playground", "a.while", "-o", "page.html", ...flags], { cwd }).status).toBe(0);
  expect(statSync(join(cwd, "page.html")).size).toBeLessThan(4e6);
  const url = pathToFileURL(join(cwd, "page.html")).href;
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await browser.newContext({
    viewport: { width: 1280, height: 720 },
    permissions,
    ...settings,
  });
  const page = await context.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || problems.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`${url}#${fragment}`);
  await settled(page);
  return page;
}

export async function settled(page) {
  await page.waitForTimeout(100);
  await page.locator("main[aria-busy=false]").waitFor();
}

export const textAt = async (page, selector) => (await page.locator(selector).allInnerTexts()).join("|");
export const result = (page) => page.getByLabel("The optimized program").innerText();
export const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const type = (page, label, text) => page.getByRole("textbox", { name: label, exact: true }).fill(text);

export async function show(page, name) {
  await page.getByRole("tab", { name }).click();
  await settled(page);
}

export async function choose(page, label, value) {
  await page.getByLabel(label).selectOption(value);
  await settled(page);
}

/** Whether the reader sees the top and the bottom of an element: they are on the screen, and nothing covers them. */
export const isInView = (locator) =>
  locator.evaluate((element) => {
    const { x, width, top, bottom } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(x + width / 2, y)));
  });

export const passOf = (body) => `import { definePass, rewrite, type Program } from "whilec";
export default definePass({ name: "mine", run(program: Program) { ${body} } });`;

/** All that axe objects to on the page as it is now. */
export async function violationsOn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`);
}

/** The regions, and the cells of tables, whose content is wider than they are. A topic's picture may be, to stay legible. */
export const cutOffOn = (page) =>
  page
    .locator("html, .scroller:not(:has([data-topic])), td, th")
    .evaluateAll((all) =>
      all
        .filter((each) => each.scrollWidth > each.clientWidth + 1)
        .map((each) => each.outerHTML.slice(0, 80)),
    );
