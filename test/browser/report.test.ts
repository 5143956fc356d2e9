import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { usualProgram } from "../bench/workloads.js";
import { whilec } from "../support/cli.js";
import { folderWith, ROOT, textOf } from "../support/files.js";
import { browser } from "./browser.js";

const FACTORIAL = textOf(ROOT, "examples/factorial.while");

/** Opens what a command writes, and fails the test if the page throws or asks for anything else. */
async function open(source, settings = {}, args = "optimize a.while --report out.html") {
  const cwd = folderWith({ "a.while": source });
  expect(whilec(args, { cwd }).status).toBe(0);
  const url = pathToFileURL(join(cwd, args.split(" ").at(-1))).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true, ...settings });
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() === url || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const styleOf = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, name) => getComputedStyle(node)[name], property);

test("dead lines are struck through with their reasons, beside the result, the graph and the diff", async () => {
  const page = await open(FACTORIAL);
  expect(await texts(page, "del")).toEqual([
    "result := 0",
    "steps := 0",
    "previous := result",
    "steps := steps + 1",
  ]);
  expect(await styleOf(page, "del", "textDecorationLine")).toBe("line-through");
  expect(await texts(page, "li:has(del) small")).toEqual([
    "the value of result is overwritten before any read",
    "the value of steps feeds only dead code",
    "the value of previous is never read",
    "the value of steps feeds only dead code",
  ]);
  const [source, result] = await Promise.all(
    ["#source", "#result"].map((id) => page.locator(id).boundingBox()),
  );
  expect([result.y, result.x > source.x]).toEqual([source.y, true]);
  expect(await page.locator("svg .dead").count()).toBe(4);
  expect(await texts(page, "#passes .removed")).toContain("- result := 0;");
});

test("pointing at a statement shows its live sets and lights its block, and the other way round", async () => {
  const page = await open(FACTORIAL);
  await page.getByText("while n > 1 do").first().hover();
  expect(await texts(page, "#facts dd")).toEqual([
    "while n > 1 do",
    "{n, result, steps}",
    "{n, result, steps}",
    "{n, result}",
    "{n, result}",
  ]);
  expect((await texts(page, "svg .current")).map((text) => text.trim())).toEqual(["4: n > 1"]);
  expect(await styleOf(page, "svg .current path", "strokeWidth")).toBe("3px");
  await page.locator("#b0").hover();
  expect(await texts(page, "#source .current")).toEqual(["result := 0"]);
});

test("a loop that tests at its end is marked there, and struck through as a whole", async () => {
  const page = await open(
    "repeat\n  x := 1\nuntil true;\ndo {\n  print a[i];\n  halt\n} while i > 0;\nprint 2\n",
    {},
    "optimize a.while -O3 --report out.html",
  );
  expect((await texts(page, "del")).slice(0, 3)).toEqual(["repeat", "x := 1", "until true"]);
  await page.locator("#b3").hover();
  expect(await texts(page, "#source .current")).toEqual(["halt"]);
  await page.locator("#b4").hover();
  expect(await texts(page, "#source .current")).toEqual(["while i > 0"]);
});

test("it works by keyboard", async () => {
  const page = await open(FACTORIAL);
  for (let link = 0; link <= (await page.locator("nav a").count()); link++) await page.keyboard.press("Tab");
  const visited = [];
  for (const key of ["Shift", "ArrowDown", "Tab", "End", "ArrowUp"]) {
    await page.keyboard.press(key);
    visited.push(await page.locator("#facts dt").first().textContent());
  }
  expect(visited).toEqual(["Block 1", "Block 2", "Block 3", "Block 8", "Block 7"]);
});

test.each(["light", "dark"])("text is legible in %s", async (colorScheme) => {
  const page = await open(FACTORIAL, { colorScheme });
  const luminance = async (selector, property) => {
    const [red, green, blue] = (await styleOf(page, selector, property))
      .match(/\d+/g)
      .map((value) => (value / 255) ** 2.2);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  expect((await luminance("body", "backgroundColor")) > 0.5).toBe(colorScheme === "light");
  for (const [ink, paper] of [
    [
      ["#result code", "color"],
      ["#result", "backgroundColor"],
    ],
    [
      ["del", "color"],
      ["li:has(del)", "backgroundColor"],
    ],
    [
      ["small", "color"],
      ["li:has(del)", "backgroundColor"],
    ],
    [
      ["svg .test text", "fill"],
      ["svg .test path", "fill"],
    ],
  ]) {
    const ratio = (await luminance(...ink)) / (await luminance(...paper));
    expect(Math.max(ratio, 1 / ratio)).toBeGreaterThan(4.5);
  }
});

test("a narrow screen does not scroll sideways", async () => {
  const page = await open(`${FACTORIAL};\n${"long_".repeat(40)} := 1`, {
    viewport: { width: 340, height: 700 },
  });
  await page.locator("del").last().focus();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

const HOSTILE = `// </script><script>document.title = "run"</script> <!--\nx := 1;\nprint "<img src=x onerror=alert(1)> &amp; ]]> \x07"\n`;

test("comments and strings stay text in the page", async () => {
  const page = await open(HOSTILE);
  expect((await texts(page, "#source li > code")).join("\n")).toBe(HOSTILE.trimEnd().replace("\x07", "␇"));
  expect([await page.title(), await page.locator("img").count()]).toEqual(["a.while · whilec", 0]);
});

test("and in a picture, which is a valid SVG file", async () => {
  const page = await open(HOSTILE, {}, "cfg a.while -o out.svg");
  const root = await page.evaluate(() => [
    document.documentElement instanceof SVGElement,
    document.documentElement.textContent,
  ]);
  expect(root).toEqual([true, expect.stringContaining("<img src=x onerror=alert(1)> &amp;")]);
});

test("a program too large to draw says so and shows the rest", async () => {
  const page = await open(usualProgram(3000, 50).source);
  expect(await page.locator("#graph").textContent()).toContain("too large to draw: it has 3,000 blocks");
  await page.locator("#source [tabindex]").last().focus();
  expect(await page.locator("#facts dt").first().textContent()).toBe("Block 3000");
});

test("with procedures, the keyboard goes through the source in order, and each statement has its own block", async () => {
  const source =
    "main() { read n; print(twice(n)); }\nfun twice(a) { return a + a; }\nfun spare(b) { return b; }\n";
  const page = await open(source, { colorScheme: "dark" });
  expect(await texts(page, "header p")).toEqual([expect.stringContaining("and 1 of 2 procedures.")]);
  expect((await texts(page, "del")).join("").replaceAll(" ", "")).toBe("funspare(b){returnb;}");
  expect(await texts(page, "#summaries tbody th")).toEqual(["twice(a)", "spare(b)"]);
  expect(await styleOf(page, ".cluster text", "fill")).toBe(await styleOf(page, "h1", "color"));
  await page.locator("#source [tabindex]").first().focus();
  const seen = [];
  for (let step = 0; step < 4; step++) {
    seen.push([...(await texts(page, "svg .current text")), (await texts(page, "#facts dd"))[1]]);
    await page.keyboard.press("ArrowDown");
  }
  expect(seen).toEqual([
    ["1: read n", "∅"],
    ["2: print twice(n)", "{n}"],
    ["3: return a + a", "{a}"],
    ["4: return b", "{b}"],
  ]);
});
