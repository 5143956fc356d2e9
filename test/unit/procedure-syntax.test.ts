import { __debug, format } from "prettier";
import { describe, expect, test } from "vitest";
import { build, optimize, parse, print, rewrite, run, show } from "whilec";
import plugin from "whilec/prettier";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { isSameProgram } from "../../src/syntax/edit/reads-back.js";
import { parseLoneStatement, parseLoneTest } from "../../src/syntax/parse/lone-block.js";
import { parseAny } from "../../src/testing/programs.js";
import { filesIn } from "../support/files.js";
import { treeOf } from "../support/properties.js";
import { errorOf } from "../support/reading.js";
import { reshaper } from "../support/reshape.js";
import { scrambler } from "../support/scramble.js";

const extensions = "all";
const outputOf = (source, options) => run(parse(source, { extensions, ...options })).output.join(" ");

function warningsOf(source) {
  const warnings = [];
  parse(source, {
    extensions,
    onWarning: ({ line, column, message }) => warnings.push(`${line}:${column}: ${message}`),
  });
  return warnings;
}

test.each([
  ["proc f(val a, b, res r) is r := a - b end; call f(5, 2, x); print x", "3"],
  ["procedure f(res r, val a) is r := a end f(x, 4); print x", "4"],
  ["PROC f(VAL a, RES r) IS BEGIN r := a END; CALL f(1, x); PRINT x", "1"],
  ["begin proc f(val a, res r) is^1 [r := a]^2 end^3; [call f(7, x)]^4_5; [print x]^6 end", "7"],
  ["begin proc f(val a, res r) is¹ [r := a]² end³; [call f(7, x)]⁴₅; [print x]⁶ end", "7"],
  ["var x := 3;\nproc p is x := x * 2;\ncall p; print x", "6"],
  ["procedure f(a, b; q, r) begin q := a / b; r := a % b end; f(7, 2; x, y); print x; print y", "3 1"],
  ["procedure f(; r) begin r := 2 end; procedure g(a;) begin print a end; f(; x); g(x;)", "2"],
  [
    "proc f(a:int) returns (q:int, r:int) var t:int; begin t = a; q = t; r = 1; end\nvar\nx:int, y:int;\nbegin (x, y) = f(4); print x + y; end",
    "5",
  ],
  ["proc f(a:int) returns () begin print a; end begin () = f(4); end", "4"],
  ["f(a) { return a + 1; } main() { return f(f(1)); }", "3"],
  ["fun f(a) = { return a * 2; }\nreturn f(4);", "8"],
  [
    "int f(int a);\nint g = 2;\nvoid say(void) { print(g); }\nint f(int a) { return a + g; }\nint main() { say(); return f(1); }",
    "2 3",
  ],
  ["def f(n):\n    if n < 1:\n        return 1\n    return n * f(n - 1)\nprint(f(4))", "24"],
  ["function f(n)\n  if n > 0 then return 1 end\nend\nprint(f(1)); print(f(0))", "1 0"],
  ["proc f(a)\n  print a;\nendp\nf(2)", "2"],
  [
    "program p; var x: integer; procedure q(a: integer; b: boolean); begin if b then x := a end; begin q(8, true); write(x) end.",
    "8",
  ],
  [
    "fun less(a, b) { return a < b } fun pick(c, a) { if c then return a } print pick(less(1, 2), 5); print less(2, 1)",
    "5 false",
  ],
  [
    "fun f(a) { b := a < 1; return b } fun g(a) { int b[2]; b[1] := a; return b[1] } b := 3; print f(b); print g(b)",
    "false 3",
  ],
  ["fun succ(a) { return a + 2 } fun mod(a, b) { return 9 } print succ(1) + pred(1); print mod(1, 2)", "3 9"],
  ["fun f(a) { return a } call := 1; proc := 2; res := f(call + proc); print res", "3"],
  ["fun f() { if false then { x := read () }; return 1 } print f()", "1"],
  ["fun f(n) local i { for i := n, i > 0, i := i - 1 do write(i) od } f(2)", "2 1"],
  ["main() { if (1) return 1; return 2; }", "1"],
  ["int a = 1;\nvoid f() { a++; if (a > 2) return; print(a); }\nvoid main() { f(); f(); return; f(); }", "2"],
  [
    "function f(n: integer): integer; begin if n = 0 then f := 1 else f := n * f(n - 1) end; print f(4)",
    "24",
  ],
  ["function odd(n: integer): boolean; begin odd := n mod 2 = 1 end; print odd(3)", "true"],
  ["var f; function f(n) { f := n } x := f(2); print x; print f", "0 2"],
  ["procedure r := f(n): begin r := n + 1 end\nbegin print(f(f(1))) end", "3"],
  ["f(int a) -> int begin return a + 1 end\ng() begin print f(1) end\ng()\nbegin print 3 end", "2 3"],
  ["def f(n):\n  if n > 1 then\n    return 1\n  end\n# no code\n  return 2\nend;\nprint f(1)", "2"],
  ["def f():\n  print 1\nend := 2; f(); print end", "1 2"],
  ["var t; fun f(a) local t, u { t := a; u := t > 1; print u } f(2); print t", "true 0"],
  ["function f(a)\n  local t = a\n  return t\nend\nlocal = 3; print(f(local))", "3"],
])("%j prints %s, also once it is formatted", (source, output) => {
  const formatted = print(parseAny(source));
  expect([outputOf(source), outputOf(formatted)]).toEqual([output, output]);
  expect(formatted.replace(/[\s;]/g, "")).toBe(source.replace(/[\s;]/g, ""));
  expect(print(parseAny(formatted))).toBe(formatted);
  expect(warningsOf(source)).toEqual([]);
});

