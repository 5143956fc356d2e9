import { createServer } from "node:http";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { fragmentFor } from "../../src/playground/link.js";
import { BLANK_WORK, TABS } from "../../src/playground/work.js";
import { usualProgram } from "../bench/workloads.js";
import { whilec } from "../support/cli.js";
import { folderWith, ROOT, textOf } from "../support/files.js";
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

test("opens with source, result and graph in view, and follows typing", async () => {
  const page = await open();
  for (const selector of ["#source .cm-content", "#work .cm-content", "#graph svg"]) {
    const { x, y, width } = await page.locator(selector).boundingBox();
    expect([x + width <= 1280, y < 300]).toEqual([true, true]);
  }
  expect(await result(page)).toMatch(/^read n;/);
  await type(page, "The program", "a := 1; a := 2");
  await eventually(() => result(page)).toMatch(/^a := 2\s*$/);
});

test("the editor highlights, dims dead code with its reason, underlines problems and has examples", async () => {
  const page = await open();
  expect(await textAt(page, "#source .keyword")).toBe("read|while|do|print");
  await page.locator("#source .dead").first().hover();
  await eventually(() => textAt(page, ".reason")).toContain("overwritten before any read");
  await type(page, "The program", "x := 1;\ny := )");
  await eventually(() => textAt(page, ".cm-lintRange-error")).toBe(")");
  expect(await textAt(page, ".problems")).toContain("Line 2: expected a number");
  await type(page, "The program", "for i := 1 to 2 do print i");
  await eventually(() => textAt(page, ".cm-lintRange-warning")).toBe("to");
  await page.getByLabel("Examples").selectOption("Ranges of values");
  await click(page, "Replace it");
  await eventually(() => textAt(page, ".remarks")).toContain("i < 0 is never true");
});

test("the result follows the level, the passes, live-out and layout, and steps through the pipeline", async () => {
  const page = await open("a := 2; b := a * 3;   c := 1");
  await page.getByLabel("Level").selectOption("2");
  await type(page, "Live-out", "b");
  await eventually(() => result(page)).toMatch(/^b := 6\s*$/);
  await page.getByLabel("Stage of the pipeline").fill("1");
  await eventually(() => textAt(page, ".stepper output")).toBe("after constant-propagation");
  await page.getByLabel("Diff").check();
  await eventually(() => textAt(page, ".diff .added")).toBe("+ b := 6;");
  await page.getByLabel("Diff").uncheck();
  await page.getByText(/^Passes \(\d+\)$/).click();
  await page.getByLabel("dead-assignments").uncheck();
  await page.getByLabel("Layout").selectOption("keep");
  await eventually(() => result(page)).toBe("a := 2; b := 6;   c := 1");
});

test("a statement, its block and its row light up together", async () => {
  const page = await open();
  await show(page, "Solve");
  const lit = async () => [
    (await textAt(page, "#source .current")).replaceAll("|", ""),
    await page.locator("#graph .current").getAttribute("data-block"),
    await textAt(page, "tr.current .label"),
  ];
  await page.locator("#chain tbody tr").nth(1).hover();
  await eventually(lit).toEqual(["read n", "1", "2"]);
  await page.locator('#graph [data-block="2"]').hover();
  await eventually(lit).toEqual(["x := 2", "2", "3"]);
  await page.locator("#source .dead").first().hover();
  await eventually(lit).toEqual(["x := 1", "0", "1"]);
  await page.getByLabel("Analysis").selectOption("intervals");
  await eventually(() => page.locator("#graph svg").textContent()).toContain("x=[2,2]");
});

