import { describe, expect, test } from "vitest";
import { build, optimize, parse, print, rewrite } from "whilec";
import { filesIn, ROOT, textOf } from "../support/files.js";

const edit = (source, options) => optimize(source, { keepLayout: true, ...options }).code;

const fault = (name) => textOf(ROOT, "test/cases/faults", `layout-${name}.while`);

/** Options for a pass that makes one change, to the program or by a visitor. */
function once(change) {
  let runs = 0;
  const apply = (program) => (typeof change === "function" ? change(program) : rewrite(program, change));
  return { passes: [{ name: "once", run: (program) => (runs++ === 0 ? apply(program) : program) }] };
}

describe("keepLayout", () => {
  describe.each([
    ["as they are", (text) => text],
    ["with CRLF and a mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["with CR", (text) => text.replaceAll("\n", "\r")],
    ["with no final line end", (text) => text.trimEnd()],
  ])("on the cases %s", (_, save) => {
    test.each(filesIn("test/cases/layout", /(?<!expected)\.while$/))("%s", (name, source) => {
      expect(edit(save(source))).toBe(
        save(textOf(ROOT, "test/cases/layout", name.replace(".", ".expected."))),
      );
    });
  });

  test.each([
    ["print 1;\r\nt:=1;\nprint 2;\n\rt:=2;\r\nprint  3\r", "print 1;\r\nprint 2;\n\rprint  3\r"],
    ["print 1;\nt:=1;\nu:=2", "print 1"],
    ["print 1;\nt:=1;\n\nu:=2;\nprint 2;\n", "print 1;\n\nprint 2;\n"],
    ["print 1\n; t:=1\n; print 2\n", "print 1\n; print 2\n"],
    ["while (a>0) { t=1; print(a); u=2; }", "while (a>0) { print(a); }"],
    ["while a>0 do (t:=1; print a; u:=2)", "while a>0 do (print a)"],
    ["print(1);\nif (a>0) {\n  t=1;\n\n  // why\n  u=2;\n}\n", "print(1);\n  // why\n"],
    ["while a>0 do\n\tt:=1 // dead\nod;\nprint 1\n", "while a>0 do\n\tskip\nod;\nprint 1\n"],
    ["if a>0 then\n  print 1\nelse\n  t:=1;\nprint 2\n", "if a>0 then\n  print 1;\nprint 2\n"],
    ["if a>0 then {\n  print 1\n} else {\n  t:=1\n};\nprint 2", "if a>0 then {\n  print 1\n};\nprint 2"],
    ["if a>0 then print 1; else t:=1; fi; print 2", "if a>0 then print 1; fi; print 2"],
    [
      "if a>0 then if b>0 then print 1 else t:=1 else print 2",
      "if a>0 then ( if b>0 then print 1 ) else print 2",
    ],
    ["while a>0 do\n  print 1;\n  t:=1;\nprint 2\n", "while a>0 do\n  print 1;\nprint 2\n"],
    ["(t:=1; u:=2); (print 1; t:=1); print 2", "(print 1); print 2"],
    ["# live-out: a\nb:=a\n", "# unchanged: a\n# live-out: a\nskip\n"],
  ])("removes from %j", (source, expected) => {
    expect(edit(source)).toBe(expected);
  });

  test.each([
    ["k:=-2;\nprint   a-k*b  +  (c);", "print   a- -2*b  +  (c);"],
    ["print (a  +  b)*1 + 2*3", "print (a  +  b) + 6"],
    ["k:=2;\nprint k // one\n  + a; // two\n", "print 2 // one\n  + a; // two\n"],
    ["print 1 /* one */ + 2;", "print 3; /* one */"],
    [
      "if 1<2 then {\n    // why\n    print a;\n\n    while a>0 do\n        read a\n} else {\n    print b\n};\nprint c\n",
      "// why\nprint a;\n\nwhile a>0 do\n    read a;\nprint c\n",
    ],
    [
      "if a>0 then {\n  print 0\n} else if true then {\n  print 1;\n  print 2\n}\n",
      "if a>0 then {\n  print 0\n} else {\n  print 1;\n  print 2\n}\n",
    ],
  ])("edits %j at level 2", (source, expected) => {
    expect(edit(source, { level: 2 })).toBe(expected);
  });

  test.each([
    ["bare-for", "for (i = 0; i < 2; i++)\n  print(i); // show\n"],
    ["dangling-else", "if (a > 0) {\n  if (b > 0) print(1);\n}\nelse print(2);\n"],
    ["declarator-comments", "int a, // first\n    c; // third\nprint(a + c);\n"],
    ["elif", "if a > 0 then print 1 elif a < 2 then print 2 fi\n"],
    ["emptied-wrapper", "program p;\nvar x: integer;\nbegin\n  skip\nend.\n"],
    ["print-list", "int y;\nprint(1, 0); // show\nprint(y);\n"],
    ["read-list", "read a, b;\nprint a + b\n"],
  ])("edits the case %s with no warning", (name, code) => {
    expect(optimize(fault(name), { level: 2, keepLayout: true })).toMatchObject({ code, warnings: [] });
  });

  test.each([
    ["int a, // one\n    b; // two\na = 1;\nprint(b);", "int b; // two\nprint(b);"],
    ["int a, // one\n    b; // two\nb = 1;\nprint(a);", "int a; // one\nprint(a);"],
    ["int a,b, // both\n    c;\nb = 1;\nprint(a+c);", "int a, // both\n    c;\nprint(a+c);"],
    ["int  a=1 ,  b=2*3 ,  c;\nread(a); print(a,c);", "int  a ,  c;\nread(a); print(a,c);"],
    ["int  k=n*(1+1);\nprint(k);", "int  k=n*2;\nprint(k);"],
    ["for(i=1+1;  // from\n    i<n;i+=2*2) print(i);", "for(i=2;  // from\n    i<n;i+=4) print(i);"],
    [
      "// dialect: for-inclusive\nfor i:=1  to  2*5 do print i",
      "// dialect: for-inclusive\nfor i:=1  to  10 do print i",
    ],
    ["x:=n;\nwhile n>1+1 {n>=1-1} do n:=n-x", "x:=n;\nwhile n>2 {n>=0} do n:=n-x"],
    ["x:=n*n;\n{1-2<x}\nprint x", "x:=n*n;\n{ -1<x}\nprint x"],
  ])("edits within the shorthand %j", (source, expected) => {
    expect(edit(source, { level: 2 })).toBe(expected);
  });

  test("prints new code in the style around it, and moves old code as it is", () => {
    const source = "s:=0;\nWHILE i<n DO\n\tt:=a *  b; // same\n\ts:=s+t\nOD\n";
    const guard = (loop) => [
      build.assign("k", build.binary("+", "n", 1)),
      build.if(loop.test, [loop.body[0], { ...loop, body: loop.body.slice(1) }]),
    ];
    expect(edit(source, once({ While: guard }))).toBe(
      "s:=0;\nk:=n+1;\nIF i<n THEN\n\tt:=a *  b; // same\n\tWHILE i<n DO\n\t\ts:=s+t\n\tOD\nFI\n",
    );
  });

  test.each([
    ["read a; // first\nprint a\n", "read a; // first\nprint a;\nprint a\n"],
    ["while a>0 do read  a;", "while a>0 do ( read  a; print a; )"],
    ["if a>0 then {\n  read a // last\n}", "if a>0 then {\n  read a; // last\n  print a\n}"],
    ["input a, b", "input a;\nprint a;\ninput b;\nprint b"],
  ])("adds a statement to %j", (source, expected) => {
    expect(edit(source, once({ Read: (node) => [node, build.print(node.target)] }))).toBe(expected);
  });
});

describe("comments", () => {
  const EXPECTED = {
    "after-each-arm.while":
      /1\n\} \/\/ a is one\nelse if.*2\n\} \/\/ a is two\nelse \{.*3\n\} \/\/ anything/s,
    "above-else-if.while": /\/\/ two\nelse if a = 2.*\/\/ otherwise\nelse \{/s,
    "brace-comment-after-long-test.while": /do \{ greedy \}\n/,
    "in-a-test.while": /hi \/\/ range not empty\n +and found = 0 \/\/ not seen yet\ndo/,
    "on-operands.while": /a \/\/ base\n {2}\+ b \/\/ tax\n {2}\+ c; \/\/ tip/,
    "runs-past-the-line.while": /^print k;\n\/\* From here on.*\*\/\nprint 2/s,
    "shared-line.while": /^read k; \/\/ k is the number/,
  };

  test.each(filesIn("test/cases/comments"))("of %s stay in place, and under any blocks", (name, source) => {
    expect(optimize(source).code).toMatch(EXPECTED[name]);
    for (const blocks of [undefined, "braces", "parens", "od-fi", "end"]) {
      const { code } = optimize(source, { blocks });
      expect(parse(code).origin.comments).toHaveLength(parse(source).origin.comments.length);
      expect(optimize(code, { blocks }).code).toBe(code);
    }
  });

  test.each([
    ["k := 2;\nprint k // base\n + a * 1 // tax\n + c", "print 2 // base\n  + a // tax\n  + c\n"],
    ["while a > 0 do t := 1 // spin\nprint 1", "while a > 0 do // spin\n  skip\nprint 1\n"],
    ["if true then /* why */ print 1", "/* why */\nprint 1\n"],
  ])("outlive the change of %j", (source, expected) => {
    expect(optimize(source, { level: 2 }).code).toBe(expected);
  });

  test.each([
    "x := 2 + 3;\ny := x; // whilec-keep\nprint 1\n",
    "c := 0;\nif c > 0 then {\n  x := 1;\n  (* whilec-keep: for the exercise *)\n  y := x\n};\nprint 1\n",
    "# whilec-keep\nif false then {\n  t := 1;\n  skip\n};\nprint 1\n",
  ])("whilec-keep protects %j, and no more", (source) => {
    expect(optimize(`t := 9;\n${source}`, { level: 2 }).code).toBe(source);
  });

  test("whilec-keep does not bind a plugin", () => {
    const passes = [{ name: "eraser", run: (program) => rewrite(program, { Assign: () => null }) }];
    expect(optimize("// whilec-keep\nx := 1; print 1", { passes }).code).not.toContain("x := 1");
  });

  test.each([
    [
      "a:=1;\n// prettier-ignore\nm  :=  1*a\n     + 2;\nb:=2",
      "a := 1;\n// prettier-ignore\nm  :=  1*a\n     + 2;\nb := 2\n",
    ],
    ["if a>0 then  b:=1; // prettier-ignore\nc:=1", "if a>0 then  b:=1; // prettier-ignore\nc := 1\n"],
    [
      "while a>0 do {\n      # prettier-ignore\n      if b>0 then { /* c */\n          x:=1 }\n}",
      "while a > 0 do {\n  # prettier-ignore\n  if b>0 then { /* c */\n      x:=1 }\n}\n",
    ],
  ])("prettier-ignore keeps the layout in %j", (source, expected) => {
    expect(print(parse(source))).toBe(expected);
    expect(print(parse(expected))).toBe(expected);
  });

  test("prettier-ignore keeps the layout of what a pass changes", () => {
    expect(optimize("// prettier-ignore\nwhile a>0 do { t:=1;  print  a+0 }", { level: 2 }).code).toBe(
      "// prettier-ignore\nwhile a>0 do { print  a }\n",
    );
  });
});

