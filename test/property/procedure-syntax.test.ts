import { expect, test } from "vitest";
import { optimize, print } from "whilec";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { generateProgram } from "../../src/testing/generate.js";
import { parseAny } from "../../src/testing/programs.js";
import { withCommentsAnywhere } from "../support/dialects.js";
import { inRandomForms } from "../support/procedure-forms.js";
import { forDice, scaled, treeOf } from "../support/properties.js";
import { expectToReadBack, survivesTypo } from "../support/reading.js";
import { reshaper } from "../support/reshape.js";
import { scrambler } from "../support/scramble.js";

// The properties of syntax.test.ts and layout.test.ts, on the forms of procedures and calls.

const notesIn = (text) => text.match(/note \d+/g) ?? [];
const spellingsIn = (text) => text.replace(/[\s;(){}]/g, "");
const extensions = "all";
const FEATURES = [[], ["booleans"], ["arrays", "jumps"], ["arrays", "booleans", "choices", "jumps"]];

/** Holds `check` to programs in random forms. It also gets the tree that each was made from. */
function forForms(runs, check) {
  forDice(runs, (below) => {
    const built = generateProgram(below, 3, ["procedures", ...FEATURES[below(FEATURES.length)]]);
    check(inRandomForms(built, below), below, built);
  });
}

/** Undefined if a plugin made a tree that the pipeline refuses, as by assigning a global in a function. */
function optimized(text, options) {
  try {
    return optimize(text, options);
  } catch (error) {
    if (!/malformed tree/.test(error.message)) throw error;
  }
}

const forCommentedForms = (runs, check) =>
  forForms(runs, (text, below) => check(below(2) === 0 ? text : withCommentsAnywhere(text, below), below));

test("a tree that was built is printed with the declarations that its scopes and types need", () => {
  forForms(200, (_, below, built) => {
    const text = print(built, { printWidth: 1 + below(80) });
    expectToReadBack(text, built, text);
  });
});

test("every mixture of forms is read as its tree, and printed back as it was spelt", () => {
  forForms(200, (text, _, built) => {
    expect(() => parseAny(text), text).not.toThrow();
    const parsed = parseAny(text);
    expect(treeOf(parsed), text).toBe(treeOf(built));
    expect(parsed.isLibrary, text).toBe(built.isLibrary);
    expect(spellingsIn(print(parsed)), `${text}\n\n${print(parsed)}`).toBe(spellingsIn(text));
  });
});

test("in every block style, format keeps the tree and the comments, and a second run changes nothing", () => {
  forCommentedForms(50, (text, below) => {
    const source = parseAny(text);
    for (const blocks of [undefined, "braces", "parens", "od-fi", "end"]) {
      const options = { blocks, printWidth: 20 + below(80) };
      const once = print(source, options);
      const context = `${blocks}\n${text}\n\n${once}`;
      expectToReadBack(once, source, context);
      expect(notesIn(once), context).toEqual(notesIn(text));
      expect(print(parseAny(once), options), context).toBe(once);
    }
  });
});

test.each([
  ["the built-in passes", (below) => ({ level: 1 + below(3) }), 0.02],
  ["a plugin that moves statements", (below) => ({ passes: [scrambler(below)] }), 0.06],
  ["a plugin that changes procedures", (below) => ({ passes: [reshaper(below)] }), 0.06],
])("after %s, the result reads back, and its layout is nearly always kept", (_, optionsFrom, mostGivenUp) => {
  let [runs, givenUp] = [0, 0];
  forCommentedForms(60, (text, below) => {
    const seed = below(1e9);
    const [laidOut, kept] = [false, true].map((keepLayout) =>
      optimized(text, { ...optionsFrom(seeded(seed)), extensions, liveOut: "none", keepLayout }),
    );
    if (laidOut === undefined) return;
    for (const { code, program } of [laidOut, kept]) expectToReadBack(code, program, `${text}\n\n${code}`);
    expect(new Set(notesIn(kept.code)), `${text}\n\n${kept.code}\n\n${laidOut.code}`).toEqual(
      new Set(notesIn(laidOut.code)),
    );
    runs++;
    if (kept.warnings.length > laidOut.warnings.length) givenUp++;
  });
  expect(runs).toBeGreaterThan(scaled(45));
  expect(givenUp / runs).toBeLessThan(mostGivenUp);
});

const SPLINTERS = [
  ..."(){}[];:\n,=",
  ..."proc fun is end begin call return returns val res var int main() f1( ^1".split(" "),
];

test("a mutated program is a program or a located diagnostic, never a crash", () => {
  let accepted = 0;
  forForms(300, (valid, below) => {
    if (survivesTypo(valid, SPLINTERS, below)) accepted++;
  });
  expect(accepted).toBeGreaterThan(scaled(30));
});