test.each([
  ["return /* a\nb */ g()", "1 2"],
  ["return // a\n    g()", "1 2"],
  ["return /* a */\n  /* b\n      */ g()", "0"],
])("a line break within a comment does not end %j", (statement, output) => {
  expect(outputOf(`fun g() { print 1; return 2 }\nfun f() {\n  ${statement}\n}\nprint f()`)).toBe(output);
});

test("a call whose callee the program lacks is printed", () => {
  const calls = [[], ["x"], ["x", "y"]].map((targets) => build.call("f", [1], targets));
  expect(print(build.program(calls))).toBe("f(1);\nx := f(1);\n(x, y) := f(1)\n");
});

describe("scope", () => {
  const BRACES = "fun f() { print t } t := 1; f()";
  const TEXTBOOK = "proc f() is print t end; t := 1; call f()";

  test.each([
    [BRACES, [], "0"],
    [BRACES, ["global-names"], "1"],
    [`// dialect: global-names\n${BRACES}`, ["local-names"], "1"],
    [`var t; ${BRACES}`, ["local-names"], "1"],
    [TEXTBOOK, [], "1"],
    [TEXTBOOK, ["local-names"], "0"],
    ["var t; proc f() is var t; print t end; t := 1; call f()", [], "0"],
    ["proc f() is print t end; proc g(val t) is call f() end; t := 1; call g(2)", [], "1"],
  ])("%j with %j prints %s", (source, dialect, output) => {
    expect(outputOf(source, { dialect })).toBe(output);
  });

  test.each([
    [BRACES, /^1:17: read "t" as a local of "f".*global-names/],
    ["fun f(a) { if a > 0 then t := 1; return t }\nt := f(1)", /^1:41: read "t" as a local/],
    ["fun f() { x := input; return x }", /^1:5: read "input" as a local of "f"/],
    ["def f(n) { result := n } print f(1)", /^1:1: "f" has no "return" with a value.*"return result"/],
    ["fun f() { t := 3 } t := 1; f(); print t", /^1:11: read "t" as a local of "f", which is lost when/],
    ["fun f() { t := 3; t := t * t } f(); print t", /^1:11: read "t" as a local of "f", which is lost when/],
    ["fun set() { t := 3 } fun get() { return t } set(); print get()", /^1:41: .* and not as a global/],
    ["proc f(a) { t := a } f(1)", /^1:13: read "t" as a local of "f", which is lost when.* a global/],
    ["proc swap(a, b) { t := a; a := b; b := t } swap(x, y)", /^1:1: "swap" assigns "a", but .* by value/],
    ["proc f(a) returns (r) begin assume r > a end", /^1:29: the result "r" starts at 0.*"havoc r"/],
  ])("%j gets a warning", (source, warning) => {
    expect(warningsOf(source)[0]).toMatch(warning);
  });

  test.each([
    TEXTBOOK,
    `// dialect: local-names\n${BRACES}`,
    "fun f() { t := 2; print t } t := 1; f()",
    "fun f() { var t; print t } t := 1; f()",
    "fun f() { print u } t := 1; f()",
    "fun f() { if nondet then print 1 } if nondet then f()",
    "procedure f(a; r) begin t := a; r := t end; f(t; x)",
    "proc f(a) { t := a } f(1); print 1",
    "proc f(a) { a := a + 1; print a } f(x)",
    "proc f(a) returns (r) begin havoc r; assume r > a end",
  ])("%j gets none", (source) => {
    expect(warningsOf(source)).toEqual([]);
  });
});

