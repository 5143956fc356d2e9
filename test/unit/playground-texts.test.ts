import { expect, test } from "vitest";
import * as whilec from "whilec";
import { HELP_TOPICS } from "../../src/playground/app/help-topics.js";
import { inPageTerms } from "../../src/playground/worker/page-wording.js";
import { loadPlugins } from "../../src/playground/worker/reader-code.js";

const codeIn = (topic) => HELP_TOPICS[topic].flatMap(({ entries }) => entries.map(([code]) => code));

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
  const [analysis] = loadPlugins(`import { defineAnalysis, unionLattice } from "whilec";\n${code.at(-1)}`);
  const program = whilec.parse("x := 1; y := 2");
  expect([...whilec.analyze(whilec.lower(program), analysis).after(2)]).toEqual(["x", "y"]);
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
