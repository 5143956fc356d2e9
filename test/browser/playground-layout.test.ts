import { expect, test } from "vitest";
import { ROOT, textOf } from "../support/files.js";
import {
  choose,
  click,
  cutOffOn,
  eventually,
  isInView,
  LAPTOP,
  LOOP,
  open,
  PHONE,
  settled,
  show,
  textAt,
  type,
  violationsOn,
} from "./playground-page.js";

const PRIMES = textOf(ROOT, "examples/primes.while");

const boxOf = (page, selector) => page.locator(selector).boundingBox();
const widthOf = async (page, selector) => (await boxOf(page, selector)).width;

async function middleOf(page, selector) {
  const { x, y, width, height } = await boxOf(page, selector);
  return { x: x + width / 2, y: y + height / 2 };
}

/** Puts fingers down at the first list of points, moves them through the others, and lifts them. */
async function touch(page, first, ...others) {
  const session = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await send("touchStart", first);
  for (const points of others) await send("touchMove", points);
  await send("touchEnd", []);
}

test.each([LAPTOP, PHONE])("at $width pixels, no example's graph or table is cut off", async (viewport) => {
  const page = await open(LOOP, { viewport });
  const examples = (await page.getByLabel("Examples").locator("option").allInnerTexts()).slice(1);
  expect(examples).toContain("Primes");
  await show(page, "Solve");
  for (const example of examples) {
    await page.getByLabel("Examples").selectOption(example);
    for (const analysis of ["liveness", "reaching-definitions"]) {
      await page.getByLabel("Analysis").selectOption(analysis);
      await settled(page);
      expect(await page.locator("#graph svg, #chain").count()).toBe(2);
      expect(await cutOffOn(page), `${example}, ${analysis}`).toEqual([]);
    }
  }
});

test.each([LAPTOP, PHONE])(
  "at $width pixels, a field of Practice shows all that is typed",
  async (viewport) => {
    const page = await open(PRIMES, { viewport, flags: ["--exercise", "--analysis", "RD"] });
    await type(page, "RDOut(5)", `${"(candidate,12), ".repeat(12)}${"(d,8),".repeat(12)}`);
    const [shown, whole] = await page
      .getByLabel("RDOut(5)")
      .evaluate((field) => [field.clientHeight, field.scrollHeight]);
    expect([shown > 100, shown]).toEqual([true, whole]);
    await click(page, "Check");
    expect([await cutOffOn(page), await violationsOn(page)]).toEqual([[], []]);
  },
);

test.each([LAPTOP, PHONE])(
  "at $width pixels, Check's findings come into view, and move no field",
  async (viewport) => {
    const page = await open(PRIMES, { viewport, flags: ["--exercise"] });
    const field = page.getByLabel("LVIn(9)");
    const checkFrom = async (block) => {
      await field.fill("{}");
      await settled(page);
      await field.evaluate((element, where) => element.scrollIntoView({ block: where }), block);
      const before = await field.boundingBox();
      await field.press("Enter");
      expect([await isInView(page.locator(".findings")), await isInView(field)]).toEqual([true, true]);
      return before;
    };
    expect(await checkFrom("center")).toEqual(await field.boundingBox());
    await checkFrom("end");
  },
);

test.each([LAPTOP, PHONE])(
  "at $width pixels, a worklist and the row that it visits stay in view",
  async (viewport) => {
    const page = await open(PRIMES, { viewport });
    await show(page, "Solve");
    await choose(page, "Strategy", "worklist");
    const row = page.locator("#chain tr.current[aria-current]");
    for (const step of ["1", "18", "9"]) {
      await page.getByLabel("Step of the trace").fill(step);
      await settled(page);
      expect(await textAt(page, ".worklist")).toContain(`Took ${await row.locator(".label").innerText()}.`);
      expect([await isInView(row), await isInView(page.locator(".worklist"))], step).toEqual([true, true]);
    }
  },
);

test("on a phone, an exercise's graph comes before its table, and a notice comes into view", async () => {
  const page = await open(PRIMES, { viewport: PHONE, flags: ["--exercise"] });
  expect((await boxOf(page, "#graph")).y).toBeLessThan((await boxOf(page, "#work")).y);
  await click(page, "Show the solution");
  await click(page, "Copy LaTeX");
  expect(await isInView(page.locator(".notice"))).toBe(true);
});

test("on a phone, Stop comes into view while a pass does not end", async () => {
  const page = await open(PRIMES, { viewport: PHONE });
  await show(page, "Your pass");
  await type(page, "Your pass, in TypeScript", "for (;;);");
  await page.getByLabel("Run my code").check();
  await page.locator("#graph").scrollIntoViewIfNeeded();
  expect(await isInView(page.getByRole("button", { name: "Stop" }))).toBe(true);
  expect(await textAt(page, ".outcome [role=status]")).toBe("Working…");
});

test("a wide picture of chains starts legible, with its blocks in view, and can still be fitted", async () => {
  const page = await open(textOf(ROOT, "examples/sort.while"), { viewport: LAPTOP });
  await show(page, "Solve");
  await choose(page, "Topic", "chains");
  const text = page.locator("#graph .node text").first();
  expect([(await text.boundingBox()).height > 9, await isInView(text)]).toEqual([true, true]);
  await click(page, "Fit width");
  expect(await widthOf(page, "#graph svg")).toBeLessThan(await widthOf(page, "#graph"));
});

