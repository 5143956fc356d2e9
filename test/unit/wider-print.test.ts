import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { build, optimize, print, rewrite } from "whilec";
import plugin from "../../src/prettier/index.js";
import { isSameTree } from "../../src/syntax/equality.js";
import { extensionsOf } from "../../src/syntax/extensions.js";
import { outline } from "../../src/syntax/show.js";
import { parseAny } from "../../src/testing/programs.js";
import { filesIn } from "../support/files.js";

const oneLine = (code) => code.replace(/\s+/g, " ").trim();

test.each(filesIn("test/cases/extensions"))(
  "%s is formatted in its own words, and in every style",
  async (_, source) => {
    const program = parseAny(source);
    const formatted = print(program);
    expect(formatted.replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    expect(await format(source, { parser: "while", plugins: [plugin] })).toBe(formatted);
    for (const blocks of [undefined, "braces", "parens", "od-fi", "end"]) {
      const converted = print(program, { blocks });
      expect(isSameTree(parseAny(converted).body, program.body), converted).toBe(true);
      expect(print(parseAny(converted), { blocks })).toBe(converted);
    }
  },
);

test.each([
  "repeat // again\n  x++ // step\n  // last\nuntil x /* now */ > 3 // done\n",
  "do {\n  a[i /* at */ + 1] *= 2;\n} while (*);\n",
  "x := 1 [] {\n  // other\n  x := 2;\n  y := 3\n} // either\n",
  "program P\n  pre a > 0 // given\n  post b > 0\nis\n  while a > 0\n    inv b > 0 // first\n    inv a >= 0\n  do\n    a := pred(a)\n  end\nend\n",
  "if a > 0: # sign\n  pass\nelif b:\n  havoc x, y\nelse:\n  for (;;):\n    break\n",
  "a[i]--\nprint a[i]\n",
  "[x := 1;]1\nwhile [x > 0]2 do\n  [x := x div 2;]3\n",
  "var a, b : bool, x : nat;\na := b = false\n",
  "var\n  i, j : integer;\n  k : integer; // third\n  b : boolean;\nprint b\n",
  "for (bool b = true; b; b = false) {\n  assume(*);\n}\n",
  "while x < 0:\n  (y = 1)\n  print(y)\n",
])("%j is formatted as it is", (source) => {
  expect(print(parseAny(source))).toBe(source);
});

test.each([
  ["var c: int[2 /* k */];", "var c: int[2]; /* k */\n"],
  ["var b: /* c */ bool;", "var b: bool; /* c */\n"],
])("the comment in the type of %j is written once", (source, formatted) => {
  expect(print(parseAny(source))).toBe(formatted);
});

test.each([
  ["read n\nwhile n > 0:\n  d = 1\nprint(n)\n", "read n\nwhile n > 0:\n  pass\nprint(n)\n"],
  [
    "var i, j : integer;\n  b : boolean;\n  k : integer;\nread i, k;\nj := 1;\nprint i + k\n",
    "var\n  i : integer;\n  k : integer;\nread i, k;\nprint i + k\n",
  ],
])("%j is optimized in its own style", (source, code) => {
  expect(optimize(source, { extensions: "all" }).code).toBe(code);
});

test("a clause of a header gets no separator when the next one goes", () => {
  const { code } = optimize("program P pre x >= 0 post true is x := 1 end", { level: 3, keepLayout: true });
  expect(code).toBe("program P pre x >= 0 is x := 1 end");
});

test("an if before a [] keeps its layout", () => {
  const kept = "if x > 0 then\n  x := 1\n[] x := 2;\nprint x";
  expect(optimize(`d := 1;\n${kept}`, { extensions: "all", keepLayout: true }).code).toBe(kept);
});

test("a colon gives way to brackets if nothing is indented", () => {
  expect(print(parseAny("while b:\n  x = 1\n  y = 2"), { tabWidth: 0 })).toBe(
    "while b do (\nx = 1\ny = 2\n)\n",
  );
});

test("a comment does not make one word of `end while`", () => {
  expect(print(parseAny("do begin skip end while (/* c */ b) < 4"))).toContain("end while (/* c */ (b) < 4)");
});

test("braces go if what is left in them would be read as a comment", () => {
  const program = parseAny("x := 1; { y := 2; halt }");
  expect(print({ ...program, body: program.body.toSpliced(1, 1) })).toBe("x := 1;\nhalt\n");
});

describe("a tree that was built", () => {
  const [b, less] = [build.booleanVariable("b"), build.comparison("<", "x", 1)];
  const input = { type: "Input" };

  test.each([
    [[build.read("b"), build.print(b)], "bool b; read b; print b"],
    [[build.assign("c", b), build.assert(b)], "c := b; assert b"],
    [[build.store(build.cell("a", 0, 5), build.cell("u", 1))], "int a[5]; a[0] := u[1]"],
    [
      [build.assign("b", build.nondet()), build.print(build.nondet())],
      "bool b; b := ?; print nondet and true",
    ],
    [[build.assume(build.not(build.nondet())), build.read("nondet")], "assume not ?; read nondet"],
    [
      [build.assign("y", build.indicator(less)), build.assert(b)],
      "// dialect: c-truth bool b; y := x < 1; assert b",
    ],
    [[build.assign("y", input)], "y := read"],
    [
      [build.print(build.negate(input)), build.print(less)],
      'main() { output -input; if x < 1 then { output "true" } else { output "false" } }',
    ],
    [
      [{ type: "For", test: less, body: [build.continue()], step: [build.read("x")] }],
      "for (; x < 1; x := read) do { continue }",
    ],
  ])("%# is printed with what it needs", (body, text) => {
    expect(oneLine(print(build.program(body)))).toBe(text);
  });
});

describe.each([false, true])("after a pass (keepLayout: %s)", (keepLayout) => {
  /** The text after a pass that removes each statement that mentions 777, and applies `visitor`. */
  function after(source, visitor = {}) {
    const isMarked = ({ value, test }) =>
      [value, value?.right, test?.right].some((node) => node?.value === 777n);
    const run = (tree) =>
      rewrite(tree, { Statement: (node) => (isMarked(node) ? null : undefined), ...visitor });
    const passes = [{ name: "edit", extensions: "all", run }];
    const { code, warnings } = optimize(source, { passes, keepLayout, extensions: "all", liveOut: "none" });
    expect(warnings.filter(({ message }) => message.includes("laid out anew"))).toEqual([]);
    return oneLine(code);
  }

  test.each([
    ["read b; b := x < 777; print b", "bool b; read b; print b"],
    ["var x, b; b := x < 777; print b; print x", "var b: bool; var x; print b; print x"],
    ["int a[5], x, c[2]; a[0] = 777; x = c[1];", "int x, c[2]; x = c[1];"],
    ["var x, y: nat, b: bool; y := 777; b := x > 0", "var x: nat, b: bool; b := x > 0"],
    ["var i, j: integer; f: boolean; j := 777; f := i > 0", "var i: integer; f: boolean; f := i > 0"],
    ["havoc x, y; x := 777 [] y := 1", "havoc x, y; skip [] y := 1"],
    ["x := 1 [] y := 777", "if ? then ( x := 1 )"],
    ["repeat x := 777; y := 1 until y > 0", "repeat y := 1 until y > 0"],
    ["while b:\n  x = 777\nprint(y)", "while b: pass print(y)"],
    ["for (i = 777; i < n; i++) { continue; }", "for (; i < n; i++) { continue; }"],
    ["for i := 777 to n do continue", "for (; i <= n; i := i + 1) do continue"],
    ["program P pre a > 777 post b > 0 is b := 1 end", "program P post b > 0 is b := 1 end"],
    ["while b inv x > 777 inv y > 0 do skip", "while b inv y > 0 do skip"],
    ["x := 777; a[0] := 1; {a[0] = 1}", "a[0] := 1; {a[0] = 1}"],
  ])("%j loses its marked statements", (source, result) => {
    expect(after(source)).toBe(result);
  });

  test("operands change in place", () => {
    const visitor = { Variable: ({ name }) => (name === "k" ? build.binary("+", "i", 2) : undefined) };
    expect(after("a[k] += succ(k) mod k; read a[k], x; a[k]++; do { skip } while (k > 0)", visitor)).toBe(
      "a[i + 2] += succ(i + 2) mod (i + 2); read a[i + 2], x; a[i + 2]++; do { skip } while (i + 2 > 0)",
    );
    expect(after("main() { if (!k && a[k]) x = k < 1; }", visitor)).toBe(
      "main() { if (!(i + 2) && a[i + 2]) x = i + 2 < 1; }",
    );
  });

  test("a loop that gains a continue before its step is no longer a for", () => {
    expect(after("for (i = 0; i < n; i++) { skip; }", { Skip: () => build.continue() })).toBe(
      "i = 0; while (i < n) { continue; i++; }",
    );
  });

  test("a post that is no longer last becomes an assert", () => {
    const Body = (body) => (body.at(-1).type === "Assert" ? [...body, build.halt()] : undefined);
    expect(after("program P post b > 0 is b := 1; end", { Body })).toBe(
      "program P is b := 1; assert b > 0; halt; end",
    );
  });

  test("a loop with a number for its test becomes another statement", () => {
    const While = () => build.assign("x", 1);
    expect(after("main() { while (a[0]) x = 2; }", { While })).toBe("main() { x = 1; }");
  });

  test("a whole value that becomes `input` is a read", () => {
    expect(after("main() { x = input + 0; }", { Binary: ({ left }) => left })).toBe("main() { x = input; }");
  });
});

describe("a word such as nondet", () => {
  test.each([
    "bool b; b := nondet; while x < 3 do { if b then print x; x++ }",
    "b := brandom; print b; print not b",
    "bool b; print b = nondet",
    "print unknown = (x < 1)",
    "main() { bool b; b = nondet; if (b) output 1; if (b) output 2; }",
  ])("chooses once in %j, and keeps its spelling", (source) => {
    const { code, program, warnings } = optimize(source, { extensions: "all", level: 3 });
    expect(outline(program.body).match(/nondet/g)).toHaveLength(1);
    expect(outline(parseAny(code).body)).toBe(outline(program.body));
    expect([...extensionsOf(program)]).toContain("choices");
    expect(code).toContain(/nondet|brandom|unknown/.exec(source)[0]);
    expect(warnings).toEqual([]);
  });

  test.each([
    "if false then { nondet := true }; b := nondet; while b do { print 1 }; print b",
    "if false then { random := true }; print random = true; assert random",
  ])("stays a variable when %j no longer writes it", (source) => {
    const { code } = optimize(source, { extensions: "all", level: 2 });
    expect(code).toMatch(/^bool (nondet|random);/);
    expect([...extensionsOf(parseAny(code))]).toEqual(["booleans"]);
  });
});
