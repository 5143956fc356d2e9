import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { definitionsAt } from "../../src/editor/worker/definitions.js";
import { diagnosticsOf } from "../../src/editor/worker/diagnostics.js";
import { fixAllOf, quickFixesIn } from "../../src/editor/worker/fixes.js";
import { hoverAt } from "../../src/editor/worker/hover.js";
import { applied, positionAt, textIn } from "../support/editor-client.js";
import { analyzed } from "../support/editor-documents.js";

const SEVERITIES = [undefined, "error", "warning", "information", "hint"];

/** Each diagnostic as its kind, the text that it marks, and its message. */
const shown = (source, level) =>
  diagnosticsOf(analyzed(source, level)).map(({ severity, tags, range, message }) => [
    tags?.includes(1) ? "dimmed" : SEVERITIES[severity],
    textIn(source, range),
    message,
  ]);

/** In these texts, `‸` is the cursor. */
function atCursor(marked, level) {
  const source = marked.replace("‸", "");
  return { source, text: analyzed(source, level), position: positionAt(source, marked.indexOf("‸")) };
}

describe("diagnostics", () => {
  test("dim a dead statement, and the whole of a dead if", () => {
    expect(shown("read x;\nif x > 0 then {\n  y := 1\n};\nprint x")).toEqual([
      ["dimmed", "if x > 0 then {\n  y := 1\n}", "dead code: it has nothing left to do"],
      ["dimmed", "y := 1", "dead code: the value of y is never read"],
    ]);
  });

  test("dim a dead for from its keyword, and a procedure as one", () => {
    const loop = "for (i := 0; i < n; i++) { skip }";
    expect(shown(`read n; ${loop}; print n`, 3)[0]).toEqual([
      "dimmed",
      loop,
      "dead code: it always ends, and nothing depends on it",
    ]);
    expect(shown("fun f() { t = 1; return t; }\nprint(1);")).toEqual([
      ["dimmed", "fun f() { t = 1; return t; }", "dead code: nothing calls it"],
    ]);
  });

  test("leave the arm that stays undimmed", () => {
    const dimmed = shown("if 1 < 2 then { print 1 } else { print 2 }", 2).filter(
      ([kind]) => kind === "dimmed",
    );
    expect(dimmed.map(([, text]) => text)).toEqual(["if 1 < 2 then {", "} else { print 2 }", "print 2"]);
  });

  test("give all of a reason that has a colon", () => {
    expect(shown("read d; assume d > 0; x := 9 / d; print d", 3)).toEqual([
      [
        "dimmed",
        "x := 9 / d",
        "dead code: no run needs this value, and it cannot fault: d is in [1,+∞] here",
      ],
    ]);
  });

  test("do not dim an else that the dialect requires", () => {
    const source = "// dialect: else-required\nread x; y := 1; if x > 0 then print 1 else skip";
    expect(shown(source).map(([, text]) => text)).toEqual(["y := 1"]);
  });

  test("mark constant tests at level 1 too, but not while true", () => {
    const source =
      "read x;\nassume x > 5;\nif x < 3 then print 1;\nassert x != 0;\nwhile true do { read y; assert x = 0 }";
    expect(shown(source)).toEqual([
      ["information", "if x < 3 then", "this test is always false: x is in [6,+∞] here"],
      ["hint", "assert x != 0", "this test is always true: x is in [6,+∞] here"],
      ["warning", "assert x = 0", "this test is always false: x is in [6,+∞] here"],
    ]);
  });

  test("mark the token of an error or a warning", () => {
    expect(shown("x := 1;\ny := then")).toEqual([["error", "then", expect.stringContaining('"then"')]]);
    expect(shown("for i := 1 to 3 do print i")).toEqual([
      ["warning", "to", expect.stringContaining("for-inclusive")],
    ]);
  });

  test.each(["\n", "\r\n", "\r"])(
    "are in place with the line end %j, tabs, wide characters and a byte-order mark",
    (end) => {
      const source = `\ufeff/* 😀 */ 𝒙 := 1;${end}\tprint "😀😀";\t𝒚 := 2;${end}`;
      expect(diagnosticsOf(analyzed(source)).map(({ range }) => range)).toEqual([
        { start: { line: 0, character: 10 }, end: { line: 0, character: 17 } },
        { start: { line: 1, character: 15 }, end: { line: 1, character: 22 } },
      ]);
      expect(shown("\ufeff𝒙 := 😀")[0].slice(0, 2)).toEqual(["error", "😀"]);
      expect(shown(`${source}\t𝒙 := 😀`)[0].slice(0, 2)).toEqual(["error", "😀"]);
    },
  );

  test("say how many are left out", () => {
    const all = shown(`${"x := 1;\n".repeat(5003)}print 1`);
    expect(all).toHaveLength(5001);
    expect(all.at(-1)).toEqual(["information", "x", "3 dead statements further down cannot be shown"]);
  });
});

