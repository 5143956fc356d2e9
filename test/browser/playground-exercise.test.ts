import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { TABS } from "../../src/playground/work.js";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";
import {
  click,
  eventually,
  LOOP,
  open,
  settled,
  show,
  textAt,
  type,
  violationsOn,
} from "./playground-page.js";

const exercise = (source, flags = [], settings = {}) =>
  open(source, { flags: ["--exercise", ...flags], ...settings });
const selectedTab = (page) => page.getByRole("tab", { selected: true }).innerText();

/** How many things on the page give a solution away. */
const spoilersOn = async (page) =>
  (await page.locator(".dead, .reason, .remarks, #chain, #state, .outcome, .findings").count()) +
  Number(/(?:In|Out) =/.test(await page.locator("#graph svg").textContent()));

async function download(page) {
  const started = page.waitForEvent("download");
  await click(page, "Download my answer");
  return readFileSync(await (await started).path(), "utf8");
}

test("an exercise opens on Practice with its task, and no tab gives it away", async () => {
  const task = "Fill in <b>all</b> cells.\n</script>By Friday.";
  const page = await exercise(LOOP, ["--analysis", "RD", "--task", task]);
  expect([await selectedTab(page), await textAt(page, "#task .text")]).toEqual(["Practice", task]);
  expect(await page.getByLabel("RDIn(1)").count()).toBe(1);
  for (const tab of TABS) {
    await show(page, tab);
    await page.locator("#source .block").first().hover();
    expect([await spoilersOn(page), await violationsOn(page)], tab).toEqual([0, []]);
  }
  await page.reload();
  await settled(page);
  expect(await spoilersOn(page)).toBe(0);
});

test("the solution stays shown after a reload, can be hidden again, and is hidden in a link", async () => {
  const page = await exercise(LOOP, ["--task", "Solve it."]);
  await type(page, "LVIn(3)", "n");
  await click(page, "Show the solution");
  await page.reload();
  await eventually(() => textAt(page, "#chain .fact")).toContain("{n, x}");
  expect(await textAt(page, "#source .dead")).toContain("x :=");
  await click(page, "Share");
  const link = await page.getByLabel("Text to copy").inputValue();
  await click(page, "Hide the solution");
  await eventually(() => spoilersOn(page)).toBe(0);

  const other = await open("skip", { fragment: link.split("#")[1] });
  expect([await spoilersOn(other), await textAt(other, "#task .text")]).toEqual([0, "Solve it."]);
  expect(await other.getByLabel("LVIn(3)").inputValue()).toBe("n");
});

test("the downloaded answer gets the page's grade from the command line", async () => {
  const source = "größe := 1; print größe";
  const page = await exercise(source, ["--analysis", "RD"]);
  await type(page, "RDIn(1)", "(größe,?)");
  await type(page, "RDOut(1)", "{(größe,\n1)}");
  await type(page, "RDIn(2)", "{}");
  await settled(page);
  await page.getByLabel("RDIn(2)").press("Enter");
  const answer = await download(page);
  expect(answer).toBe(
    "# reaching-definitions\nRDIn(1) = (größe,?)\nRDOut(1) = {(größe, 1)}\nRDIn(2) = {}\nRDOut(2) =\n",
  );
  const cwd = folderWith({ "a.while": source, "answer.txt": answer });
  const [verdict] = whilec("analyze a.while --analysis RD --answer answer.txt", { cwd }).stdout.split("\n");
  expect(verdict).toMatch(/^2 of 4 cells/);
  expect(await textAt(page, "form output")).toBe(verdict);

  await type(page, "RDIn(2)", "{(größe");
  await settled(page);
  await download(page);
  expect(await textAt(page, ".notice")).toContain("has no full grade until RDIn(2) can be read");
});

test.each([
  ["nothing", {}, "{}"],
  ["what the config says", { "whilec.config.mjs": 'export default { liveOut: ["x"] };' }, "x"],
])("%s is live at the end of an exercise", async (_, files, live) => {
  const page = await exercise("x := 1", [], { files });
  await type(page, "LVIn(1)", "{}");
  await type(page, "LVOut(1)", live);
  await click(page, "Check");
  await eventually(() => textAt(page, "form output")).toBe("Right: all 2 cells.");
});

