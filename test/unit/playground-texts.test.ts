import { expect, test } from "vitest";
import * as whilec from "whilec";
import { describeLiveOut } from "../../src/pipeline/live-out.js";
import { HELP_TOPICS } from "../../src/playground/app/help-topics.js";
import { inPageTerms } from "../../src/playground/worker/page-wording.js";
import { loadPlugins } from "../../src/playground/worker/reader-code.js";
import { diagramsOf } from "../../src/report/graph/diagram.js";
import { pictureOf } from "../../src/report/graph/picture.js";
import { asSvg } from "../../src/report/graph/svg.js";

const codeIn = (topic) => HELP_TOPICS[topic].flatMap(({ entries }) => entries.map(([code]) => code));

const entryWith = (text) => codeIn("Pass API").find((code) => code.includes(text));

test.each(codeIn("Syntax"))("the help's %j is read without a warning", (code) => {
  const warnings = [];
  whilec.parse(code, { extensions: "all", onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([]);
});

test("the help calls only functions that whilec exports, and its analysis runs", () => {
  const code = codeIn("Pass API");
  const called = code.join("\n").match(/(?<![.\w])[a-z]\w+(?=\()/g);
  expect(called.length).toBeGreaterThan(8);
  expect(called.filter((name) => !(name in whilec))).toEqual([]);
  const [analysis] = loadPlugins(
    `import { defineAnalysis, unionLattice } from "whilec";\n${entryWith("defineAnalysis(")}`,
  );
  const program = whilec.parse("x := 1; y := 2");
  expect([...whilec.analyze(whilec.lower(program), analysis).after(2)]).toEqual(["x", "y"]);
});

test("the help's transfer function and boundary work on the facts that they are given", () => {
  const [analysis] = loadPlugins(`import { defineAnalysis, setOf, unionLattice } from "whilec";
    export default defineAnalysis({ name: "mine", direction: "backward", lattice: unionLattice(),
      ${entryWith("transfer:")}, ${entryWith("boundary:")} });`);
  const facts = whilec.analyze(whilec.lower(whilec.parse("x := y")), analysis);
  expect([[...facts.before(1)], [...facts.after(1)]]).toEqual([["y"], ["x"]]);
});

test.each([
  ["(liveness)", true],
  ["(constants)", 2n],
  ["(values)", { least: 3n, most: 3n }],
])("the help's question to the analysis %s has an answer", (name, expected) => {
  const [pass] = loadPlugins(`import { constants, definePass, liveness, values } from "whilec";
    export default definePass({ name: "ask", run(program, context) {
      const node = program.body[1], expression = node.value;
      context.options.answers.push(${entryWith(name)});
      return program;
    }, options: { answers: [] } });`);
  const answers = [];
  whilec.optimize("x := 2; y := x + 1; print x", { passes: [pass.with({ answers })] });
  expect(answers).toEqual([expected]);
});

// The page rewords messages by their text, so these tests take each from the code that makes it.

async function messageFrom(fail) {
  try {
    await fail();
  } catch ({ message }) {
    return inPageTerms(message);
  }
}

test.each(["option", "silent"])("the reason %j for the results names the field", (source) => {
  expect(inPageTerms(describeLiveOut({ names: new Set(), source }))).toMatch(
    /the Live-out field (?:says|names)/,
  );
});

test("a message that names a dialect setting says how to choose it", async () => {
  expect(await messageFrom(() => whilec.parse("if x then skip; x := 1"))).toMatch(/\/\/ dialect: c-truth$/);
});

test("a picture that is too large is refused without a flag", async () => {
  const picture = pictureOf(diagramsOf(whilec.lower(whilec.parse("skip;".repeat(1001)))));
  expect(await messageFrom(() => asSvg(picture))).toMatch(/the limit for a picture is 1,000$/);
});

test("a wrong pass's counterexample names no command", async () => {
  const wrong = whilec.definePass({
    name: "wrong",
    run: (program) => whilec.rewrite(program, { Binary: ({ left }) => left }),
  });
  const message = await messageFrom(() =>
    whilec.optimize("read a; print a + b", { passes: [wrong], verify: true }),
  );
  expect(message).toMatch(/open the Run tab and fill in:\n {2}Initial values: .*\n {2}Input: /);
  expect(message).not.toMatch(/whilec run| --/);
});

test.each([
  ["", "open the Run tab."],
  [
    ` --call 'f(1, 2)' --set "x'=1,a[0]=2" --input "" --choices 3,-1 --format json`,
    "open the Run tab and fill in:\n  Call: f(1, 2)\n  Initial values: x'=1,a[0]=2\n  Input: (leave it empty)\n  Choices: 3,-1",
  ],
])("a counterexample's flags%s become the fields of Run", (flags, expected) => {
  expect(inPageTerms(`wrong\nTo see the right run:\n  whilec run program.while${flags}\nmore`)).toBe(
    `wrong\nTo see the right run, ${expected}\nmore`,
  );
});
