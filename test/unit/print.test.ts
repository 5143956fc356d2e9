import { expect, test } from "vitest";
import { build, parse, print } from "whilec";
import { treeOf } from "../support/properties.js";

const format = (source, options) => print(parse(source), options);

test.each([
  ["x:=a-(b-c)", "x := a - (b - c)\n"],
  ["assert a>0 or b>0 and not c=0", "assert a > 0 or (b > 0 and not (c = 0))\n"],
  ["x:=1;\n\n\n\ny:=2 # two\r\n", "x := 1;\n\ny := 2 # two\n"],
  ["\ufeffx:=1;\r\ny:=2", "\ufeffx := 1;\r\ny := 2\r\n"],
  ["while a>0 do {}", "while a > 0 do {}\n"],
  ["while a>0 do {\n// why\n}", "while a > 0 do {\n  // why\n}\n"],
  ["while a>0 do\n  x:=1;\n  y:=2", "while a > 0 do (\n  x := 1;\n  y := 2\n)\n"],
  ["", ""],
])("lays out %j", (source, expected) => {
  expect(format(source)).toBe(expected);
});

test("plain nodes print so that they read back", () => {
  const positive = build.comparison(">", "a", 0);
  const program = build.program([
    build.if(positive, [build.if(positive, [build.skip()])], [build.assign("x", build.binary("-", "a", -1))]),
    build.assign("y", build.negate(build.negate(5))),
    build.print(build.text('say "\\"')),
  ]);
  expect(treeOf(parse(print(program)))).toBe(treeOf(program));
  expect(print(program)).toContain("x := a - -1\n};\ny := -(-(5));");
});

test("long expressions wrap after an operator", () => {
  const source = "while a > 0 do { total := first_term * 1000 + second_term * 100 + third_term * 10 + last }";
  expect(format(source, { printWidth: 44, tabWidth: 4 })).toBe(
    "while a > 0 do {\n    total := first_term * 1000 +\n        second_term * 100 +\n        third_term * 10 + last\n}\n",
  );
});

test.each([
  ["braces", "while a > 0 do {\n\tif b > 0 then {\n\t\tskip\n\t}\n}\n"],
  ["parens", "while a > 0 do (\n\tif b > 0 then (\n\t\tskip\n\t)\n)\n"],
  ["od-fi", "while a > 0 do\n\tif b > 0 then\n\t\tskip\n\tfi\nod\n"],
  ["end", "while a > 0 do\n\tif b > 0 then\n\t\tskip\n\tend\nend\n"],
])("converts to %s", (blocks, expected) => {
  expect(format("while a > 0 do begin if b > 0 then skip end", { blocks, useTabs: true })).toBe(expected);
});

test("a program longer than one piece of the document keeps its indentation and comments", () => {
  const source = `begin\n  while a > 0 do begin\n${"    x := 1; // one\n\n".repeat(1200)}    skip\n  end\nend\n`;
  expect(format(source)).toBe(source);
});

test.each([
  "if a > 0 then { print 1 } /* note */ elif b > 0 then print 2",
  "if a > 0 then {\n}\n// note\nelif b > 0 then {\n  print 2\n}",
])("a comment before an elif stays put once %j is converted to closing words", (source) => {
  const converted = print(parse(source), { blocks: "od-fi" });
  expect(print(parse(converted))).toBe(converted);
});

test("an elif below a comment stays one, if its blocks are already as asked", () => {
  const source = "if a > 0 then {\n  print 1\n}\n// note\nelif b > 0 then {\n  print 2\n}\n";
  expect(print(parse(source), { blocks: "braces" })).toBe(source);
});
