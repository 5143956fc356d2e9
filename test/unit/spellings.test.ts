import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { build, definePass, optimize, parse, print, rewrite, run } from "whilec";
import plugin from "../../src/prettier/index.js";
import { whilec } from "../support/cli.js";
import { filesIn, folderWith } from "../support/files.js";
import { treeOf } from "../support/properties.js";

const warningsOf = (source, options) => optimize(source, options).warnings.map(({ message }) => message);
const oneLine = (code) => code.replace(/\s+/g, " ").trim();

test.each(filesIn("test/cases/spellings"))(
  "%s gives 120, at every level and in its own words",
  async (_, source) => {
    const resultOf = (text) => {
      const { output, state } = run(parse(text));
      return output.at(-1) ?? `${state.r}`;
    };
    expect([resultOf(source), warningsOf(source)]).toEqual(["120", []]);
    const formatted = print(parse(source));
    expect(formatted.replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    expect(await format(source, { parser: "while", plugins: [plugin] })).toBe(formatted);
    for (const options of [1, 2, 3].flatMap((level) => [{ level }, { level, keepLayout: true }])) {
      expect(resultOf(optimize(source, { ...options, verify: true }).code)).toBe("120");
    }
  },
);

test.each([
  ["int a = 1, b; var c := read; b = a", "a := 1; read c; b := a"],
  ["program p(input, output);\nvar\n  a, b: integer;\nbegin a := 1 end.", "a := 1"],
  [
    "fun main(a) { x = input; if (x) output a; return x - 1; }",
    "read x; if x != 0 then {print a} else {}; print x - 1",
  ],
  ["int main() { for (int i = 0; i < 3; ++i) x--; }", "i := 0; while i < 3 do {x := x - 1; i := i + 1}"],
  ["proc p(val a, b, res r) is { r := a--b++a }", "r := a - -b + a"],
  ["proc p() is { skip }", "skip"],
  ["print('a = ', a + 1); write 'it''s'", 'print "a = "; print a + 1; print "it\'s"'],
  [
    "if a > 0 then x := 1 elsif a < 0 then x := 2 end",
    "if a > 0 then {x := 1} else {if a < 0 then {x := 2} else {}}",
  ],
  [
    "if a > 0 then x := 1; y := 1\nelse if a < 0 then x := 2\nfi; z := 1",
    "if a > 0 then {x := 1; y := 1} else {if a < 0 then {x := 2} else {}}; z := 1",
  ],
  [
    "// dialect: for-inclusive\nfor i := n downto 1 do x := i endfor",
    "i := n; while i >= 1 do {x := i; i := i - 1}",
  ],
  [
    "{n >= 0} while n > 0 {n >= 0} do n := n - 1 {n = 0}",
    "assert n >= 0; while n > 0 do {assert n >= 0; n := n - 1}; assert n = 0",
  ],
  ["while n > 0 do {n = 1} n := 0 od", "while n > 0 do {assert n = 1; n := 0}"],
  ["while n > 0 do {n > 0} n := 0", "while n > 0 do {assert n > 0; n := 0}"],
  ["// x := 1\nif (a > 0) { n = 0 }", "if a > 0 then {n := 0} else {}"],
  ["[x := 5]^ℓ′; assert [x > 0]^3; [skip]¹²", "[x := 5]^ℓ′; [assert x > 0]^3; [skip]^12"],
  [
    "int := var + for; to := output; return := program; main = elif; elif := pre",
    "int := var + for; to := output; return := program; main := elif; elif := pre",
  ],
  ["program := 1; x := 2 -- note", "program := 1; x := 2"],
  ["{ return x } y := 1", "y := 1"],
])("reads %j", (source, tree) => {
  expect([treeOf(parse(source)), warningsOf(source)]).toEqual([tree, []]);
  expect(treeOf(parse(print(parse(source))))).toBe(tree);
});

test.each([
  ["while a > 0 do a := a - 1; b := 1", "greedy-bodies"],
  ["for i := 1 to 3 do print i", "for-inclusive or for-exclusive"],
  ["y := x -- 1", 'read "--" as the start of a comment'],
  ["x = random", 'to choose any integer, write "?"'],
  ["x := 0; if a > 0 then {x = 1}", "not as an assertion"],
  ["// dialect: for-exclsive\nskip", 'Did you mean "for-exclusive"'],
  ["x := -7; print x / 2", "rounds down"],
])("warns about %j", (source, warning) => {
  expect(warningsOf(source, { level: 2 })).toEqual([expect.stringContaining(warning)]);
});

test.each([
  ["int x; begin int x; x := 1 end; print x", /shadowing.*"x" is declared again/],
  ["x := 1; if x > 0 then { var x := 2 }; print x", /shadowing.*"x" is also used/],
  ["main(a) { var a; }", /shadowing/],
  ["proc p(res r) is { r := 1 % 2 }", /percent-comments/],
  ["while n # 0 do skip", /hash-not-equal/],
  ["main() { if (a) return 1; return 2; }", /early "return" is not supported/],
  ["f(n) { return n; } main() { return f(1); }", /procedures are an extension/],
  ["int f(int n) { return n; }", /procedures are an extension/],
  ["call p(1)", /procedures and functions/],
  ["x := [1, 2, 3]", /array literals/],
  ["x := a.f", /records/],
  ["a.f := 1", /records/],
  ["x = {f: 1}", /records/],
  ["*p := 1", /pointers/],
  ["p := &x", /pointers/],
  ["main() { p = alloc 1; }", /pointers/],
  ["main() { p = null; }", /pointers/],
  ["throw 1", /exceptions/],
  ["x := 1 par x := 2", /parallel composition/],
  ["x := 1 || y := 2", /parallel composition/],
  ["x := 1.", /"\."|only integers/],
])("refuses %j by its name", (source, message) => {
  expect(() => parse(source)).toThrow(message);
});

describe.each([false, true])("after optimizing (keepLayout: %s)", (keepLayout) => {
  const result = (source, options) =>
    oneLine(optimize(source, { keepLayout, verify: true, ...options }).code);

  test.each([
    ["int a, b, c; a = 1; b = 2; print(b);", "int b; b = 2; print(b);"],
    ["int a = 1, b = 2; a = b; print(a);", "int a, b = 2; a = b; print(a);"],
    ["var a, b: integer; begin b := 1; a := 2; write(a) end", "var a: integer; begin a := 2; write(a) end"],
    ["for (i = 0; i < n; i++) { x = 1; print(i); }", "for (i = 0; i < n; i++) { print(i); }"],
    ["for (i = 0; i < n; k++) { print(i); }", "i = 0; while (i < n) { print(i); }"],
    ["x := 1; {n = 0} print n", "assert n = 0; print n"],
    ["proc p(val a res r) is { t := a; r := a }", "proc p(val a res r) is { r := a }"],
    [
      "// dialect: else-required\nif a > 0 then print 1 else x := 1",
      "// dialect: else-required if a > 0 then print 1 else skip",
    ],
  ])("%j", (source, expected) => {
    expect(result(source).replace(/;/g, "")).toBe(expected.replace(/;/g, ""));
  });

  test("a result stays declared, and an elif that is left alone becomes an if", () => {
    expect(result("int a, b; a = a; b = 1;", { level: 2 })).toBe("int a, b; b = 1;");
    expect(result("if false then print 1 elif a > 0 then print 2 fi", { level: 2 })).toBe(
      "if a > 0 then print 2 fi",
    );
  });

  test("a name that a pass makes, or moves out of its block, is declared at the top", () => {
    const run = (program, context) =>
      rewrite(program, {
        Print({ value }) {
          const name = value.type === "Binary" && context.freshName();
          return name ? [build.assign(name, value), build.print(name)] : undefined;
        },
      });
    expect(result("int t; print(t + 1);", { passes: [definePass({ name: "p", run })] })).toBe(
      "int t, t1; t1 := t + 1; print(t1);",
    );
    expect(
      result("if (true) { int t = a * a; print(t, t); } if (true) { int t = b * b; print(t); }", {
        level: 2,
      }),
    ).toBe("int t; t = a * a; print(t, t); t = b * b; print(t);");
  });
});

test("remarks point at the text that the user wrote", () => {
  const { remarks } = optimize("int a = 1, b = 2;\nfor (i = 0; i < n; k++) print(b);");
  expect(remarks.map(({ line, column }) => [line, column])).toEqual([
    [1, 5],
    [2, 20],
  ]);
});

test.each([
  ['write("a"); write(1); write("\\n"); write("b\\nc")', ["a1", "b", "c"]],
  ["write(1); write(2); writeln(3); writeln", ["123", ""]],
  ["write(1); write(2)", ["1", "2"]],
  ['print("a = ", 1); print 2', ["a = 1", "2"]],
  ['print "a\\\\n"', ["a\\n"]],
])("%s is shown as %j", (source, lines) => {
  expect(run(parse(source)).output).toEqual(lines);
});

test("the flag, the config and Prettier's option set the dialect", async () => {
  const source = "for i := 1 to 3 do print i\n";
  const cwd = folderWith({
    "a.while": source,
    "whilec.config.mjs": 'export default { dialect: ["for-exclusive"] };',
  });
  expect(whilec("run a.while", { cwd })).toEqual({ status: 0, stdout: "1\n2\n", stderr: "" });
  expect(whilec("run a.while --dialect for-inclusive", { cwd }).stdout).toBe("1\n2\n3\n");
  expect(whilec("format a.while --write", { cwd }).status).toBe(0);
  expect(whilec("run a.while --dialect greedy", { cwd }).stderr).toContain('Did you mean "greedy-bodies"');
  expect(
    await format("assert a#b", { parser: "while", plugins: [plugin], whileDialect: "hash-not-equal" }),
  ).toBe("assert a # b\n");
});