test.each([
  ["fun f(a) { return a } print f(1, 2)", /^1:29: "f" takes 1 argument, but this call has 2/],
  ["proc f(val a, res r) is r := a end; call f(1)", /^1:42: "f" takes 1 argument and 1 result/],
  ["proc f(val a, res r) is r := a end; call f(1, 2)", /^1:47: this argument takes a result/],
  ["proc f(res r, s) is skip end; print f()", /^1:37: "f" gives 2 results/],
  ["proc f() is skip end; x := f()", /^1:28: "f" gives no value/],
  ["fun twice(a) { return a } print twise(1)", /^1:33: there is no procedure "twise".*twice/],
  ["x := random(); print x", /^1:6: there is no procedure "random". For any integer, write "\?"/],
  ["fun f() { skip }\nfun f() { skip }", /^2:5: the procedure "f" is already defined on line 1/],
  ["int f(int a);\nprint 1", /^1:5: "f" is declared here, but has no body/],
  ["fun f(a, a) { skip }", /^1:10: "f" has two parameters or results named "a"/],
  ["fun f(a) { var a }", /^1:16: shadowing is not supported/],
  [
    "proc p() is print t end; begin var t; call p() end",
    /^1:36: shadowing is not supported in the main program/,
  ],
  ["fun f() { fun g() { skip } }", /^1:11: nested procedures are not supported/],
  ["if x > 0 then { fun f() { skip } }", /^1:17: .*only at the top level/],
  ["fun f(g) { return g(1) }", /^1:19: .*function values are not supported/],
  ["fun f() { skip } x := f", /^1:23: .*function values are not supported/],
  ["f(a) { return (f)(a); }", /^1:18: .*function values are not supported/],
  ["var g; fun f() { g := 1 } fun h() { x := f() } print h()", /^1:54: "h" may assign the global "g"/],
  ["fun f(a) { return a[1] }", /^1:19: array parameters are not supported/],
  ["int f(int a[]) { return 1; }", /^1:12: array parameters are not supported/],
  ["fun f(a) { skip } b[1] := 2; f(b)", /^1:32: "b" is an array, and array parameters/],
  ["procedure f(var a: integer); begin skip end;", /^1:13: parameters passed by reference/],
  ["function f: integer; begin f := f + 1 end;", /^1:28: "f" cannot give its value by assigning/],
  ["fun f(int ref a) { skip }", /^1:7: parameters passed by reference/],
  ["func f(a int) { skip }", /^1:8: a type that comes second needs a colon/],
  ["func f() int { return 1 }", /^1:10: a type that comes second needs a colon/],
  ["def f():\n  global x\n  x = 1", /^2:3: .*one at the top of the file is global/],
  ["var f = fun(a) { return a };", /^1:16: function values are not supported/],
  ["fun f(a) -> string { skip }", /^1:13: "string" is not a known type/],
  ["fun f() { skip } local x; f()", /^1:18: outside a procedure, a declaration starts with/],
  ["f(a) { if (a) error a; }", /^1:15: "error" and "fail" statements are not supported/],
  ["f(p) { if (*p == 0) return 1; }", /^1:12: pointers are not supported/],
  ["fun f() { skip } return; print 1", /^1:18: an early "return"/],
  ["proc f(res r) is return 1 end", /^1:18: this "return" cannot give a value/],
  ["fun f(a) { return a, a }", /^1:20: a "return" gives one value/],
  ["fun f() { break } while true do f()", /^1:11: this "break" is outside any loop/],
  ["fun f() { skip } main() { skip } print 2", /^1:34: this file has a "main"/],
  ["fun f() { main() } main() { f() }", /^1:11: "main" is the program itself/],
  ["fun f(a) { return a < 1 } print f(2) + 1", /^1:33: the value of "f" is a number here, but a boolean/],
  ["int f(int x) { switch (x) { case 1: return 1; } }", /^1:16: "switch" and "case"/],
  ["fun f() { [skip]^1 } [skip]^1", /^1:22: the label 1 is already used/],
  ["proc p(res r) is { r := 1 % 2 }", /^1:27: .*percent-comments/],
])("refuses %j", (source, error) => {
  expect(errorOf(source)).toMatch(error);
});