describe("a quick fix", () => {
  function fixed(marked, level) {
    const { source, text, position } = atCursor(marked, level);
    return quickFixesIn(text, { start: position, end: position }).map(({ edits }) => applied(source, edits));
  }

  test.each([
    ["a := 1;\r\n‸b  :=  2; // why\r\n\tprint   0\r\n", 1, "a := 1;\r\n\tprint   0\r\n"],
    ["int ‸a = 1, b = 2; print b", 1, "int b = 2; print b"],
    [
      "read n; while n > 0 do { ‸s := s + 1; n := n - 1 }; print n",
      1,
      "read n; while n > 0 do { n := n - 1 }; print n",
    ],
    ["fun f() { ‸return 1; }\nprint(2);", 1, "print(2);"],
    ["‸if true then { print 1+1 } else { print 2 }", 2, "print 1+1"],
    [
      "fun f(a) { return a; }\nread x;\n‸y := f(2);\nprint f(x)",
      1,
      "fun f(a) { return a; }\nread x;\nprint f(x)",
    ],
    ["y := 4; ‸if y > 1 then z := y else z := 0; print z", 2, "y := 4; z := y; print z"],
    ["read n; ‸for (i := 0; i < 3; i++) { t := i }; print n", 3, "read n; print n"],
    ["for i := 5 ‸to 1 do print i od; print 0", 3, "print 0"],
    ["d := 1; ‸x := 9 / d; print 0", 3, "d := 1; print 0"],
    ["read x; y := x; ‸y := x; print y", 3, "read x; y := x; print y"],
    [
      "// whilec-keep\nk := 1;\nwhile n > 0 do { ‸y := 1; read n };\nprint 0",
      1,
      "// whilec-keep\nk := 1;\nwhile n > 0 do { read n };\nprint 0",
    ],
  ])("on %j removes that alone", (marked, level, expected) => {
    expect(fixed(marked, level)).toEqual([expected]);
  });

  test.each([
    ["its value would be missed", "‸x := 1; print x", 2],
    ["a division could then fault", "‸d := 1; x := 9 / d; print 0", 3],
    ["a loop would then not end", "j := 0; while j < 9 do { ‸j := j + 1 }; print 0", 3],
    ["another procedure calls it", "fun u() { return v(); }\n‸fun v() { return 1; }\nprint(1);", 1],
  ])("is not offered if %s", (_, marked, level) => {
    const { text, position } = atCursor(marked, level);
    const dead = diagnosticsOf(text).find(({ range }) => isDeepStrictEqual(range.start, position));
    expect(dead.tags).toEqual([1]);
    const fixes = quickFixesIn(text, dead.range);
    expect(fixes.flatMap(({ diagnostics }) => diagnostics)).not.toContainEqual(dead);
  });

  test("is offered for the dead statement at the cursor, and then for the dead code around it", () => {
    expect(fixed("read x; if x > 0 then { ‸y := 1; z := 2 }; print x")).toEqual([
      "read x; if x > 0 then { z := 2 }; print x",
      "read x; print x",
    ]);
  });
});

test("fix-all touches only what goes, and says if it does more than remove", () => {
  const source = "a := 1;\nb  :=  2;\nc := 3;\nprint   b\n";
  const { title, edits } = fixAllOf(analyzed(source));
  expect([title, ...edits.map(({ range, newText }) => [textIn(source, range), newText])]).toEqual([
    "Remove all dead code",
    ["a := 1;\n", ""],
    ["c := 3;\n", ""],
  ]);
  expect(fixAllOf(analyzed(source, 2)).title).toContain("other changes");
  expect(fixAllOf(analyzed("print 1"))).toBeUndefined();
});

test.each([
  ["i := 0; while i < 9 do { print ‸i; i := i + 1 }", "i is in [0,8]\nLive before: i\nLive after: i"],
  [
    "read y; x := 1; x‸ := x + 2; print x, y",
    "Before: x is 1\nAfter: x is 3\nLive before: x, y\nLive after: x, y",
  ],
  ["‸x := 1; y := 2", "After: x is 1\nLive before: none\nLive after: x"],
  ["read x; ‸print x", "Live before: x\nLive after: none"],
  ['x := 1; print "‸x"', "Live before: none\nLive after: none"],
  ["x := 1; print x /* ‸x */ + 1", "Live before: x\nLive after: none"],
  ["b := 1 < 2; print ‸b", "b is true\nLive before: b\nLive after: none"],
  ["x := 1; if x < 0 then print ‸x", "No run gets here.\nLive before: x\nLive after: none"],
  [
    "fun f(a) { return ‸a; }\nprint(f(1) + f(5));",
    "a is in [1,5] and 1 more than a multiple of 4\nLive before: a\nLive after: none",
  ],
  ["fun f(‸a) { return a; }\nprint(f(1) + f(2));", "On entry: a is in [1,2]"],
  ["fun ‸a(a) { return a; }\nprint(a(1));", undefined],
  ["x := 1 // ‸x", undefined],
])("the hover of %j", (marked, expected) => {
  const { text, position } = atCursor(marked);
  expect(hoverAt(text, position)?.contents.value).toBe(expected);
});

// The definitions are between « and ».
test.each([
  "x := 0; «x» := 1; read c; if c > 0 then «x» := 2; print ‸x; x := 3",
  "«i» := 0; while ‸i < 9 do «i» := i + 1",
  "x := 0; «x»‸ := 1; print x",
  "int y, «x»; print ‸x",
  "// x\nprint ‸x",
  "program x; var y: int; begin print ‸x + y end.",
  "read c; if c > 0 then { int t; print t } else { int «t»; print ‸t }",
  "proc f(val a, res r) is r := a end;\nread x; call f(x, «x»); print ‸x",
  "for i := 1 to 3 do { read «x»; print ‸x }",
  "fun g() { return f(1); }\nfun «f»(a) { return a; }\nprint(g() + ‸f(2));",
  "fun f(«a») { if (a > 0) «a» = 0; return ‸a; }\na = 1; print(f(a));",
  "int g;\nproc p() is print ‸g end;\n«g» := 1; call p(); «g» := 2; call p(); g := 3",
  "int g;\nproc p() is g := 1 end;\ng := 0; «call p()»; print ‸g",
])("the definitions of %j", (annotated) => {
  const { source, text, position } = atCursor(annotated.replace(/[«»]/g, ""));
  const brackets = definitionsAt(text, position).map((range) => ({
    range,
    newText: `«${textIn(source, range)}»`,
  }));
  expect(applied(source, brackets)).toBe(annotated.replace("‸", ""));
});
