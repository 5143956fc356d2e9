import { expect, test } from "vitest";
import { optimize, parse, print } from "whilec";
import { isSameProgram } from "../../src/syntax/edit/reads-back.js";
import { parseAny } from "../../src/testing/programs.js";
import { treeOf } from "../support/properties.js";

function read(source) {
  const warnings = [];
  const program = parse(source, { extensions: "all", onWarning: ({ message }) => warnings.push(message) });
  return { tree: treeOf(program), warnings };
}

test.each([
  ["x := 1; a[0] := 1; { x > 0 and even } print x", "x := 1; a[0] := 1; print x"],
  ["b := x < 1; { x > 0 and b } print x", "b := x < 1; assert x > 0 and b; print x"],
  ["b := false; {not b} { !b } { not used }", "b := false; assert not b; assert not b"],
  ["b := x < 1; while x > 0 {not b} do x := 0", "b := x < 1; while x > 0 do {assert not b; x := 0}"],
  ["b := true; {!b} while b do { break }", "b := true; assert not b; while b do {break}"],
  ["{ some prose } a[0] := 1; { a[0] > 0 }", "a[0] := 1; assert a[0] > 0"],
  ["x := 3 mod 2; { some prose } { x mod 2 = 1 } { x }", "x := 3 % 2; assert x % 2 = 1"],
  ["a[0] := 1; while x < 1 do { break # x = 1\n}; skip", "a[0] := 1; while x < 1 do {break}; skip"],
  ["a[0] := 1; if x < 1 then { /* true */ halt } skip", "a[0] := 1; if x < 1 then {halt} else {}; skip"],
  ["a[0] := 1; { true_count } { a[0] /* > 0 */ }", "a[0] := 1"],
  ["while (i < 3) { a[i] = 0 }\nprint i", "while i < 3 do {a[i] := 0}; print i"],
  ["output := 3; {output -1 > 0}", "output := 3; assert output - 1 > 0"],
  ["read output; x := 1; {output -1 > 0}", "read output; x := 1; assert output - 1 > 0"],
  ["x := 1; /* output = 2 */ if x > 0 then {output -x < 1}", "x := 1; if x > 0 then {print -x < 1} else {}"],
  [
    'x := 1; print "write = "; if b then {write -x < 1}',
    'x := 1; print "write = "; if b then {print -x < 1} else {}',
  ],
  ["x := 1; {output - 1 > 0}", "x := 1; assert output - 1 > 0"],
])("the braces of %j are code where they can be", (source, tree) => {
  expect(read(source)).toEqual({ tree, warnings: [] });
});

test.each([
  ["{ x mod 2 = 0 }\nprint 3", "print 3"],
  ["x = 3;\n{ succ(x) = 0 }\nprint x", "x := 3; print x"],
  ["x = 3;\n{ a[i] = 0 }\nprint x", "x := 3; print x"],
  ["x := 3; { x mod 2 = 0 } print x", "x := 3; print x"],
  ["x := 3; { halt } print x", "x := 3; print x"],
  ["{ some prose } a[0] := 1; { halt }", "a[0] := 1"],
  ["b = false; {b}", "b := false"],
  ["found := false; { found }\ni := 0; { index }", "found := false; i := 0"],
  ["a[0] := 1; if x > 0 { a[0] > 0 } then skip", "a[0] := 1; if x > 0 then {skip} else {}"],
])("the braces of %j are a comment, with a warning", (source, tree) => {
  expect(read(source)).toEqual({ tree, warnings: [expect.stringContaining("braces as a comment")] });
});

test.each([
  ["d := 1; { some prose here }\na[0] := 1;\n{ halt }\nprint a[0]", "/* halt */"],
  ["d := 1; { some prose here }\na[0] := x;\n{ bool y }\nprint a[x]", "/* bool y */"],
  ["x := 3;\n{ x mod 2 = 0 }\nprint x", "{ x mod 2 = 0 }"],
  ["x := 3;\n{ r = n! }\nprint x", "/* r = n! */"],
  ["c[0] := 1; x := y + z;\n{ a[0] > 0 }\nprint x * x", "assert a[0] > 0"],
  ["b := b; read x;\nwhile x > 0 {not c} do x := x - 1;\nb := not c; print x", "assert not c"],
])("the braces of %j keep their class when it is optimized", (source, expected) => {
  for (const keepLayout of [false, true]) {
    const { code, program } = optimize(source, { level: 2, extensions: "all", keepLayout });
    expect(code).toContain(expected);
    expect(isSameProgram(parseAny(code), program), code).toBe(true);
    expect(print(parseAny(code))).toContain(expected);
  }
});

test("one word in braces is an assertion only with a warning", () => {
  expect(read("bool b; b := false; {b} print 1")).toEqual({
    tree: "b := false; assert b; print 1",
    warnings: [expect.stringContaining("braces as an assertion")],
  });
});

test("in a file that assigns with =, the warning takes braces with an = for an assignment", () => {
  expect(read("x = 1;\n{ y = x mod 2 }").warnings).toEqual([expect.stringContaining("remove the braces")]);
});

