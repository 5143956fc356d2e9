import { expect, test } from "vitest";
import { optimize, parse, print } from "whilec";
import { inRandomDialect } from "../support/dialects.js";
import { forPrograms, scaled, treeOf } from "../support/properties.js";
import { programOrLocatedError, withTypo } from "../support/reading.js";
import { scrambler } from "../support/scramble.js";

const notesIn = (text) => text.match(/note \d+/g) ?? [];

/** The words and signs of a text, apart from the brackets and separators that layout may add or drop. */
const spellingsIn = (text) => text.replace(/[\s;(){}]|begin|end/gi, "");

test("print then parse is the identity, at any width", () => {
  forPrograms(400, (program, below) => {
    const text = print(program, { printWidth: 1 + below(80), useTabs: below(2) === 0 });
    expect(treeOf(parse(text, { onWarning: expect.fail }))).toBe(treeOf(program));
  });
});

test("every mixture of spellings is read as its tree, and printed back as it was spelt", () => {
  forPrograms(1200, (program, below) => {
    const { text, tree, comments } = inRandomDialect(program, below, below(2) === 0);
    const parsed = parse(text);
    expect(treeOf(parsed), text).toBe(treeOf(tree));
    const printed = print(parsed);
    const again = parse(printed);
    expect(treeOf(again), `${text}\n\n${printed}`).toBe(treeOf(tree));
    expect(print(again), text).toBe(printed);
    expect(notesIn(printed), text).toEqual(notesIn(text));
    const withoutComments = (code) => comments.reduce((rest, comment) => rest.replace(comment, ""), code);
    expect(spellingsIn(withoutComments(printed)), text).toBe(spellingsIn(withoutComments(text)));
  });
});

test("converting between block styles keeps the tree and the comments", () => {
  forPrograms(300, (program, below) => {
    const { text, tree } = inRandomDialect(program, below, below(2) === 0);
    for (const blocks of ["braces", "parens", "od-fi", "end"]) {
      const converted = print(parse(text), { blocks, printWidth: 20 + below(60) });
      expect(treeOf(parse(converted)), `${text}\n\n${converted}`).toBe(treeOf(tree));
      expect(notesIn(converted)).toEqual(notesIn(text));
    }
  });
});

test("what optimize writes in any dialect reads back as its result, and is a fixed point", () => {
  forPrograms(600, (program, below) => {
    const { text } = inRandomDialect(program, below, below(2) === 0);
    const options = { level: 1 + below(3), liveOut: below(2) === 0 ? "all" : "none" };
    const { code, program: result } = optimize(text, options);
    const context = `${text}\n\n${code}`;
    expect(treeOf(parse(code)), context).toBe(treeOf(result));
    expect(optimize(code, options).code, context).toBe(code);
    expect(
      notesIn(text).filter((note) => notesIn(code).includes(note)),
      context,
    ).toEqual(notesIn(code));
  });
});

test("whatever a plugin moves, copies, wraps or retypes still reads back as its result", () => {
  forPrograms(500, (program, below) => {
    const { text } = inRandomDialect(program, below, below(2) === 0);
    const { code, program: result } = optimize(text, {
      passes: [scrambler(below)],
      liveOut: "none",
    });
    // A label that was copied is printed once.
    const unlabelled = (tree) => treeOf(tree).replace(/\[|\]\^\d+/g, "");
    expect(() => parse(code), `${text}\n\n${code}`).not.toThrow();
    expect(unlabelled(parse(code)), `${text}\n\n${code}`).toBe(unlabelled(result));
  });
});

const SPLINTERS = [
  ..."(){}[];\n\"'#%^,=-",
  ..."for to elif int var ++ . program main() return := else if then while do end od fi begin /* (* {- -- 9 x \u00a0 \ud800 \x07".split(
    " ",
  ),
];

test("a mutated program is a program or a located diagnostic, never a crash", () => {
  let accepted = 0;
  forPrograms(2500, (program, below) => {
    let { text } = inRandomDialect(program, below, below(2) === 0);
    for (let edits = 1 + below(2); edits > 0; edits--) text = withTypo(text, SPLINTERS, below);
    const parsed = programOrLocatedError(text, parse);
    if (parsed === undefined) return;
    accepted++;
    for (const result of [parsed, optimize(text, { level: 2 }).program]) {
      const printed = print(result);
      const reread = () => treeOf(parse(printed));
      expect(reread, `${text}\n\n${printed}`).not.toThrow();
      expect(reread(), `${text}\n\n${printed}`).toBe(treeOf(result));
    }
  });
  expect(accepted).toBeGreaterThan(scaled(100));
});
