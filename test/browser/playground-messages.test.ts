import { expect, test } from "vitest";
import { TABS } from "../../src/playground/work.js";
import {
  click,
  eventually,
  LOOP,
  open,
  passOf,
  result,
  settled,
  show,
  textAt,
  type,
  violationsOn,
} from "./playground-page.js";

async function runCode(page, code) {
  await show(page, "Your pass");
  await type(page, "Your pass, in TypeScript", code);
  await page.getByLabel("Run my code").check();
}

test.each(["light", "dark"])(
  "in %s, a syntax error keeps the last good result, dimmed",
  async (colorScheme) => {
    const page = await open(LOOP, { colorScheme });
    await type(page, "The program", "x := )");
    await eventually(() => textAt(page, ".stale-note")).toMatch(/^Out of date.*\|Out of date/);
    expect(await result(page)).toMatch(/^read n;/);
    expect([await page.locator("#graph .stale .dead").count(), await textAt(page, "#source .dead")]).toEqual([
      1,
      "",
    ]);
    for (const tab of TABS) {
      await show(page, tab);
      expect([await textAt(page, ".failure"), await violationsOn(page)], tab).toEqual(["", []]);
    }
    await show(page, "Result");
    await type(page, "The program", "x := 5");
    await eventually(() => result(page)).toMatch(/^x := 5/);
    expect(await page.locator(".stale").count()).toBe(0);
  },
);

test("with no good result to keep, a syntax error is shown once", async () => {
  const page = await open();
  await type(page, "The program", "x := )");
  await page.reload();
  await eventually(() => textAt(page, "#graph .hint")).toContain("without a syntax error");
  expect((await textAt(page, "main")).match(/expected a number/g)).toHaveLength(1);
  expect(await page.locator(".stale").count()).toBe(0);
});

test("Live-out is in view on every tab, says why the graph differs, and can make it agree", async () => {
  const page = await open("x := 1");
  expect(await textAt(page, "#live-out p")).toMatch(/no print.*result \(x\).*nothing is live at the end/);
  expect(await page.locator("#graph svg").textContent()).toContain("LVOut = {}");
  expect(await textAt(page, "main")).not.toContain("--");
  await click(page, "Make them agree");
  await eventually(() => page.locator("#graph svg").textContent()).toContain("LVOut = {x}");
  expect(await textAt(page, ".remarks p")).toContain("x (as the Live-out field says)");
  for (const tab of TABS) {
    await show(page, tab);
    expect(await page.getByLabel("Live-out").inputValue()).toBe("all");
  }
  await type(page, "Live-out", "z");
  await eventually(() => textAt(page, "#live-out p")).toContain('"z" is not in this program');
});

test("a warning about the dialect names the comment that ends it", async () => {
  const loop = "for i := 1 to 2 do print i";
  const page = await open(loop);
  const [comment] = /\/\/ dialect: .*/.exec(await textAt(page, ".problems"));
  await type(page, "The program", `${comment}\n${loop}`);
  await eventually(() => textAt(page, ".problems")).toBe("");
});

test("your pass shows what it logs, as text, and only of its last run", async () => {
  const page = await open("print 1");
  const log = 'console.log("<b>", program.body[0], new Set([1]), new Map([["a", [2]]])); return program;';
  await runCode(page, `console.warn("loaded");\n${passOf(log)}`);
  const lines = (value) =>
    `loaded\n<b> {type: "Print", value: {type: "Integer", value: ${value}n}} {1} {"a" => [2]}`;
  await eventually(() => textAt(page, "#console")).toBe(lines(1));
  await show(page, "Result");
  await show(page, "Your pass");
  expect(await textAt(page, "#console")).toBe(lines(1));
  await type(page, "The program", "print 2");
  await eventually(() => textAt(page, "#console")).toBe(lines(2));
  expect(await violationsOn(page)).toEqual([]);
});

test("an endless loop that logs shows its first lines, and can be stopped", async () => {
  const page = await open();
  await runCode(page, passOf('for (let n = 0; ; n++) console.log(n, "x".repeat(5000));'));
  await eventually(() => textAt(page, ".outcome")).toContain("Only the first 200 lines");
  await click(page, "Stop");
  const lines = (await textAt(page, "#console")).split("\n");
  expect([lines.length, lines[199].slice(0, 5), lines[199].length]).toEqual([200, "199 x", 1000]);
});

test("an exception comes with its line in the reader's code", async () => {
  const page = await open();
  // Types and imports vanish or shrink in the JavaScript that runs.
  const head =
    'import {\n  definePass,\n  liveness,\n  parse,\n} from "whilec";\ninterface Unused {\n  a: number;\n}\n';
  const pass = (body) => `export default definePass({ name: "mine", run(program) {\n${body}\n} });`;
  for (const [code, expected] of [
    ['\nthrow new Error("at load");', /^Line 10 of your code: at load$/],
    [pass("return program.missing.field;"), /^Line 10 of your code: the pass "mine" failed: Cannot read/],
    [pass('\nreturn parse("x := )");'), /^Line 11 of your code: .*expected a number/],
    ["\n\n\nconst a = ;", /^Line 12 of your code: Unexpected token$/],
    ["let a = 1;\nlet a = 2;\nexport default a;", /^Line 10 of your code: .*already been declared/],
  ]) {
    await runCode(page, head + code);
    await eventually(() => textAt(page, ".outcome .failure")).toMatch(expected);
  }
  expect(await textAt(page, "#work .cm-lintRange-error")).toContain("2");
  await runCode(
    page,
    `${head}export const mine = { ...liveness, name: "mine", transfer() {\n\nthrow new Error("no"); } };`,
  );
  await settled(page);
  await page.getByLabel("Analysis").selectOption("mine");
  await eventually(() => textAt(page, ".outcome .failure")).toBe(
    'Line 11 of your code: the analysis "mine" failed: no',
  );
});

test("the console has formats, assertions and counts, which start again with each run", async () => {
  const page = await open("print 1");
  const log = `console.log("%s has %d%% of %o%c", "x", 7.5, [1], "color: red", "more");
    console.assert(true, "fine"); console.assert(false, "%s is odd", 3); console.count("a"); console.count("a");`;
  await runCode(page, passOf(`${log} console.log(program.body.length); return program;`));
  const lines = "x has 7% of [1] more\nAssertion failed: 3 is odd\na: 1\na: 2";
  await eventually(() => textAt(page, "#console")).toBe(`${lines}\n1`);
  await type(page, "The program", "print 1; print 2");
  await eventually(() => textAt(page, "#console")).toBe(`${lines}\n2`);
});

test("when the reader's analysis is gone, the graph says why", async () => {
  const page = await open();
  const mine = 'import { liveness } from "whilec";\nexport const mine = { ...liveness, name: "mine" };';
  await runCode(page, mine);
  await page.getByLabel("Analysis").selectOption("mine");
  const failure = () => textAt(page, "#graph .failure");
  await runCode(page, `${mine}\nconst a = ;`);
  await eventually(failure).toBe("Line 3 of your code: Unexpected token");
  await runCode(page, passOf("return program;"));
  await eventually(failure).toContain('Your code does not export the analysis "mine"');
  await page.getByLabel("Run my code").uncheck();
  await eventually(failure).toContain("Turn on “Run my code”");
});
