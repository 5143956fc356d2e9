import { describe, expect, test } from "vitest";
import { parse } from "whilec";
import { treeOf } from "../support/properties.js";

function read(source) {
  const warnings = [];
  const program = parse(source, { onWarning: ({ line, message }) => warnings.push(`${line}: ${message}`) });
  return { tree: treeOf(program), warnings };
}

function errorOf(source) {
  try {
    return `accepted as ${treeOf(parse(source))}`;
  } catch ({ line, column, message }) {
    return `${line}:${column}: ${message}`;
  }
}

test.each([
  ["x := 1\nwhile y > 0 do\ny := y - 1;\nx := 2;", "x := 1; while y > 0 do {y := y - 1}; x := 2"],
  ["x := a - b - c * -2 % d", "x := a - b - c * -2 % d"],
  ["assert not a = b or c < d and true", "assert not (a = b) or (c < d and true)"],
  [
    "if a > 0 then if b > 0 then x := 1 else x := 2",
    "if a > 0 then {if b > 0 then {x := 1} else {x := 2}} else {}",
  ],
  ["if a > 0 then x := 1; else x := 2;", "if a > 0 then {x := 1} else {x := 2}"],
  ["while a > 0 do x := 1; y := 2 od; z := 3", "while a > 0 do {x := 1; y := 2}; z := 3"],
  ["begin while a > 0 do x := 1;\ny := 2 end", "while a > 0 do {x := 1}; y := 2"],
  ["begin while a > 0 do x := 1; y := 2 end end", "while a > 0 do {x := 1; y := 2}"],
  ["while (a > 0) { x -= y - 1 } z = 3", "while a > 0 do {x := x - (y - 1)}; z := 3"],
  ["(while a > 0 do x := 1); (y := 2)", "while a > 0 do {x := 1}; y := 2"],
  ["input a, b; x := read; READ(y)", "read a; read b; read x; read y"],
  ["writeln; write('it\\'s'); Print “a”", 'print ""; print "it\'s"; print "a"'],
  ["end := done + input; mod := val'", "end := done + input; mod := val'"],
  ["x\u00a0≔\t2 × 3 − 1 -- minus\n", "x := 2 * 3 - 1"],
  ["{ set x } x := 1 { done }", "x := 1"],
  ["while [x > 0]^2 do [x := x - 1]^3", "while [x > 0]^2 do {[x := x - 1]^3}"],
  ["", ""],
  ["(* only *) // comments", ""],
])("reads %j", (source, tree) => {
  expect(read(source)).toEqual({ tree, warnings: [] });
});

test.each([
  [
    "while a > 0 do\n  x := 1;\n  y := 2;\nz := 3",
    "while a > 0 do {x := 1; y := 2}; z := 3",
    /^1: read lines 2 to 3 as the body/,
  ],
  ["while a > 0 do x := 1;\n  y := 2", "while a > 0 do {x := 1}; y := 2", /^2: read this as coming after/],
  [
    "if a > 0 then\n  if b > 0 then x := 1\nelse x := 2",
    "if a > 0 then {if b > 0 then {x := 1} else {x := 2}} else {}",
    /^3: .*nearest "if"/,
  ],
  ["while a > 0 do {\n  x := 1;\ny := 2\n}", "while a > 0 do {x := 1; y := 2}", /^3: .*not indented/],
  ["x := input; print x", "x := input; print x", /^1: read "input" as a variable/],
  [
    "if a > 0 then x := 1 else { nothing to do } fi",
    "if a > 0 then {x := 1} else {}",
    /^1: .*leaves the body empty/,
  ],
])("says how it read %j", (source, tree, warning) => {
  expect(read(source)).toEqual({ tree, warnings: [expect.stringMatching(warning)] });
});

test.each([
  ["x := 1 +", /^1:9: expected a number, a variable or a condition, found the end of the file/],
  ["x := 1\ny 2", /^2:3: expected ":=" after "y"/],
  ["x := 1 y := 2", /^1:8: expected ";" or a new line/],
  ["if x > 0 x := 1", /^1:10: expected "then"/],
  ["if x + 1 then skip", /^1:4: expected a condition, found a number/],
  ["x := 1 + (a < b)", /^1:8: "\+" needs a number, found a condition/],
  ["assert a < b < c", /join comparisons with "and"/],
  ["x := true", /^1:1: booleans are an extension/],
  ["x := --y", /^1:6: .*write "-\(-x\)"/],
  ["while n # 0 do skip", /^1:9: .*write "!="/],
  ["x := 3q", /^1:6: .*write "3 \* q"/],
  ["while x =< 3 do skip", /write "<=" and not "=<"/],
  ["x := 1.5", /only integers/],
  ["% a comment\nx := 1", /^1:1: .*write "\/\/"/],
  ["x := 1 % one more", /^1:8: .*write "\/\/"/],
  ["proc f(x) is skip end", /procedures are an extension/],
  ["x := f(1)", /procedures and functions are not supported/],
  ["a[1] := 2", /^1:2: arrays are an extension/],
  ["try x := 1 catch skip", /exceptions .* are not supported/],
  ["x := 1;\nwhile a > 0 do\n  while b > 0 do\n    skip\n  od", /^2:1: this "while" is never closed/],
  ["while a > 0 do {\n  skip", /^1:16: this "\{" is never closed/],
  ["while a > 0 do { prnt x }; y := 1", /^1:23: expected ":=" after "prnt"/],
  ["x := 1 /* oops", /^1:8: .*never closed/],
  ['print "oops', /^1:7: .*no closing quote/],
  ["[x := 1]^1; [y := 1]^1", /^1:13: the label 1 is already used/],
])("refuses %j", (source, error) => {
  expect(errorOf(source)).toMatch(error);
});