test("Solve steps through the chain, and copies", async () => {
  const page = await open();
  await show(page, "Solve");
  expect(await textAt(page, ".equations")).toContain("LVIn(5) = (LVOut(5) − {n}) ∪ {n, x}");
  await page.getByLabel("Step of the Kleene chain").fill("0");
  await click(page, "Step forward");
  expect(await textAt(page, "#chain mark")).toBe("{n}|{n, x}|{n}");
  for (const [what, start] of [
    ["LaTeX", "\\begin{tabular}"],
    ["Markdown", "| Label"],
    ["SVG", "<svg"],
  ]) {
    await click(page, `Copy ${what}`);
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toContain(start);
  }
});

test("Practice checks a table, and the graph does not give it away", async () => {
  const page = await open("x := 1; print x");
  await show(page, "Practice");
  expect(await page.locator("#graph svg").textContent()).not.toContain("LVIn");
  for (const [cell, value] of [
    ["LVIn(1)", "{}"],
    ["LVOut(1)", "∅"],
    ["LVIn(2)", "{}"],
    ["LVOut(2)", "{}"],
  ])
    await type(page, cell, value);
  await click(page, "Check");
  await eventually(() => textAt(page, ".findings")).toMatch(
    /LVIn\(2\): x is missing: block 2 \(print x\) reads it/,
  );
  expect(await textAt(page, ".answer span")).toBe("✓|↳|✗|✓");
  for (const cell of ["LVOut(1)", "LVIn(2)"]) await type(page, cell, "x");
  await click(page, "Check");
  await eventually(() => textAt(page, "form output")).toBe("Right: all 4 cells.");
});

test("Run goes step by step, with the state and what is live", async () => {
  const page = await open();
  await show(page, "Run");
  await type(page, "Input", "3");
  await type(page, "Initial values", "x=7");
  await eventually(() => textAt(page, "#state td")).toBe("0|dead|7|dead");
  for (let step = 0; step < 3; step++) await click(page, "Step forward");
  expect(await textAt(page, "#state td")).toBe("3|live|2|live");
  await page.getByLabel("Step of the run").press("End");
  await eventually(() => textAt(page, "#output")).toBe("-1");
});

test("Run shows what is live where its step limit stopped it", async () => {
  const page = await open("x := 1; y := 2; while x > 0 do x := x + 1; y := 3");
  await type(page, "Live-out", "y");
  await show(page, "Run");
  await page.getByLabel("Step of the run").press("End");
  await eventually(() => textAt(page, "#state td")).toMatch(/^\d{4}\|live\|2\|dead$/);
});

test("your pass is applied and verified, and a wrong one gets its counterexample", async () => {
  const page = await open("read a; print a * 2");
  await show(page, "Your pass");
  await page.getByLabel("Run my code").check();
  await eventually(() => textAt(page, ".outcome")).toMatch(/no difference.*\+ print a \+ a.*--prove/s);
  await type(
    page,
    "Your pass, in TypeScript",
    passOf("return rewrite(program, { Binary: (node) => node.left });"),
  );
  await eventually(() => textAt(page, ".outcome .failure")).toMatch(
    /"mine" changed what the program does.*Run tab and fill in:\s+Input: -?\d/s,
  );
  await type(
    page,
    "Your pass, in TypeScript",
    'import { liveness } from "whilec"; export const copy = { ...liveness, name: "mine", abbreviation: "ME" };',
  );
  await page.getByLabel("Analysis").selectOption("mine");
  await eventually(() => page.locator("#graph svg").textContent()).toContain("MEIn");
});

const EXTENDED = `int a[12];
log[0] := 1;
repeat
  k := rand(2, 10);
  a[k] += 1;
  again := a[k] > 1;
  if (*) then break
until again;
print a[10]
`;