test("without the option, the error names it", () => {
  expect(errorOf("x := 1;\nfun f() { skip }", {})).toMatch(/^2:1: procedures are an extension.*"extensions"/);
});

test.each([
  ["fun f(a) { return a }", true],
  ["var g; proc f(val a) is g := a end", true],
  ["proc p(val a res r) is { if a > 0 then call p(a - 1, r) }", true],
  ["proc p(val a res r) is { r := a }", undefined],
  ["main(a) { return a; }", undefined],
])("whether %j is a library", (source, isLibrary) => {
  const { procedures, isLibrary: found } = parseAny(source);
  expect([found, procedures && true]).toEqual([isLibrary, isLibrary]);
});

test("a library in TIP's form has input and numeric tests", () => {
  expect(treeOf(parseAny("f() { var x; x = input; if (x) return input; }"))).toContain(
    "read x; if x != 0 then {return input}",
  );
});

describe("after passes", () => {
  const texts = (source, options) =>
    [false, true].map(
      (keepLayout) => optimize(source, { extensions, level: 2, keepLayout, ...options }).code,
    );
  const dense = (text) => text.replace(/\s+/g, " ").trim();

  test.each([
    [
      "proc f(val a, b, res q, r) is print b; read r end; call f(i, j, x, y); print y",
      "proc f(val b, res r) is print b; read r end; call f(j, y); print y",
    ],
    ["procedure f(a, b; q) begin print b end; f(i, j; x)", "procedure f(b) begin print b end; f(j)"],
    [
      "function f(a, b: integer; c: boolean): integer; begin print a end; f(i, j, true)",
      "function f(a: integer): integer; begin print a end; f(i)",
    ],
    [
      "proc f(a:int) returns (q:int, r:int) begin read q; end begin (x, y) = f(i); print x; end",
      "proc f() returns (q:int) begin read q; end begin x = f(); print x; end",
    ],
    [
      "int f(int a, int b);\nint f(int a, int b) { print(b); }\nf(i, j);",
      "int f(int b); int f(int b) { print(b); } f(j);",
    ],
    [
      "// top\n\n// about g\nfun g() { // in\n  print 1\n} // after\nprint x // stays",
      "// top print x // stays",
    ],
    ["// the file's\nfun g() { print 1 }\nprint x", "// the file's print x"],
    [
      "procedure r := f(a, b): begin read r; print a end print f(i, j)",
      "procedure r := f(a): begin read r; print a end print f(i)",
    ],
    ["procedure r := f(a): begin r := a; print a end; x := f(i)", "procedure f(a): begin print a end; f(i)"],
    [
      "function f(a, b) begin f := a; print a end; print f(i, j)",
      "function f(a) begin f := a; print a end; print f(i)",
    ],
    [
      "function f(a): integer; begin f := a; print a end; x := f(i)",
      "function f(a): integer; begin print a end; f(i)",
    ],
    [
      "fun f(n) { for i := 1 + 1, i < n, i := i + 1 do print i od } f(j)",
      "fun f(n) { for i := 2, i < n, i := i + 1 do print i od } f(j)",
    ],
    ["fun f(a) local t, u { read u; t := 1; print u } f(i)", "fun f() local u { read u; print u } f()"],
    ["print x;\n// whilec-keep\nfun g() { print 1 }", "print x; // whilec-keep fun g() { print 1 }"],
    ["fun g() { // whilec-keep\n print 1 }\nprint x", "fun g() { // whilec-keep print 1 } print x"],
  ])("%j keeps its form", (source, expected) => {
    expect(texts(source).map(dense)).toEqual([expected, expected]);
  });

  test("only what changed is edited", () => {
    const source = "fun  f( a )   { t=1;print(a) }\r\n\r\nfun unused() { skip }\r\nf( x+0 )  // note\r\n";
    expect(texts(source)[1]).toBe("fun  f( a )   { print(a) }\r\n\r\nf( x )  // note\r\n");
  });

  test.each([
    "function f(a: integer): integer; begin f := a; if a > 1 then f := f + f(a - 1) end; print f(3)",
    "function f(a: integer): boolean; var t; begin t := a; f := t > 1 end; if f(3) then print 1",
    "bool f(int a) { f = a > 1; } int g(int a) { g = 0; } main() { if (f(3)) print g(1); }",
    "procedure r := f(a): begin r := a > 1 end; b := f(2); print b",
    "fun f(n) local i { for i := n, i > 0, i := i - 1 do if i = 2 then continue fi; print i od } f(3)",
  ])("%j is read back after any change", (source) => {
    for (let seed = 1; seed <= 8; seed++) {
      const plugin = seed % 2 === 0 ? reshaper : scrambler;
      for (const keepLayout of [false, true]) {
        const { code, program } = optimize(source, {
          extensions,
          keepLayout,
          passes: [plugin(seeded(seed))],
        });
        expect(isSameProgram(parseAny(code), program), code).toBe(true);
      }
    }
  });

  const adding = {
    name: "add",
    extensions,
    wholeProgram: true,
    run(program) {
      if (program.procedures) return program;
      const added = build.procedure("show", { parameters: ["v"] }, [
        build.print(build.binary("+", "v", "g")),
      ]);
      return {
        ...rewrite(program, { Print: ({ value }) => build.call("show", [value]) }),
        procedures: [added],
      };
    },
  };

  test.each([
    "g := 1; print 2",
    "begin var g; g := 1; print 2 end",
    "main() { var g; g = 1; return 2; }",
    "main(g) { g = 1; return 2; }",
    "proc p(val a res g) is { g := 1; print 2 }",
    "program p; var g: integer; begin g := 1; write(2) end.",
  ])("a procedure can be added to %j", (source) => {
    expect(texts(source, { passes: [adding], level: undefined }).map((code) => outputOf(code))).toEqual([
      "3",
      "3",
    ]);
  });
});

