import { describe, expect, test } from "vitest";
import { createCfg, parse, show } from "whilec";
import { cfgFromJson } from "../../src/cfg/json.js";
import { parseAny } from "../../src/testing/programs.js";
import { treeOf } from "../support/properties.js";
import { errorOf } from "../support/reading.js";

function warningsOf(source) {
  const warnings = [];
  parse(source, {
    extensions: "all",
    onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`),
  });
  return warnings;
}

test.each([
  ["a[i] := a[a[0]]; a[i] += 2; a[i]++; --a[i]", "a[i] := a[a[0]]; a[i] += 2; a[i] += 1; a[i] -= 1"],
  ["read a[i], x; a[0] := read; havoc a[1], y", "read a[i]; read x; read a[0]; a[1] := ?; y := ?"],
  ["begin done[1] := 2; output[0] := done[1] end", "done[1] := 2; output[0] := done[1]"],
  ["x := *; y := [-1, 6] * rand(2, 2); z := nondet()", "x := ?; y := rand(-1, 6) * rand(2, 2); z := ?"],
  ["while (*) x++; (* c *) if (*) x--", "while nondet do {x := x + 1}; if nondet then {x := x - 1} else {}"],
  ["if [1, 6] = 3 or brandom then abort", "if rand(1, 6) = 3 or nondet then {halt} else {}"],
  ["nondet := x < 1; assert nondet", "nondet := x < 1; assert nondet"],
  [
    "x := y [] x := 2 [] { skip; skip }; halt",
    "if nondet then {x := y} else {if nondet then {x := 2} else {skip; skip}}; halt",
  ],
  ["repeat x++; y++ until b", "repeat {x := x + 1; y := y + 1} until b"],
  ["do x := 1 while a\nwhile b do y := 1 od", "do {x := 1} while a; while b do {y := 1}"],
  [
    "do\n  while a\n  do skip od\nwhile b\ndo skip while c",
    "do {while a do {skip}} while b; do {skip} while c",
  ],
  ["do { while (a) x++; } while (b);", "do {while a do {x := x + 1}} while b"],
  ["for (i = 0; i < n; i++) continue;", "i := 0; for (; i < n; i := i + 1) {continue}"],
  ["for (; i < n; i++) while (b) continue;", "while i < n do {while b do {continue}; i := i + 1}"],
  ["for (;;) break;", "while true do {break}"],
  ["b = x /= y; c = x == y; d = (x = y)", "b := x != y; c := x = y; d := x = y"],
  ["b := c = false; d := b != c", "b := c = false; d := b != c"],
  ["main() { x = input + (a < b); assert !x; }", "x := input + (a < b); assert not (x != 0)"],
  ["main() { bool b; b = 5; while (b) output b; }", "b := 5 != 0; while b do {print (b)}"],
  ["x := 1;\n{ a[i] > 0 }\na[0] := 1", "x := 1; assert a[i] > 0; a[0] := 1"],
  ["x := 1; while x > 0 do { break # a = b\n}", "x := 1; while x > 0 do {break}"],
  [
    "if x > 0 then (y := 1) [] (y := 2); print y",
    "if x > 0 then {if nondet then {y := 1} else {y := 2}} else {}; print y",
  ],
  [
    "while x < 0:\n  (y = 1) [] (y = 2)\nprint(y)",
    "while x < 0 do {if nondet then {y := 1} else {y := 2}}; print y",
  ],
  ["while (x < 0) { y = 1 }\n[] y = 2", "if nondet then {while x < 0 do {y := 1}} else {y := 2}"],
  ["while x < 0:\n  y = 1\n[] y = 2", "if nondet then {while x < 0 do {y := 1}} else {y := 2}"],
  [
    "if x > 5:\n  print(1,\n     2); print(3)\n  print(4)",
    "if x > 5 then {print 1; print 2; print 3; print 4} else {}",
  ],
  ["if x > 5: y = (1 +\n 2); print(y)\nprint(0)", "if x > 5 then {y := 1 + 2; print y} else {}; print 0"],
  [
    "if x > 1: if x > 5: print(1)\nelse: print(2)",
    "if x > 1 then {if x > 5 then {print 1} else {}} else {print 2}",
  ],
  ["var i : integer;\n b, c : boolean;\nprint b = c", "print b = c"],
  ["for (bool b = c; b; b = false) assume(*);", "b := c; while b do {assume nondet; b := false}"],
  ["main() { x = 1 < 2 == y; }", "x := ((1 < 2) = y)"],
])("reads %j", (source, tree) => {
  expect(treeOf(parseAny(source))).toBe(tree);
});

test.each([
  ["[x := 1] [3]; [y := 2;]4 5: z := 3", "[x := 1]^3; [y := 2]^4; [z := 3]^5"],
  ["x := succ(a) * pred(b) mod 2 div c", "x := (a + 1) * (b - 1) % 2 / c"],
  ["var x, y : nat; x := y", "x := y"],
  [
    "if a > 0:\n  if b > 0:\n    pass\nelse: x = 1; y = 2\nz = 3",
    "if a > 0 then {if b > 0 then {skip} else {}} else {x := 1; y := 2}; z := 3",
  ],
  [
    "program P pre a > 0 post b > 0 post c > 0 is b := a end",
    "assume a > 0; b := a; assert b > 0; assert c > 0",
  ],
  ["while a > 0 inv b > 0 inv (c > 0) do skip", "while a > 0 do {assert b > 0; assert c > 0; skip}"],
  ["// dialect: c-truth\nassert x and not y", "assert x != 0 and not (y != 0)"],
  // Words and brackets that are not the wider language.
  ["x := y\nmod := div\n[z := 1]^2", "x := y; mod := div; [z := 1]^2"],
  [
    "array := bool; repeat := until; break++; havoc = rand * succ",
    "array := bool; repeat := until; break := break + 1; havoc := rand * succ",
  ],
  ["program p\nis--\nwriteln until\nend", "is := is - 1; print until"],
  ["begin [x = 1]^1; assert [x = 1]^2 end", "[x := 1]^1; [assert x = 1]^2"],
  ["program p\npre(x > 0)\nis := 1\nend", "assume x > 0; is := 1"],
  ["while (a > 0) inv(b > 0)", "while a > 0 do {assert b > 0}"],
  ["x := 1 (*) y := 2 *); x := input", "x := 1; x := input"],
  ["x := 1; { halt } { a[i] > 0 } { print x mod 2 } y := 2", "x := 1; y := 2"],
  ["proc p(val nat res y) is { y := nat }", "y := nat"],
  ["if x > 0:\n  (x = 1)\n  print(1)", "if x > 0 then {x := 1; print 1} else {}"],
  ["if x > 0: (x = 1); print(1)", "if x > 0 then {x := 1; print 1} else {}"],
])("reads %j with no option", (source, tree) => {
  expect(treeOf(parse(source))).toBe(tree);
});

describe("types", () => {
  const typesIn = (source) => Object.fromEntries(parseAny(source).origin.types ?? []);
  const boolean = { kind: "boolean" };

  test("every access has its array's size", () => {
    const [store] = parseAny("int a[5]; int[7] b; array c[9]; a[b[0]] := c[0] + d[0]").body;
    expect([store, store.index, store.value.left, store.value.right].map(({ size }) => size)).toEqual([
      5n,
      7n,
      9n,
      undefined,
    ]);
  });

  test("a variable is boolean through copies, in any order", () => {
    const source = "print a; a := b; c := b; read d; assert c = d; assert c; x := y";
    expect(typesIn(source)).toEqual({ a: boolean, b: boolean, c: boolean, d: boolean });
    expect(parseAny(source).body[0].value.type).toBe("BooleanVariable");
  });

  test("a name has the next annotation", () => {
    expect(typesIn("var a, b: bool, x, y: int, c: int[2];")).toEqual({
      a: boolean,
      b: boolean,
      c: { kind: "array", size: 2n },
    });
  });

  test("under c-truth, only a declaration makes a boolean", () => {
    expect(typesIn("main() { bool b; c = x < 1; if (c) b = c; }")).toEqual({ b: boolean });
  });
});

test.each([
  ["x := 1;\ny := a[0]", [], "2:7: arrays"],
  ["int a[3];", ["jumps"], "1:5: arrays"],
  ["a[0] := 1; if b then halt", ["arrays", "jumps"], "1:15: booleans"],
  ["if nondet then x := a[0]", undefined, "1:4: choices"],
  ["main() { x = input + 1; }", undefined, "1:10: choices"],
  ["repeat skip until true", undefined, "1:1: jumps"],
])("%j is refused if the extensions are %j", (source, extensions, start) => {
  expect(errorOf(source, { extensions })).toMatch(
    new RegExp(`^${start} are an extension.*the option "extensions"`),
  );
});

test.each([
  ["x := [1, 2, 3]", "1:6: array literals"],
  ["int a[2] = {1, 2};", "1:12: array literals"],
  ["a[0] := 1; b := a", '1:17: "a" is an array, and arrays are not values'],
  ["x := len(a)", "lengths of arrays"],
  ["x := a.length", "lengths of arrays"],
  ["main(int a[]) { }", "array parameters"],
  ["a[1][2] := 3", "1:5: arrays of more than one dimension"],
  ["x := a[1, 2]", "more than one dimension"],
  ["int a[n];", "1:7: the size of an array must be an integer literal"],
  ["int a[0];", "at least one cell"],
  ["var a: array[1..9] of integer;", "its indices start at 0"],
  ["bool a[5];", "arrays of booleans"],
  ["if a[1] then skip", "arrays of booleans"],
  ["b := true; a[0] := b", "arrays of booleans"],
  ["int a; a[1] := 2", '1:8: "a" is an array here, but a number on line 1'],
  ["if b then { int a[2]; } else { int a[3]; }", "another type or size"],
  [
    "x := 1;\nwhile x do skip",
    '2:7: "x" is a boolean here, but a number on line 1: with the dialect setting c-truth',
  ],
  ["b := true; c := b;\nprint c + 1", '2:7: "c" is a number here, but a boolean on line 1'],
  ["x := 1 + (a < b)", "c-truth"],
  ["x = y = 0", "one statement assigns one variable"],
  ["main() { if (x & 1) y = 1; }", "bitwise operators"],
  ["main() { x = !y + 1; }", 'write "!(a + b)" or "(!a) + b"'],
  ["if x := 1 then skip", 'write "=" to compare'],
  ["x := rand(a, 6)", "two integer literals"],
  ["x := [6, 1]", "1:6: there is no integer from 6 to 1"],
  ["x := a or y := 2", '"S [] S"'],
  ["do x > 0 -> x := 0 od", "guarded commands"],
  ["if x > 0 -> skip [] x < 0 -> skip fi", "guarded commands"],
  ["if b then break", '1:11: this "break" is outside any loop'],
  ["L: x := 1; goto L", '"goto" is not supported'],
  ["skip;\nrepeat x := 1", '2:1: this "repeat" is never closed'],
  ["until x > 0", 'an "until" with no "repeat"'],
  ["while x > 0:\nx = 1", "2:1: expected an indented body"],
  ["for i in range(3):\n  x = 1", 'write a "for" loop as'],
  ["program P pre n > 0 post forall i, a[i] > 0 is skip end", "quantifiers"],
  ["assert a > 0 ==> b > 0", "implications"],
  ["x := c ? 1 : 2", "conditional expressions"],
  ["{int fst; int snd} R;", "records"],
  ["type P = record x: int end", "records"],
  ["let x = 1 in print x", '("let … in")'],
  ["begin var x := 1 in skip end", '("let … in")'],
  ["var x : colour;", '1:9: "colour" is not a known type'],
  ["colour x;", '"colour" is not a known type'],
  ["var i : integer;\n r : real;", '2:6: "real" is not a known type'],
  ["main() { output 0 == 1 < 0; }", "1:24: courses disagree on which comparison"],
  ["if unknown then x := 1; y := unknown", '1:30: "unknown" chooses where it is a condition'],
  ["if * and x > 0 then skip", 'within an expression, write "?"'],
  ["x := a[]", "1:7: the index is missing"],
  ["x := a[]\nprint x", "1:7: the index is missing"],
  ["if a[] then skip", "the index is missing"],
  ["int[] a = new int[5];", 'declare an array as "int a[5]"'],
  ["print(x // 2)", '1:9: "//" starts a comment'],
  ["while x // 2 > 0:\n  x = 1", '1:9: "//" starts a comment'],
  ["a /* c */ [0] := 1", "a comment cannot stand between"],
  ["x := a /* c */ [0]", "a comment cannot stand between"],
  ["do x := 1 until x > 0", '1:11: a "do" ends with "while": for "until", start the loop with "repeat"'],
  [
    "{ check }\nread x;\nif x > 0 then { halt }",
    '1:9: expected ":=" after "check", found "}" (if these braces are a comment',
  ],
  ["if (* && x > 0) { print 1 }\nif (*) { print 3 }", '1:5: "*" chooses only on its own'],
  ["assume(* and x > 0)", 'is never closed. For a choice here, write "?"'],
  ["var x: int\n  y: int", '2:3: expected ";" before these names'],
  ["var x: int;\nloop: x := 1", '2:1: "goto" is not supported'],
  ['print(f"{x}")', "f-strings are not supported"],
  ["a = [1, 2]\nprint(a[0])", "1:1: array literals are not supported"],
  ["program P(n) pre n >= 0 is skip end", 'a header with "pre" has no parameters'],
  ["program P\npre { n >= 0 }\npost { r = n }\nis r := n end", "without braces"],
  ["a[0] %= 2", 'there is no "%="'],
  ["a[0], a[1] = a[1], a[0]", "one statement assigns one variable"],
  ["while b:\n  x = 1\nelse:\n  x = 2", '3:1: a loop has no "else"'],
  ["if a:\n  while b:\n    x = 1\n  else:\n    x = 2", '4:3: a loop has no "else"'],
])("refuses %j by its name", (source, message) => {
  expect(errorOf(source)).toContain(message);
});

test("indices, repeats and alternatives count as nesting", () => {
  for (const source of [
    `x := ${"a[".repeat(501)}0${"]".repeat(501)}`,
    "repeat ".repeat(501),
    `${"skip [] ".repeat(501)}skip`,
  ])
    expect(errorOf(source)).toContain("nested deeper than the limit");
});

test("shadowing in nested braces is not blamed on a comment", () => {
  expect(errorOf("{ int x; { int x; x = 1; } }")).toMatch(/^1:16: shadowing.*another name$/);
});

test.each([
  ["program P post y > 0 is\nhalt end", '2: a run that ends here does not check the "post"'],
  ["if a > 0:\n  x = a // 2", '2: read "//" as the start of a comment'],
  ["1: while x > 0 do\n2:   x := 0\n3:   y := 0", '3: read this as coming after the "while"'],
  ["x := brandom; if b then print x", '1: read "brandom" as a variable'],
])("warns about %j", (source, warning) => {
  expect(warningsOf(source)).toEqual([expect.stringContaining(warning)]);
});

describe("a graph", () => {
  const TEXTS = [
    "a[i] += ?",
    "read a[0]",
    "b",
    "nondet",
    "not b and nondet",
    "break",
    "halt",
    "b := x < 1",
    "x := (a < b) + 1",
  ];
  const blocks = TEXTS.map((text, label) => ({ label, text, successors: [] }));

  test("is read from JSON with every extension", () => {
    const graph = cfgFromJson(JSON.stringify({ blocks }));
    expect(graph.blocks.map(({ node }) => show(node))).toEqual(TEXTS);
  });

  test("is built with those that are listed", () => {
    expect(() => createCfg([{ label: 1, text: "a[0] := 1" }])).toThrow(/block 1:.*arrays are an extension/);
    expect(() => createCfg([{ label: 1, text: "x < rand(1, 2)" }])).toThrow(
      /block 1:.*choices are an extension/,
    );
    expect(createCfg(blocks.slice(1, 2), { extensions: ["arrays"] }).blocks[0].node.type).toBe("ReadCell");
  });
});