test("a program with the extensions is highlighted, marked, drawn and solved", async () => {
  const page = await open(EXTENDED);
  expect(await textAt(page, "#source .keyword")).toBe("int|repeat|rand|if|then|break|until|print");
  expect((await textAt(page, "#source .dead")).replaceAll("|", "")).toBe("log[0] := 1");
  expect(await result(page)).toMatch(/^int a\[12\];\s+repeat/);
  await show(page, "Solve");
  expect(await textAt(page, ".equations")).toContain("LVIn(3) = LVOut(3) ∪ {a, k}");
  await page.locator('#graph [data-block="6"]').hover();
  await eventually(async () => (await textAt(page, "#source .current")).replaceAll("|", "")).toBe(
    "until again",
  );
  await type(page, "The program", "b := true; print b");
  await page.getByLabel("Analysis").selectOption("constants");
  await show(page, "Practice");
  for (const [cell, value] of Object.entries({
    "In(1)": "{}",
    "Out(1)": "b=true",
    "In(2)": "b=tt",
    "Out(2)": "b=true",
  }))
    await type(page, `CP${cell}`, value);
  await click(page, "Check");
  await eventually(() => textAt(page, "form output")).toBe("Right: all 4 cells.");
});

test("Run takes cells, booleans and choices, and shows the arrays", async () => {
  const page = await open(EXTENDED);
  const state = () => textAt(page, "#state tbody tr").then((text) => text.replaceAll("\t", " "));
  await show(page, "Run");
  await type(page, "Initial values", "a[10]=1, again=true");
  await type(page, "Choices", "2, 0, 10, 0");
  await eventually(state).toBe("a[10] 1 live|a[…] 0 live|again true dead|k 0 dead|log[…] 0 dead");
  await page.getByLabel("Step of the run").press("End");
  await eventually(state).toMatch(/^a\[2\] 1 dead\|a\[10\] 2 dead\|a\[…\] 0 dead\|again true/);
  expect(await textAt(page, "#output")).toBe("2");
  await type(page, "Initial values", "a[12]=1");
  await eventually(() => textAt(page, "#work .failure")).toContain("there is no cell a[12]");
});

test("Run follows a seed as the command line does", async () => {
  const source = "print rand(1, 1000000)";
  const page = await open(source);
  await show(page, "Run");
  await type(page, "Seed", "7");
  await page.getByLabel("Step of the run").press("End");
  const { stdout } = whilec("run a.while --seed 7", { cwd: folderWith({ "a.while": source }) });
  await eventually(() => textAt(page, "#output")).toBe(stdout.trim());
});

test("your pass is skipped until it lists the program's extensions", async () => {
  const page = await open("print a[1]");
  await show(page, "Your pass");
  await page.getByLabel("Run my code").check();
  await eventually(() => textAt(page, ".outcome")).toMatch(/"double" was skipped.*extensions: \["arrays"\]/);
  const code = passOf("return rewrite(program, { Cell: (node) => node.index });");
  await type(
    page,
    "Your pass, in TypeScript",
    `import "whilec/extensions";\n${code.replace('"mine",', '"mine", extensions: ["arrays"],')}`,
  );
  await eventually(() => textAt(page, ".outcome .failure")).toContain('"mine" changed what the program does');
});

test("the examples with the extensions have something to remove", async () => {
  const page = await open();
  await page.getByLabel("Examples").selectOption("Sieve");
  await eventually(() => textAt(page, "#source .dead")).toContain("factor");
  await page.getByLabel("Examples").selectOption("Sorting");
  await eventually(() => textAt(page, "#source .dead")).toContain("swaps");
  await page.getByLabel("Examples").selectOption("Procedures");
  await eventually(() => textAt(page, "#source .dead")).toContain("cube");
});

const PROCEDURES = `var g;
fun add(a) { g = g + a; return g * 2; }
fun spare(b) { return b; }
g = 1; x = add(2); print(x + g);`;

test("the words of procedures are highlighted, but not variables of those names", async () => {
  const page = await open(
    "begin proc f(val a, res r) is r := a end; call f(1, res); val := res; call := val; print call end",
  );
  expect(await textAt(page, "#source .keyword")).toBe("begin|proc|val|res|is|end|call|print|end");
});