test("the column of blocks breaks no name, and a long flow keeps its table", async () => {
  const page = await open(`numberOfCandidatesSeen := 1;\n${PRIMES}`, { viewport: LAPTOP });
  await show(page, "Solve");
  const linesOfName = await page
    .locator("#chain tbody th")
    .first()
    .evaluate(({ lastChild }) => {
      const name = new Range();
      name.setStart(lastChild, 0);
      name.setEnd(lastChild, "numberOfCandidatesSeen".length);
      return name.getClientRects().length;
    });
  await choose(page, "Topic", "flow");
  expect([linesOfName, await page.locator(".stacked").count()]).toEqual([1, 0]);
});

test("a splitter follows keys, the mouse and a finger, is remembered, and can be reset", async () => {
  const page = await open(LOOP, { viewport: LAPTOP, hasTouch: true });
  const splitter = page.getByRole("separator", { name: "Width of the source" });
  const start = await widthOf(page, "#source");
  const growth = async () => Math.round(((await widthOf(page, "#source")) - start) / 20) * 20;
  await splitter.press("ArrowRight");
  expect([await splitter.getAttribute("aria-valuenow"), await growth()]).toEqual(["30", 20]);
  await splitter.press("Home");
  expect(await splitter.getAttribute("aria-valuenow")).toBe(await splitter.getAttribute("aria-valuemin"));
  await splitter.press("Enter");

  const grip = await middleOf(page, ".splitter >> nth=0");
  await page.mouse.move(grip.x, grip.y);
  await page.mouse.down();
  await page.mouse.move(grip.x + 100, grip.y, { steps: 4 });
  await page.mouse.up();
  await eventually(growth).toBe(100);
  await touch(page, ...[100, 50, -60].map((by) => [{ ...grip, x: grip.x + by }]));
  await eventually(growth).toBe(-60);
  await page.reload();
  expect(await growth()).toBe(-60);
  await splitter.dblclick();
  expect(await widthOf(page, "#source")).toBe(start);

  const picture = await widthOf(page, "#graph svg");
  await page.getByRole("separator", { name: "Left edge of the graph" }).press("End");
  expect(await widthOf(page, "#graph svg")).toBeLessThan(picture / 2);
});

test("the graph zooms by button, key, wheel and pinch, pans by dragging, and fits again", async () => {
  const page = await open(PRIMES, { viewport: LAPTOP, hasTouch: true });
  const viewport = page.getByLabel("The picture of the graph");
  const fitted = await widthOf(page, "#graph svg");
  const scale = async () => (await widthOf(page, "#graph svg")) / fitted;
  await click(page, "Zoom in");
  expect(await scale()).toBeCloseTo(1.25);
  await viewport.press("-");
  expect(await scale()).toBeCloseTo(1);
  await click(page, "Fit all");
  expect((await boxOf(page, "#graph svg")).height).toBeLessThan((await viewport.boundingBox()).height);
  await viewport.press("0");

  const block = '#graph [data-block="3"]';
  const { x, y } = await middleOf(page, block);
  await page.mouse.move(x, y);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -300);
  await page.keyboard.up("Control");
  await eventually(scale).toBeCloseTo(2);
  expect(await middleOf(page, block)).toEqual({ x: expect.closeTo(x, -1), y: expect.closeTo(y, -1) });
  await page.mouse.down();
  await page.mouse.move(x - 50, y - 80, { steps: 5 });
  await page.mouse.up();
  expect(await middleOf(page, block)).toEqual({
    x: expect.closeTo(x - 50, -1),
    y: expect.closeTo(y - 80, -1),
  });

  await click(page, "Fit width");
  await touch(
    page,
    ...[40, 60, 80].map((by) => [
      { x: x - by, y },
      { x: x + by, y },
    ]),
  );
  await eventually(scale).toBeCloseTo(2, 1);
});

test("the legend has the graph's own colours", async () => {
  const page = await open();
  expect(await textAt(page, ".legend li")).toBe("statement|test|removed|pointed at|facts|true|false");
  for (const [sample, shape] of [
    ["test", ".test"],
    ["removed", ".dead"],
  ]) {
    const colour = await page
      .locator(`[data-sample=${sample}]`)
      .evaluate((item) => getComputedStyle(item, "::before").backgroundColor);
    expect(await page.locator(`#graph ${shape} path`).evaluate((path) => getComputedStyle(path).fill)).toBe(
      colour,
    );
  }
});

test.each([
  ["light", LAPTOP],
  ["dark", PHONE],
])("in %s, Help has the syntax and the pass API, and gives the focus back", async (colorScheme, viewport) => {
  const page = await open(LOOP, { colorScheme, viewport });
  await click(page, "Help");
  expect(await textAt(page, "dialog")).toContain("while x > 0 do");
  expect([await cutOffOn(page), await violationsOn(page)]).toEqual([[], []]);
  await click(page, "Pass API");
  expect(await textAt(page, "dialog")).toContain("definePass");
  await page.keyboard.press("Escape");
  await eventually(() => textAt(page, "dialog, :focus")).toBe("Help");
});
