import { expect, test } from "vitest";
import { optimize, print } from "whilec";
import { deadStretchesOf } from "../../src/editor/worker/dead-code.js";
import { definitionsAt } from "../../src/editor/worker/definitions.js";
import { diagnosticsOf } from "../../src/editor/worker/diagnostics.js";
import { fixAllOf, quickFixesIn } from "../../src/editor/worker/fixes.js";
import { formattingOf } from "../../src/editor/worker/formatting.js";
import { hoverAt } from "../../src/editor/worker/hover.js";
import { namesIn } from "../../src/editor/worker/names.js";
import { withoutOnly } from "../../src/editor/worker/single-removal.js";
import { QUICK, verify } from "../../src/equivalence/testing/verify.js";
import { showBlock, showSignature } from "../../src/syntax/show.js";
import { forEachStatementOfProgram } from "../../src/syntax/walk.js";
import { generateProgram } from "../../src/testing/generate.js";
import { parseAny } from "../../src/testing/programs.js";
import { inRandomDialect, withCommentsAnywhere } from "../support/dialects.js";
import { applied, positionAt, textIn } from "../support/editor-client.js";
import { analyzed } from "../support/editor-documents.js";
import { filesIn } from "../support/files.js";
import { inRandomForms } from "../support/procedure-forms.js";
import { forDice, forPrograms, forSources, scaled } from "../support/properties.js";

const wholeOf = (text) => ({ start: positionAt(text, 0), end: positionAt(text, text.length) });

/** With other line ends, a byte-order mark, or characters that take two UTF-16 units. */
function asSaved(source, below) {
  const text = source.replaceAll("note ", "note 𝒳 ").replace(/\r\n?|\n/g, ["\n", "\r\n", "\r"][below(3)]);
  return below(4) === 0 && !text.startsWith("\ufeff") ? `\ufeff${text}` : text;
}

/** The procedures and the statements of a program that start at a place that `isWanted` holds for. */
function partsOf(program, isWanted) {
  const parts = new Map();
  const add = (node, text) =>
    node.origin && isWanted(node.origin.start) && parts.set(node.origin.id ?? node.name, text);
  for (const procedure of program.procedures ?? []) add(procedure, showSignature(procedure));
  forEachStatementOfProgram(program, (node) => add(node, showBlock(node)));
  return parts;
}

function checkFixes(source, level) {
  const text = analyzed(source, level);
  const { code } = optimize(source, { level, keepLayout: true, extensions: "all" });
  expect(applied(source, fixAllOf(text)?.edits ?? []), source).toBe(code);
  for (const subject of new Set(deadStretchesOf(text).map((stretch) => stretch.subject))) {
    const result = withoutOnly(text, subject);
    if (result === undefined) continue;
    const { program } = text.parsed;
    const isOutside = (start) => start < subject.origin.start || start >= subject.origin.end;
    expect(partsOf(result, isOutside), source).toEqual(partsOf(program, isOutside));
    expect([...partsOf(program, () => true)], source).toEqual(
      expect.arrayContaining([...partsOf(result, () => true)]),
    );
  }
  const fixes = quickFixesIn(text, wholeOf(source));
  for (const { title, edits } of fixes) {
    const fixed = applied(source, edits);
    expect(fixed, `${title}\n${source}`).not.toBe(source);
    const { counterexample } = verify(parseAny(source), parseAny(fixed), text.optimized.liveOut.names, QUICK);
    expect(counterexample?.summary, `${title}\n${source}\n\n${fixed}`).toBeUndefined();
  }
  return fixes.length;
}

test("a quick fix changes nothing but its statement and keeps the behaviour, and fix-all is --keep-layout", () => {
  let fixes = 0;
  forPrograms(20, (program, below) => {
    const text = withCommentsAnywhere(inRandomDialect(program, below, true).text, below);
    fixes += checkFixes(asSaved(text, below), 1 + below(3));
  });
  forSources(20, (source, below) => (fixes += checkFixes(asSaved(source, below), 1 + below(3))), "all");
  expect(fixes).toBeGreaterThan(scaled(50));
});

test("formatting by edits gives what print does", () => {
  forPrograms(40, (program, below) => {
    const source = asSaved(withCommentsAnywhere(inRandomDialect(program, below, true).text, below), below);
    const edits = formattingOf(analyzed(source), { tabSize: 2, insertSpaces: true });
    expect(applied(source, edits), source).toBe(print(parseAny(source)));
  });
});

test("every variable and call has a hover, and what it leads to has its name or writes it unseen", () => {
  const check = (source) => {
    const text = analyzed(source);
    for (const placed of text.blocks) {
      for (const word of namesIn(text, placed)) {
        const { start } = text.positions.rangeOf(word);
        expect(hoverAt(text, start).contents.value, source).toContain("Live after: ");
        for (const range of definitionsAt(text, start)) {
          const found = textIn(source, range);
          // A call writes a global, and the `to` of a `for` its counter.
          if (found.normalize() !== word.name) expect(found, source).toMatch(/\(|call|to$/i);
        }
      }
    }
  };
  forPrograms(30, (program, below) => check(asSaved(inRandomDialect(program, below, true).text, below)));
  forDice(30, (below) => check(inRandomForms(generateProgram(below, 3, ["procedures", "arrays"]), below)));
});

test("every beginning of a file gets diagnostics, and none is an internal error", () => {
  const sources = ["spellings", "procedures", "extensions"].flatMap((folder) =>
    filesIn(`test/cases/${folder}`),
  );
  for (const [name, source] of sources) {
    for (let end = source.length; end > 0; end -= 13) {
      const messages = diagnosticsOf(analyzed(source.slice(0, end))).map(({ message }) => message);
      expect(messages.join(), `${name} up to ${end}`).not.toContain("internal error");
    }
  }
});