test("the graph and the tables are grouped by procedure, and light up together", async () => {
  const page = await open(PROCEDURES);
  await page.locator("#source .dead").first().hover();
  await eventually(() => textAt(page, ".reason")).toContain("removed the procedure spare: nothing calls it");
  await show(page, "Solve");
  expect(await textAt(page, "#chain .group")).toBe(
    "procedure add(a); LV at its exit: {g}|procedure spare(b); LV at its exit: ∅|main program",
  );
  expect(await textAt(page, "#summaries tbody tr:first-child > *")).toBe("add(a)|{g}|{g}|{g}|∅|∅");
  expect(await page.locator("#graph .cluster").count()).toBe(3);
  expect(await page.locator("#graph .call path").getAttribute("stroke-dasharray")).toBeTruthy();
  await page.getByRole("row", { name: "x := add(2)" }).hover();
  await eventually(() => page.locator("#graph .current").textContent()).toContain("5: x := add(2)");
  expect((await textAt(page, "#source .current")).replaceAll("|", "")).toBe("x = add(2)");
});

test("Practice keeps what is live at a procedure's exit to itself, and grades it", async () => {
  const page = await open(PROCEDURES);
  await show(page, "Practice");
  expect(await page.locator("main").textContent()).not.toMatch(/at its exit|exit: LV/);
  await type(page, "LVOut(2)", "{}");
  await settled(page);
  await click(page, "Check");
  expect(await textAt(page, ".findings")).toContain("g is live after a call of add");
});

test("Run steps into a call and out of it", async () => {
  const page = await open(PROCEDURES);
  await show(page, "Run");
  const state = async () => (await textAt(page, "#state tbody tr")).replace(/\s+/g, " ");
  await page.getByLabel("Step of the run").fill("2");
  await eventually(state).toBe("local to add(2)|a 2 live|global|g 1 live");
  expect(await textAt(page, ".progress dd")).toMatch(/enters add with a ↦ 2\|g := g \+ a\|add\(2\)$/);
  await page.getByLabel("Step of the run").fill("5");
  await eventually(state).toBe("g 3 live|x 6 live");
});

test("a library runs the call that the reader names, and the page keeps it", async () => {
  const page = await open("fun gcd(a, b) { if (b == 0) return a; return gcd(b, a % b); }");
  await show(page, "Run");
  expect(await textAt(page, "#work .failure")).toContain("Fill in a call, such as gcd(1, 2)");
  await type(page, "Call", "gcd(12, 18)");
  await eventually(() => textAt(page, "#calls")).toBe("gcd(12, 18)");
  await page.getByLabel("Step of the run").press("End");
  await settled(page);
  await page.reload();
  await eventually(() => textAt(page, ".progress")).toContain("gcd has returned, with result ↦ 6.");
  await type(page, "Call", "gcd(1)");
  await eventually(() => textAt(page, "#work .failure")).toBe("gcd takes 2 arguments, not 1");
});