test("a tree that was built gets the declarations that its scopes and types need", () => {
  const body = [build.assign("g", "t"), build.read("b")];
  const procedures = [build.procedure("f", { parameters: ["c"], results: ["b"], locals: ["t"] }, body)];
  const main = [
    build.call("f", [build.nondet()], ["d"]),
    build.if(build.booleanVariable("d"), [build.print("t")]),
  ];
  const program = { ...build.program(main), procedures };
  expect(print(program)).toBe(
    "var g;\nproc f(bool c) returns (b) {\n  var t;\n  g := t;\n  read b\n}\nd := f(?);\nif d then {\n  print t\n}\n",
  );
  expect(isSameProgram(parseAny(print(program)), program)).toBe(true);
});

test.each(["call f(a, b < c)", "x := f(a)", "(x, y) := f(a)", "return", "return f(a) + 1", "x := succ(y)"])(
  "the block %j of a graph is read alone",
  (text) => {
    expect(show(parseLoneStatement(text, ["procedures", "booleans"], [], new Set(["succ"])))).toBe(text);
  },
);

test("a call that is a graph's test gives a boolean", () => {
  expect(parseLoneTest("f(a)", ["procedures", "booleans"], []).test.type).toBe("BooleanCall");
});

test.each(filesIn("test/cases/procedures"))("Prettier formats %s as whilec does", async (_, source) => {
  const options = { parser: "while", plugins: [plugin] };
  expect(await format(source, options)).toBe(print(parseAny(source)));
  const { ast } = await __debug.parse(source, options, { massage: true });
  expect(ast.outline).toBe(treeOf(parseAny(source)));
});