test.each(["print", "write", "writeln", "output", "PRINT"])("{%s -x < 1} prints a condition", (word) => {
  for (const around of [
    "do S while x > 1",
    "if x > 0 then S",
    "while x > 1 do S; a[0] := 1",
    "a[0] := 1; S",
  ]) {
    for (const value of ["-x < 1", "-7 < x or x = 2", "-a[0] = 1"]) {
      const withBody = (body) => parseAny(`x := 1; ${around.replace("S", body)}`);
      expect(treeOf(withBody(`{${word} ${value}}`))).toBe(treeOf(withBody(`{${word} ${value};}`)));
    }
  }
});

test.each([
  "x := 1; print x; {y := 1; x = 2}; print x",
  "x := 1; if x > 0 then {y := 1; x = 2} fi; print x",
  "x := 1; while x < 2 do {y := 1; x = x + 1} od; print x",
  "x := 1; do {y := 1; x = x + 1} while x < 3; print x",
  "x := 1; repeat {y := 1; a[x] = 4} until x > 0; print a[1]",
  "x := 1; c := false; if x > 0 then {y := 1; b = c or x = 1}; print b",
  "x = 1; print x; {y = 1; x = 2}; z := 3; print x + z",
])("an assignment that is left alone in the braces of %j does not become an assertion", (source) => {
  for (const options of [{}, { keepLayout: true }, { blocks: "braces" }]) {
    const { code, program } = optimize(source, { extensions: "all", ...options });
    expect(code).not.toContain("y");
    expect(isSameProgram(parseAny(code), program), code).toBe(true);
  }
});

test("a file that mixes the signs of assignment keeps them where they read back", () => {
  expect(optimize("x := 1; y := 2; z = x; print z").code).toBe("x := 1;\nz = x;\nprint z\n");
});

test.each([
  ["while (x < 3) {\n  x = x + 1\n}\ndo {\n  y = y + 1\n} while (y < 4)\nprint y"],
  ["while x < 3 {\n  x = x + 1\n}\ndo\n  y = y + 1\nwhile y < 4\nprint y"],
  ["while (x < 3) { x = x + 1 } do { y = y + 1 } while (y < 4); print y"],
  ["while (x < 3) { x = x + 1 }\ndo { y := y + 1 } while (y < 4)\nprint y"],
])("the braces before the do-while loop of %j are a body", (source) => {
  expect(read(source).tree).toBe("while x < 3 do {x := x + 1}; do {y := y + 1} while y < 4; print y");
});

test.each([
  "while x < 3 { y = 0 } do x = x + 1 od",
  "while x < 3\n  { y = 0 }\ndo x = x + 1 od",
  "while x < 3\n  { y = 0 }\ndo x := x + 1",
])("the braces of %j are an invariant", (source) => {
  expect(read(source)).toEqual(read("while x < 3 do assert y = 0; x := x + 1 od"));
});

test.each([
  "while x < 3\n  { y = 0 }\ndo x := x + 1 od;\nprint +",
  "while (x < 3)\n  { x = x + 1 }\ndo { y = 1 } while (y < 0);\nprint +",
])("the error in %j is that of the reading that gets further", (source) => {
  expect(() => read(source)).toThrow(expect.objectContaining({ line: 4 }));
});

test("a body that is left with one assignment before a do-while loop reads back", () => {
  const source = "while (x < 3) {\n  z = 1\n  x = x + 1\n}\ndo {\n  x = x + 1\n} while (x < 9)\nprint x";
  for (const keepLayout of [false, true]) {
    const { code, program } = optimize(source, { extensions: "all", keepLayout });
    expect(code).not.toContain("z");
    expect(isSameProgram(parseAny(code), program), code).toBe(true);
  }
});

test.each([
  ["x := 0; do { x = x + 1 } while (x < 3); print x", "x := 0; do {x := x + 1} while x < 3; print x"],
  ["x := 0; repeat { x = x + 1 } until x > 3", "x := 0; repeat {x := x + 1} until x > 3"],
  ["if b then x := 0 fi; do {a[x] = 1}\nwhile b", "if b then {x := 0} else {}; do {a[x] := 1} while b"],
])("the braces that are all of the loop in %j assign, with a warning", (source, tree) => {
  expect(read(source)).toEqual({ tree, warnings: [expect.stringContaining("as a body that assigns")] });
});

test.each([
  "x := 0; repeat {x = 0} y := 1 until x < 3; print x",
  "x := 0; do { {x = 0} y := 1 } while x > 3; print x",
])("the assertion that is left alone in the loop of %j stays one", (source) => {
  for (const keepLayout of [false, true]) {
    const { code } = optimize(source, { extensions: "all", keepLayout });
    expect(read(code).tree).toContain("{assert x = 0}");
  }
});

test.each([
  "write := 1; if write > 0 then {y := 2; write -1 < 1}",
  "write := 1; if true then write -1 > 1 fi",
  "output := 1; do {y := 2; output -1 < 1} while false; print output",
  'x := 1; print "print = "; if x > 0 then {y := 2; print -x < 1 or x = 2}',
  "x := 1; print = 2; if x > 0 then {y := 2; print -x < print}; do {y := 1; x = 2} while x < 0; print x",
])("the printed condition of %j does not become an assertion", (source) => {
  for (const options of [{}, { keepLayout: true }, { blocks: "braces" }]) {
    const { code, program } = optimize(source, { extensions: "all", ...options });
    expect(isSameProgram(parseAny(code), program), code).toBe(true);
  }
});
