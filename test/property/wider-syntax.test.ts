import { expect, test } from "vitest";
import { optimize, print } from "whilec";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { isSameTree } from "../../src/syntax/equality.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { generateProgram } from "../../src/testing/generate.js";
import { parseAny } from "../../src/testing/programs.js";
import { inRandomDialect, withCommentsAnywhere } from "../support/dialects.js";
import { forDice, forPrograms, forSources, scaled, treeOf } from "../support/properties.js";
import { expectToReadBack, survivesTypo } from "../support/reading.js";
import { scrambler } from "../support/scramble.js";

// The properties of syntax.test.ts and layout.test.ts, on the extensions and the further spellings.

const notesIn = (text) => text.match(/note \d+/g) ?? [];
const spellingsIn = (text) => text.replace(/[\s;(){}]|begin|end/gi, "");
const extensions = "all";

/** Holds `check` to programs in random dialects. Those with procedures have a test file of their own. */
function forDialects(runs, check) {
  forDice(runs, (below) => {
    const program = generateProgram(below, 3, ["arrays", "booleans", "choices", "jumps"]);
    check(inRandomDialect(program, below, below(2) === 0, true), below);
  });
}

/** The same with comments between any tokens, and with programs that need `c-truth` or a `main`. */
function forTexts(runs, check) {
  forDialects(runs, ({ text }, below) =>
    check(below(2) === 0 ? text : withCommentsAnywhere(text, below), below),
  );
  forSources(runs / 2, (text, below) => check(withCommentsAnywhere(text, below), below), extensions);
}

test("a tree that was built is printed with the declarations and settings that it needs", () => {
  forPrograms(
    200,
    (program, below) => {
      const text = print(program, { printWidth: 1 + below(80) });
      expectToReadBack(text, program, text);
      const read = typesOf(parseAny(text));
      for (const [name, type] of typesOf(program)) expect(read.get(name), text).toEqual(type);
    },
    extensions,
  );
});

test("every mixture of spellings is read as its tree, and printed back as it was spelt", () => {
  forDialects(400, ({ text, tree, comments }) => {
    expect(() => parseAny(text), text).not.toThrow();
    const parsed = parseAny(text);
    expect(treeOf(parsed), text).toBe(treeOf(tree));
    expect(isSameTree(parsed.body, tree.body), text).toBe(true);
    const printed = print(parsed);
    const withoutComments = (code) => comments.reduce((rest, comment) => rest.replace(comment, ""), code);
    expect(spellingsIn(withoutComments(printed)), `${text}\n\n${printed}`).toBe(
      spellingsIn(withoutComments(text)),
    );
  });
});

test("in every block style, format keeps the tree and the comments, and a second run changes nothing", () => {
  forTexts(80, (text, below) => {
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
  [
    "the built-in passes",
    (below) => ({ level: 1 + below(3), liveOut: below(2) === 0 ? "all" : "none" }),
    0.01,
  ],
  ["a plugin", (below) => ({ passes: [scrambler(seeded(below(1e9)))], liveOut: "none" }), 0.03],
])(
  "after %s, the result reads back with its comments, and its layout is nearly always kept",
  (_, optionsFrom, mostGivenUp) => {
    let [runs, givenUp] = [0, 0];
    forTexts(120, (text, below) => {
      const seed = below(1e9);
      const [laidOut, kept] = [false, true].map((keepLayout) =>
        optimize(text, { ...optionsFrom(seeded(seed)), extensions, keepLayout }),
      );
      for (const { code, program } of [laidOut, kept]) expectToReadBack(code, program, `${text}\n\n${code}`);
      expect(new Set(notesIn(kept.code)), `${text}\n\n${kept.code}\n\n${laidOut.code}`).toEqual(
        new Set(notesIn(laidOut.code)),
      );
      runs++;
      if (kept.warnings.length > laidOut.warnings.length) givenUp++;
    });
    expect(givenUp / runs).toBeLessThan(mostGivenUp);
  },
);

const BRACES = [
  "some prose",
  "halt",
  "a[0] > 0",
  "x mod 2 = 0",
  "succ(x) = 1",
  "a[i] = 0",
  "b",
  "not b",
  "r = n!",
  "x > 0",
];
const LINES = [
  "d := 1",
  "x := 3",
  "x = y",
  "a[0] := 1",
  "e[0] = 1",
  "x := y mod 2",
  "b := x < y",
  "print x",
  "print a[x]",
];

test("whatever passes remove, a comment in braces stays a comment and an assertion an assertion", () => {
  let accepted = 0;
  forDice(200, (below) => {
    const pick = (items) => items[below(items.length)];
    const braces = () => (below(2) === 0 ? `{ ${pick(BRACES)} }` : "");
    const loop = () => (below(6) === 0 ? `while y > 0 ${braces()} do y := y - 1` : pick(LINES));
    const lines = Array.from({ length: 1 + below(4) }, () => `${loop()}; ${braces()}\n${braces()}\n`);
    const text = `${lines.join("")}print y`;
    try {
      parseAny(text);
    } catch {
      return;
    }
    accepted++;
    expectToReadBack(print(parseAny(text)), parseAny(text), text);
    for (const keepLayout of [false, true]) {
      const { code, program } = optimize(text, { level: 1 + below(3), extensions, keepLayout });
      expectToReadBack(code, program, `${text}\n\n${code}`);
    }
  });
  expect(accepted).toBeGreaterThan(scaled(130));
});

const SPLINTERS = [
  ..."(){}[];:\n?*,",
  ..."[] repeat until do while break bool rand( inv pre is mod 3: true".split(" "),
];

test("a mutated program is a program or a located diagnostic, never a crash", () => {
  let accepted = 0;
  forDialects(600, ({ text: valid }, below) => {
    if (survivesTypo(valid, SPLINTERS, below)) accepted++;
  });
  expect(accepted).toBeGreaterThan(scaled(50));
});