test("an endless recursion meets a named limit, and your pass is verified beside it", async () => {
  const page = await open(
    "fun up(n) { return up(n + 1); }\nfun twice(a) { b = a * 2; print(b); }\nread x; twice(x); print(up(x) * 2);",
  );
  await show(page, "Run");
  await type(page, "Input", "1");
  await settled(page);
  await page.getByLabel("Step of the run").press("End");
  await eventually(() => textAt(page, ".progress")).toMatch(/limit of 5,000 steps.*4,9\d\d more → up\(/s);
  await show(page, "Your pass");
  await page.getByLabel("Run my code").check();
  await eventually(() => textAt(page, ".outcome")).toMatch(
    /Your pass changed the program.*"double" was skipped on up and the main program.*extensions: \["procedures"\]/s,
  );
});

test("an endless pass can be stopped, and a huge program freezes nothing", async () => {
  const page = await open();
  await show(page, "Your pass");
  await type(page, "Your pass, in TypeScript", passOf("for (;;);"));
  await page.getByLabel("Run my code").check();
  await click(page, "Stop");
  await page.getByLabel("Run my code").uncheck();
  await show(page, "Result");
  expect(await result(page)).toMatch(/^read n;/);
  const huge = await open(usualProgram(20_000, 50).source);
  expect(await textAt(huge, "#graph .failure")).toContain("shows up to 300");
  expect(await textAt(huge, ".remarks p")).toContain("of 20,000 statements");
});

test("work survives a reload, a link holds all of it, and opening one destroys nothing", async () => {
  const page = await open();
  await type(page, "The program", "shared := 1");
  await page.getByLabel("Level").selectOption("3");
  await click(page, "Share");
  const link = await page.getByLabel("Text to copy").inputValue();
  await type(page, "The program", "mine := 1");
  await settled(page);
  await page.reload();
  await eventually(() => result(page)).toContain("mine");
  await page.goto(link);
  await page.getByText("You are looking at a shared link").waitFor();
  await eventually(() => result(page)).toContain("shared");
  expect(await page.getByLabel("Level").inputValue()).toBe("3");
  await click(page, "Back to my work");
  await eventually(() => result(page).catch(() => "")).toContain("mine");
});

const program = (page) => page.getByLabel("The program").innerText();

test.each([
  ["hears of it", () => {}],
  ["does not", () => addEventListener("storage", (event) => event.stopImmediatePropagation())],
])("what is written in one tab survives a click in another that %s", async (_, prepare) => {
  const page = await open();
  const other = await page.context().newPage();
  await other.addInitScript(prepare);
  await other.goto(page.url());
  await settled(other);
  await type(page, "The program", "mine := 1");
  await page.getByLabel("Level").selectOption("3");
  await settled(page);
  await show(other, "Run");
  await type(other, "Input", "7");
  expect([await program(other), await page.getByRole("tab", { selected: true }).innerText()]).toEqual([
    "mine := 1",
    "Result",
  ]);
  await show(page, "Run");
  await page.reload();
  expect([await program(page), await page.getByLabel("Input").inputValue()]).toEqual(["mine := 1", "7"]);
  await show(page, "Result");
  expect(await page.getByLabel("Level").inputValue()).toBe("3");
});

test("an example asks before it replaces what the reader wrote, and only then", async () => {
  const page = await open();
  const choose = (name) => page.getByLabel("Examples").selectOption(name);
  await choose("Collatz");
  await choose("This page's program");
  await eventually(() => program(page)).toContain("n := n - x");
  await type(page, "The program", "mine := 1");
  await choose("Collatz");
  await click(page, "Keep my work");
  await page.reload();
  expect(await program(page)).toBe("mine := 1");
});

test("your pass can be undone after a visit to another view", async () => {
  const page = await open();
  await show(page, "Your pass");
  await type(page, "Your pass, in TypeScript", "oops");
  await show(page, "Result");
  await show(page, "Your pass");
  const editor = page.getByLabel("Your pass, in TypeScript");
  expect(await editor.innerText()).toBe("oops");
  await editor.press("ControlOrMeta+z");
  expect(await editor.innerText()).toContain("definePass");
});

test("an edited link can be reset", async () => {
  const page = await open(LOOP, { fragment: await fragmentFor({ ...BLANK_WORK, source: "given := 1" }) });
  await type(page, "The program", "edited := 1");
  await page.reload();
  await click(page, "Reset the link");
  expect(await program(page)).toBe("edited := 1");
  await click(page, "Discard them");
  await page.reload();
  expect([await program(page), await textAt(page, ".notice button")]).toEqual([
    "given := 1",
    "Back to my work",
  ]);
});

test.each([20e6, 40e6])("a link that holds %i bytes is refused under the limit's name", async (size) => {
  const fragment = `v1.${deflateSync(JSON.stringify({ source: " ".repeat(size) })).toString("base64url")}`;
  expect(await textAt(await open(LOOP, { fragment }), ".notice")).toContain("the limit is 16 MiB");
});

test.each([
  ["v1.eJyrVipOLS5RslJS", "damaged"],
  ["v1.%%%", "damaged"],
  ["v2.abc", "later version"],
])("the link %s gets a message", async (fragment, message) => {
  const page = await open(LOOP, { fragment });
  expect([await textAt(page, ".notice"), await result(page)]).toEqual([
    expect.stringContaining(message),
    expect.stringContaining("read n"),
  ]);
});

test("a link of format 1 opens whole", async () => {
  const page = await open(LOOP, { fragment: textOf(ROOT, "test/cases/links/version-1.txt").trim() });
  expect(await page.getByLabel("LVIn(2)").inputValue()).toBe("größe");
  expect(await page.getByLabel("The program").innerText()).toBe("größe := 1; print größe");
});

test("work that a425416 saved opens whole, for the page and for an edited link", async () => {
  const stored = join(ROOT, "test/release/a425416/stored");
  const { fragment, storage } = JSON.parse(textOf(stored, "playground.json"));
  const page = await open(textOf(stored, "liveness.while"));
  await page.evaluate((entries) => {
    for (const [key, value] of entries) localStorage.setItem(key.replace("PATH", location.pathname), value);
  }, Object.entries(storage));
  await page.reload();
  expect(await page.getByLabel("LVIn(2)").inputValue()).toBe("größe");
  expect(await page.getByLabel("The program").innerText()).toContain("dead := 1");
  await show(page, "Run");
  expect(await page.getByLabel("Initial values").inputValue()).toBe("dead=7");
  await show(page, "Your pass");
  expect(await page.getByLabel("Your pass, in TypeScript").innerText()).toContain("saved-pass");
  await page.goto(`${page.url().split("#")[0]}#${fragment}`);
  await page.getByText("You are looking at a shared link").waitFor();
  expect(await page.getByLabel("The program").innerText()).toBe("edited := 1");
});

test("a link's code waits for consent, and then reaches neither the page nor the network", async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(requests.push(request.url) && ""));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close());
  const own = `http://127.0.0.1:${server.address().port}`;
  const plugin = passOf(`
    const tries = [() => fetch("${own}/fetch"), () => importScripts("${own}/script"), () => new WebSocket("${own.replace("http", "ws")}/socket")];
    for (const attempt of tries) try { attempt().catch(() => {}); } catch {}
    throw new Error([typeof document, typeof localStorage, typeof indexedDB, typeof Worker].join());`);
  const fragment = await fragmentFor({ ...BLANK_WORK, source: "print 1", plugin, usesPlugin: true });
  const page = await open(LOOP, { fragment });
  expect(await result(page)).toContain("print 1");
  await click(page, "Run the code");
  await eventually(() => textAt(page, "#work .failure")).toContain("undefined,undefined,undefined,undefined");
  await page.waitForTimeout(300);
  expect(requests).toEqual([]);
});

test("users' text stays text", async () => {
  const markup = "</script><img src=x onerror=alert(1)><!--";
  const page = await open(`print "${markup}"`);
  for (const tab of TABS) await show(page, tab);
  expect(await page.locator("#graph svg").textContent()).toContain("<img src=x");
  expect(await page.locator("img[src=x]").count()).toBe(0);
});

test.each([
  ["light", 1280, LOOP],
  ["dark", 1280, EXTENDED],
  ["light", 375, EXTENDED],
  ["dark", 1280, PROCEDURES],
  ["light", 375, PROCEDURES],
])("in %s at %i pixels, nothing sticks out and axe finds nothing", async (colorScheme, width, source) => {
  const page = await open(source, { colorScheme, viewport: { width, height: 720 } });
  await page.getByRole("tab", { name: "Result" }).focus();
  for (const tab of TABS) {
    await settled(page);
    expect(await page.getByRole("tab", { selected: true }).innerText()).toBe(tab);
    expect(await violationsOn(page), tab).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    await page.keyboard.press("ArrowRight");
  }
});