test("an exercise is read in the page's dialect, and says which that is", async () => {
  const page = await exercise("for i := 1 to 3 do skip", ["--dialect", "for-exclusive"]);
  expect(await textAt(page, "#answers tbody th")).toContain("i < 3");
  expect(await textAt(page, ".dialect")).toBe("Dialect: for-exclusive");
});

test("a changed exercise says so, and can be put back without losing the answer", async () => {
  const page = await exercise("x := 1");
  await type(page, "LVIn(1)", "y");
  await type(page, "The program", "x := 2");
  await page.getByLabel("Analysis").selectOption("constants");
  await click(page, "Undo those changes");
  await eventually(() => page.getByLabel("LVIn(1)").inputValue()).toBe("y");
  expect([await page.getByLabel("The program").innerText(), await textAt(page, ".altered")]).toEqual([
    "x := 1",
    "",
  ]);
});

test("an exercise keeps the summaries of procedures folded", async () => {
  const page = await exercise("var g; fun f() { return g; } print(f());");
  expect(await page.locator("#summaries").isVisible()).toBe(false);
  await page.getByText("A hint").click();
  expect(await textAt(page, "#summaries td")).toContain("{g}");
});

test("a task without an exercise hides nothing", async () => {
  const page = await open(LOOP, { flags: ["--task", "Why is line 1 dead?"] });
  expect([await selectedTab(page), await textAt(page, "#task > *")]).toEqual([
    "Result",
    "Task|Why is line 1 dead?",
  ]);
  expect(await spoilersOn(page)).toBeGreaterThan(0);
});

test("a reworded task is shown, and the reader's answers stay", async () => {
  const page = await exercise(LOOP, ["--task", "Slove it."]);
  await type(page, "LVIn(3)", "n");
  const cwd = join(fileURLToPath(page.url()), "..");
  whilec(["playground", "a.while", "-o", "page.html", "--exercise", "--task", "Solve it."], { cwd });
  await page.reload();
  expect([await page.getByLabel("LVIn(3)").inputValue(), await textAt(page, "#task .text")]).toEqual([
    "n",
    "Solve it.",
  ]);
});

test("Check gives one finding until the solution is shown", async () => {
  const page = await exercise("print a + b + c");
  await type(page, "LVIn(1)", "{}");
  await settled(page);
  await click(page, "Check");
  expect(await textAt(page, ".findings li")).toMatch(/^LVIn\(1\): a is missing[^|]*$/);
  await click(page, "Show the solution");
  await show(page, "Practice");
  await click(page, "Check");
  expect(await page.locator(".findings li").count()).toBe(3);
});

test("a changed exercise says so in its answer and in its link", async () => {
  const page = await exercise("x := 1");
  await type(page, "The program", "x := 2");
  await type(page, "Live-out", "x");
  await type(page, "LVOut(1)", "x");
  await settled(page);
  const answer = await download(page);
  expect(answer).toMatch(
    /^# This is not the exercise as it was set. Changed: the program and Live-out.\n# liveness/,
  );
  await click(page, "Share");
  const link = await page.getByLabel("Text to copy").inputValue();
  const other = await open("skip", { fragment: link.split("#")[1] });
  expect(await textAt(other, ".altered")).toContain("the program and Live-out");
  await click(other, "Undo those changes");
  expect(await other.getByLabel("The program").innerText()).toBe("x := 1");
});

test("blank lines and another spelling of Live-out change no exercise, and no button offers to", async () => {
  const page = await exercise("x := 1; y := 2", ["--live-out", "x,y"]);
  await type(page, "The program", "x := 1; y := 2 \n\n");
  await type(page, "Live-out", "{y, x}");
  await settled(page);
  expect([await textAt(page, ".altered"), await textAt(page, "#live-out p")]).toEqual([
    "",
    "Live at the end: x, y (as the Live-out field says).",
  ]);
  await type(page, "Live-out", "");
  await click(page, "Show the solution");
  await settled(page);
  expect(await page.locator("#live-out button").count()).toBe(0);
});