test.each([
  "proc p(val a, res r) is { if false then call p(a - 1, r); r := a % 2 }",
  "PROC p(VAL a, RES r) IS { r := a; return }",
  "proc p(val a, res r) is { if a > 0 then r := 2 * 3 else if false then call p(a, r); r := r + 0 }",
  "fun unused(a) { return a }\nproc main(val a, res b) is { b := input; print b; print (a != 3) }",
])("what is left of %j is not written as a program with a header", (source) => {
  for (const keepLayout of [false, true]) {
    const { code, program } = optimize(source, { extensions, level: 2, keepLayout });
    expect(code).toMatch(/^procedure /i);
    expect(isSameProgram(parseAny(code), program)).toBe(true);
  }
});

test.each([
  ["a (* one *) = /* two */ f(1)", "a = (* one *) /* two */ f(1)"],
  ["a (* one // two *) := f(1)", "a := (* one // two *) f(1)"],
  ['writeln("a // b", f(1)) // one', 'writeln("a // b", f(1)) // one'],
])("what looks like the head of a procedure in %j costs no comment and adds none", (line, expected) => {
  const definition = "fun f(c) {\n  return c\n}\n";
  expect(print(parseAny(definition + line))).toBe(`${definition}${expected}\n`);
});

test.each([
  ["proc f(r) x := 1; do { r := r + 1 } while r < 3; print r end; f(y)", "proc f(r) is\n  do {"],
  ["proc f(r) x := 1; begin print r; print 3 end; print r end; f(y)", "proc f(r) is\n  begin"],
  ["def f(r) do x := 1; (print r; print 3); print r end; f(y)", "def f(r) is\n  ("],
  ["procedure f begin print 1 end; if x > 0 then { f; y := 1 }; f", "{\n  f()\n};\nf\n"],
  ["fun f(a, int n, g: bool) { if g then print a }; f(x, y, x > 1); f(y, x, y > 1)", "f(a, bool g)"],
])("what passes leave of %j is not read as something else", (source, spelling) => {
  expect(optimize(source, { extensions, level: 2 }).code).toContain(spelling);
  for (const keepLayout of [false, true]) {
    const { code, program } = optimize(source, { extensions, level: 2, keepLayout });
    expect(isSameProgram(parseAny(code), program), code).toBe(true);
  }
});

test.each([
  ["procedure f begin print 1 end; if x > 0 then f fi", "{\n  f()\n}"],
  ["def f(r):\n  do { r = r + 1 } while r < 3\n  return r\nend\nprint f(1)", "def f(r) is\n  do {"],
])("%j still reads back with its blocks in braces", (source, spelling) => {
  const code = print(parseAny(source), { blocks: "braces" });
  expect(code).toContain(spelling);
  expect(treeOf(parseAny(code))).toBe(treeOf(parseAny(source)));
});

test("procedures with only initializers beside them stay as they are", () => {
  const source = "int count = 0;\nvoid bump(int spare) { count = count + 1; }";
  expect(warningsOf(source)).toEqual([expect.stringContaining("will keep the procedures as they are")]);
  expect(optimize(source, { extensions, level: 3 }).changed).toBe(false);
});
