import { expect, test } from "vitest";
import { VIEWS } from "../../src/report/views/names.js";
import { ROOT, textOf } from "../support/files.js";
import {
  choose,
  click,
  cutOffOn,
  eventually,
  LOOP,
  open,
  settled,
  show,
  textAt,
  type,
  violationsOn,
} from "./playground-page.js";

const picture = (page) => page.locator("#graph svg").textContent();

test("Solve steps through a worklist and through rounds, to the same solution", async () => {
  const page = await open();
  await show(page, "Solve");
  const solution = await textAt(page, "#chain .fact");
  await choose(page, "Strategy", "round-robin");
  expect([await textAt(page, ".stepper output"), await textAt(page, "#chain .fact")]).toEqual([
    "round 3: the fixed point",
    solution,
  ]);
  await choose(page, "Strategy", "worklist");
  expect(await textAt(page, "#chain .fact")).toBe(solution);
  await page.getByLabel("Step of the trace").fill("1");
  await page.reload();
  await eventually(() => textAt(page, ".worklist, #chain mark")).toBe(
    "Took 6. Worklist: [4, 5, 3, 2, 1]|{n}",
  );
});

test("each topic has its tables and its picture, and only on Solve", async () => {
  const page = await open();
  await show(page, "Solve");
  for (const [view, inTable, inPicture] of [
    ["flow", "{(1,2), (2,3), (3,4), (4,5), (4,6), (5,4)}", "4: n > 0"],
    ["chains", "{2, 5}", "5: n := n - x"],
    ["ssa", "n_2 := φ(n_1, n_3)", "dominator tree"],
    ["interference", "2 colours, the fewest possible", "x: 1"],
  ]) {
    await choose(page, "Topic", view);
    expect([await textAt(page, "#work .scroller"), await picture(page)]).toEqual([
      expect.stringContaining(inTable),
      expect.stringContaining(inPicture),
    ]);
  }
  await click(page, "Copy LaTeX");
  await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain("Interferes with");
  await show(page, "Result");
  expect(await picture(page)).toContain("LVIn");
});

test("an exercise shows no topic's picture once its solution is hidden again", async () => {
  const page = await open(LOOP, { flags: ["--exercise"] });
  await click(page, "Show the solution");
  await choose(page, "Topic", "ssa");
  await click(page, "Hide the solution");
  await show(page, "Solve");
  expect(await picture(page)).not.toContain("φ");
  await click(page, "Show the solution");
  expect(await page.getByLabel("Topic").inputValue()).toBe("");
});

test("a topic's tables stand under their procedure, and their rows light up with its blocks", async () => {
  const page = await open("fun f(a) { return a; }\nx = f(1); print(x);");
  await show(page, "Solve");
  await choose(page, "Topic", "ssa");
  expect(await textAt(page, "#work h3")).toBe(
    "procedure f(a)|SSA form|Dominator tree|main program|SSA form|Dominator tree",
  );
  await page.getByRole("row", { name: "print x" }).hover();
  await eventually(() => textAt(page, "tr.current th")).toBe("3|3");
  expect(await page.locator("#graph .current").first().textContent()).toContain("3: print x");
  expect(await page.getByLabel("Analysis").isDisabled()).toBe(true);
});

test("an example does not keep the analysis of the one before", async () => {
  const page = await open();
  await choose(page, "Examples", "Ranges of values");
  await choose(page, "Examples", "Collatz");
  expect(await page.getByLabel("Analysis").inputValue()).toBe("liveness");
});

test("Check has a key to its marks, and does not praise an empty table", async () => {
  const page = await open("print x");
  await show(page, "Practice");
  await click(page, "Check");
  expect(await textAt(page, "form output")).toMatch(/^Nothing is filled in/);
  await type(page, "LVIn(1)", "{x");
  await settled(page);
  await click(page, "Check");
  expect([await textAt(page, ".answer span"), await textAt(page, ".marks li")]).toEqual([
    "!|?",
    "? left blank|! unreadable",
  ]);
  expect(await violationsOn(page)).toEqual([]);
});

test.each([
  ["light", 1366, "primes"],
  ["dark", 375, "procedures"],
])("in %s at %i pixels, every topic of %s fits and axe finds nothing", async (colorScheme, width, name) => {
  const page = await open(textOf(ROOT, `examples/${name}.while`), {
    colorScheme,
    viewport: { width, height: 768 },
  });
  await show(page, "Solve");
  await choose(page, "Strategy", "worklist");
  for (const view of ["", ...VIEWS]) {
    await choose(page, "Topic", view);
    expect([await textAt(page, ".failure"), await cutOffOn(page), await violationsOn(page)], view).toEqual([
      "",
      [],
      [],
    ]);
  }
});

test("Practice's hint fits the analysis, and what it cannot read is not called extra", async () => {
  const page = await open("x := (a * b) + c");
  await show(page, "Practice");
  await choose(page, "Analysis", "intervals");
  expect(await textAt(page, ".instructions")).toContain("{i = [0, 10], n = [1, ∞]}");
  await choose(page, "Analysis", "available-expressions");
  await type(page, "AEIn(1)", "a +");
  await type(page, "AEOut(1)", "(a*b)+c, a*b");
  await settled(page);
  await click(page, "Check");
  expect([await textAt(page, ".answer span"), await textAt(page, ".findings")]).toEqual([
    "!|✓",
    expect.stringMatching(/^AEIn\(1\) is unreadable: cannot read "a \+" as an expression[^|]*$/),
  ]);
});