describe("limits", () => {
  const nested = (depth) => `${"if a > 0 then {".repeat(depth)}x := 1${"}".repeat(depth)}`;
  const bracketed = (depth) => `x := ${"(".repeat(depth)}1${")".repeat(depth)}`;
  const long = (operators) => `x := 1${" + 1".repeat(operators)}`;

  test.each([
    [nested, 500, /limit of 500 levels/],
    [bracketed, 500, /limit of 500 levels/],
    [long, 2000, /limit of 2,000 operators/],
  ])("%# holds exactly", (make, limit, error) => {
    expect(errorOf(make(limit))).toMatch(/^accepted/);
    expect(errorOf(make(limit + 1))).toMatch(error);
    expect(errorOf(make(100_000))).toMatch(error);
  });

  test.each([
    ["if a > 0 then\n", "end\n"],
    ["while a > 0 do begin\n", "end\n"],
    ["begin\n", "end\n"],
    ["while a > 0 do\n", "od\n"],
  ])("%j is refused where it gets too deep, before the rest is read", (opener, closer) => {
    expect(errorOf(`${opener.repeat(500)}x := 1\n${closer.repeat(500)}`)).toMatch(/^accepted/);
    expect(errorOf(`${opener.repeat(600)}@\n${closer}`)).toMatch(/^501:1: .*limit of 500 levels/);
  });

  // With backtracking these would not end in a lifetime.
  test("errors deep inside nesting are found", () => {
    expect(errorOf(`x := ${"(".repeat(60)}1`)).toMatch(/expected "\)"/);
    expect(errorOf(`${"(".repeat(60)}x := `)).toMatch(/^1:65: expected a number/);
    expect(errorOf(`${"if a > 0 then ".repeat(200)}x := /`)).toMatch(/^1:2806: expected a number/);
  });
});

describe("braces in a file with no braced body", () => {
  test.each([
    ["int x, y; x = 1; y = 0;\n{ int x; x = 2; y = x; }\nprint(y);", /^2:\d+: .*shadowing/],
    ["x = 1;\n{ x = x +; }\nprint(x);", /^2:10: /],
    ["x = 1;\n{ x = x + }\nprint(x);", /^2:11: /],
    ["x = 1; // not :=\n{ x = x + }\nprint(x);", /^2:11: /],
    ["x = 1;\n{ x += ; // add one to it\n}\nprint(x);", /^2:8: /],
    ["x = 1;\n{ x = 2; this is no statement }\nprint(x);", /^2:\d+: /],
    ["x = 1;\n{ print x + }", /^2:13: /],
    ["x = 1;\n{ a[x] = 2; }", /^2:\d+: .*arrays/],
    ["x = 1;\n{ x++; break }", /^2:\d+: .*outside any loop/],
    ["x := 1;\n{ prnt x; }", /^2:8: /],
    ["x := 1;\n{ f(x); }", /^2:\d+: .*procedures/],
    ["x := 1;\n{ var x; x = 2 };\nprint x", /shadowing/],
    ["x = 1;\n{\n y = 2\n prnt y\n}\nprint(y)", /^4:\d+: /],
    ["x = 1;\n{ unsigned long y = 2; }\nprint(y)", /^2:\d+: /],
    ["x := 1;\n{ print x; prnt x }", /^2:\d+: /],
    ["x := 1;\n{ print x + }", /^2:\d+: /],
    ["x := 1;\n{ print(x }", /^2:\d+: /],
    ["x := 1;\n{ x += }", /^2:\d+: /],
    ["{ my program }\nx := 1;\n{ x++ }\nprint x", /^\d:1: /],
    ["{ my program }\nx := 1;\n{ output(x) }", /^\d:1: /],
    ["{ initialize; }\nx := 1", /^1:\d+: .*if these braces are a comment, use "\/\/"/],
    ["{ doubles it } x = 1;\n{ x = x +; }", /^2:10: /],
  ])("are code, and an error, in %j", (source, error) => {
    expect(errorOf(source)).toMatch(error);
  });

  test.each([
    ["x := 1", "{ r = n! }"],
    ["x := 1", "{ gcd(a, b) }"],
    ["x := 1", "{ while x > 0 }"],
    ["x := 1", "{ print n! }"],
    ["x := 1", "{ pre: n >= 0; post: r = n! }"],
    ["x := 1", "{ first halve the number; }"],
    ["x := 1", "{ i++ in C }"],
    ["x = 1", "{ now x = 1 }"],
    ["x = 1", "{ x >= 0 }"],
    ["x = 1", "{ inv: r = x * y }"],
    ["x = 1", "{ print the result }"],
  ])("are a comment in %s; %s", (code, comment) => {
    expect(read(`${code}; ${comment}\nprint x`)).toEqual({ tree: "x := 1; print x", warnings: [] });
  });
});

test("an assert in braces may start with a minus", () => {
  expect(read("x := 1; if x > 0 then { assert -x <= 0 }").warnings).toEqual([]);
  expect(read("x := 1; { assume -x <= 0 }; print x").tree).toBe(read("x := 1; assume -x <= 0; print x").tree);
});