test.each([
  [fault("declarator-comments"), "int a, // first\n  c; // third\nprint(a + c);\n"],
  [fault("for-comments"), "for (i := 0; // init\n  i < n; // test\n  i += 1) { // step\n  print i\n}\n"],
  ["print(a, // one\n      b); // two\n", "print(a, // one\n  b); // two\n"],
  [
    "if a > 0 then print 1 elif a /* low */ < 2 then print 2 fi",
    "if a > 0 then\n  print 1\nelif a /* low */ < 2 then\n  print 2\nfi\n",
  ],
])("laid out anew, %j keeps each comment by its part", (source, expected) => {
  expect([optimize(source).code, optimize(expected).code]).toEqual([expected, expected]);
});

describe.each([false, true])("comments go with what a plugin moves (keepLayout: %s)", (keepLayout) => {
  const swap = { If: (node) => build.if(build.not(node.test), node.alternate, node.consequent) };
  const reorder = (program) => ({ ...program, body: program.body.toReversed() });
  const hoist = { While: (loop) => [loop.body[0], { ...loop, body: loop.body.slice(1) }] };
  const sink = ({ body: [first, next], ...program }) => ({
    ...program,
    body: [{ ...next, consequent: [first, ...next.consequent] }],
  });
  const lines = (text) => text.trim().replaceAll(" | ", "\n").concat("\n");

  test.each([
    [
      "arms",
      swap,
      "// sign | if a > 0 then { |   // up |   print 1 // one |   // still up | } else { |   // down |   print 2 // two | }",
      "// sign | if not (a > 0) then { |   // down |   print 2 // two | } else { |   // up |   print 1 // one |   // still up | }",
    ],
    [
      "arms with comments on their first line",
      swap,
      "if a > 0 then { // up |   print 1 | } else { // down |   print 2 | }",
      "if not (a > 0) then { |   // down |   print 2 | } else { |   // up |   print 1 | }",
    ],
    [
      "bare arms",
      swap,
      "if a > 0 then |   // up |   print 1 | else |   // down |   print 2",
      "if not (a > 0) then |   // down |   print 2 | else |   // up |   print 1",
    ],
    [
      "arms that a word closes",
      swap,
      "if a > 0 then |   // up |   print 1 | else |   // down |   print 2 | fi",
      "if not (a > 0) then |   // down |   print 2 | else |   // up |   print 1 | fi",
    ],
    [
      "arms within arms",
      swap,
      "if a > 0 then { |   if b > 0 then print 1 |   else print 2 // two | } else print 3",
      keepLayout
        ? "if not (a > 0) then { |   print 3 | } else if not (b > 0) then print 2 // two | else print 1"
        : "if not (a > 0) then { |   print 3 | } else if not (b > 0) then |   print 2 // two | else |   print 1",
    ],
    [
      "a statement past the start of a for",
      ({ body: [first, init, loop], ...program }) => ({ ...program, body: [init, first, loop] }),
      "// about x | x := 1; | for (i := 0; i < n; i++) print i",
      "i := 0; | // about x | x := 1; | while (i < n) { |   print i; |   i++ | }",
    ],
    [
      "statements",
      reorder,
      "// live-out: all | // first | x := 1; | // loop | while a > 0 do { |   // step |   a := a - 1 | }; | // last | y := 2",
      "// live-out: all | // last | y := 2; | // loop | while a > 0 do { |   // step |   a := a - 1 | }; | // first | x := 1",
    ],
    [
      "a statement out of a loop",
      hoist,
      "read n; | // count | while n > 0 do { // body |   // same |   t := a * b; // each time |   // step |   n := n - t | }",
      "read n; | // same | t := a * b; // each time | // count | while n > 0 do { // body |   // step |   n := n - t | }",
    ],
    [
      "a statement into an arm",
      sink,
      "// square | t := a * a; | // maybe | if c > 0 then { |   // show |   print t | }",
      "// maybe | if c > 0 then { |   // square |   t := a * a; |   // show |   print t | }",
    ],
  ])("%s", (_, change, source, expected) => {
    const result = optimize(lines(source), { ...once(change), keepLayout });
    expect(result).toMatchObject({ code: lines(expected), warnings: [] });
  });
});
