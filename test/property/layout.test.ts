import { expect, test } from "vitest";
import { build, optimize, parse, print, rewrite } from "whilec";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { forEachStatement } from "../../src/syntax/walk.js";
import { inRandomDialect, withCommentsAnywhere } from "../support/dialects.js";
import { forPrograms, SCALE, scaled, treeOf } from "../support/properties.js";
import { scrambler } from "../support/scramble.js";

const notesIn = (text) => text.match(/note \d+/g) ?? [];
const linesOf = (text) => text.split(/\r\n?|\n/);
const anyOptions = (below) => ({ level: 1 + below(3), liveOut: below(2) === 0 ? "all" : "none" });

function commented(program, below) {
  const { text } = inRandomDialect(program, below, below(3) > 0);
  return below(3) === 0 ? text : withCommentsAnywhere(text, below);
}

/** The comments that may not go: all but those wholly on a line on which statements start and none is left. */
function notesThatMustStay(text, result) {
  const left = new Set();
  forEachStatement(result.body, (node) => left.add(node.origin?.id));
  const source = parse(text);
  const lineOf = (offset) => source.origin.text.slice(0, offset).split("\n").length;
  const staying = new Set();
  forEachStatement(source.body, ({ origin }) => left.has(origin.id) && staying.add(lineOf(origin.start)));
  return source.origin.comments
    .filter(({ start, end, text }) => {
      const isAlone = linesOf(source.origin.text)[lineOf(start) - 1].trim() === text;
      return isAlone || lineOf(end) > lineOf(start) || staying.has(lineOf(start));
    })
    .flatMap((comment) => notesIn(comment.text));
}

test("with comments between any two tokens, format keeps them in order and a second run changes nothing", () => {
  forPrograms(400, (program, below) => {
    const text = commented(program, below);
    const source = parse(text);
    for (const blocks of [undefined, "braces", "parens", "od-fi", "end"]) {
      const options = { blocks, printWidth: 20 + below(80) };
      const once = print(source, options);
      const context = `${blocks}\n${text}\n\n${once}`;
      expect(() => parse(once), context).not.toThrow();
      expect(treeOf(parse(once)), context).toBe(treeOf(source));
      expect(notesIn(once), context).toEqual(notesIn(text));
      expect(print(parse(once), options), context).toBe(once);
    }
  });
});

test.each([false, true])(
  "optimize loses only the comments of dead lines, and is stable (keepLayout: %s)",
  (keepLayout) => {
    forPrograms(600, (program, below) => {
      const text = commented(program, below);
      const options = { ...anyOptions(below), keepLayout };
      const { code, program: result } = optimize(text, options);
      const context = `${text}\n\n${code}`;
      expect(notesIn(code), context).toEqual(expect.arrayContaining(notesThatMustStay(text, result)));
      expect(new Set(notesIn(code)).size, context).toBe(notesIn(code).length);
      expect(optimize(code, options).code, context).toBe(code);
    });
  },
);

test("keepLayout gives the same tree and comments, and at level 1 only takes text away or adds a skip", () => {
  let laidOutAnew = 0;
  forPrograms(1000, (program, below) => {
    const text = commented(program, below);
    const options = anyOptions(below);
    const [laidOut, kept] = [false, true].map((keepLayout) => optimize(text, { ...options, keepLayout }));
    const context = `${text}\n\n${kept.code}`;
    expect(treeOf(parse(kept.code)), context).toBe(treeOf(parse(laidOut.code)));
    expect(notesIn(kept.code).sort(), context).toEqual(notesIn(laidOut.code).sort());
    // Where a whole program is on one line, an edit can leave a statement indented like the bare body above it.
    if (kept.warnings.at(-1)?.message.includes("laid out anew")) return void laidOutAnew++;
    expect(kept.warnings, context).toEqual(laidOut.warnings);
    const padded = (code) => linesOf(code).filter((line) => /[ \t]$/.test(line)).length;
    expect(padded(kept.code), context).toBeLessThanOrEqual(padded(text));
    // A `for` that has lost a part becomes a `while`, and an `elif` may become an `if`.
    if (options.level > 1 || text.includes("dialect:")) return;
    const essence = (code) => code.replace(/\[?skip(\]\^\d+)?|begin|end|[\s;(){}]/gi, "");
    const source = essence(text);
    const reached = [...essence(kept.code)].reduce(
      (at, sign) => source.indexOf(sign, at) + 1 || Number.POSITIVE_INFINITY,
      0,
    );
    expect(reached, context).toBeLessThanOrEqual(source.length);
  });
  expect(laidOutAnew).toBeLessThanOrEqual(Math.ceil(SCALE));
});

test("in every spelling, a change of numerals changes nothing else in the text", () => {
  const renumber = (tree) =>
    rewrite(tree, { Integer: ({ value }) => (value === 2n ? build.integer(4) : undefined) });
  let changes = 0;
  forPrograms(300, (program, below) => {
    const { text } = inRandomDialect(program, below, true);
    const { code, changed } = optimize(text, {
      passes: [{ name: "renumber", run: renumber }],
      liveOut: "all",
      keepLayout: true,
    });
    changes += Number(changed);
    // A numeral's own parentheses go with it.
    const rest = (each) => each.replace(/\(*\b[24]\b\)*/g, "#");
    expect(rest(code)).toBe(rest(text));
  });
  expect(changes).toBeGreaterThan(scaled(200));
});

test("whatever a plugin does, keepLayout gives the same tree, and rarely has to lay the file out", () => {
  let [runs, givenUp] = [0, 0];
  forPrograms(600, (program, below) => {
    const text = commented(program, below);
    const seed = below(1e9);
    const [laidOut, kept] = [false, true].map((keepLayout) =>
      optimize(text, { passes: [scrambler(seeded(seed))], liveOut: "none", keepLayout }),
    );
    const context = `${text}\n\n${kept.code}`;
    expect(treeOf(parse(kept.code)), context).toBe(treeOf(parse(laidOut.code)));
    for (const { code, program: result } of [laidOut, kept]) {
      expect(notesIn(code), `${text}\n\n${code}`).toEqual(
        expect.arrayContaining(notesThatMustStay(text, result)),
      );
    }
    runs++;
    if (kept.warnings.length > laidOut.warnings.length) givenUp++;
  });
  expect(givenUp / runs).toBeLessThan(0.01);
});
