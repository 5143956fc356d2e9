import { expect, test } from "vitest";
import { build, optimize, parse, rewrite, run } from "whilec";
import { prove } from "whilec/prove";
import { ROOT, textOf } from "../support/files.js";

const linesOf = (source) => run(parse(source), { state: { n: 2 } }).output;

test.each([
  [textOf(ROOT, "test/cases/faults/last-writeln.while"), ["12"]],
  ['print 1; print 2; if false then print "a\\n"', ["12"]],
  ["print 1; writeln 2; print 3; print 4; if false then write 5", ["12", "34"]],
  ["{ pieces }\nbegin write(1); write(2); while false do writeln end", ["12"]],
  ["// live-out: n\nwrite(1); write(2); if n * 0 > 0 then writeln(n)", ["12"]],
])("the result of %j runs like its source", (source, lines) => {
  expect(linesOf(source)).toEqual(lines);
  for (const keepLayout of [false, true]) {
    const { code, program, warnings } = optimize(source, { level: 2, keepLayout });
    expect([linesOf(code), run(program).output, warnings]).toEqual([lines, lines, []]);
    expect(optimize(code, { level: 2, keepLayout }).code).toBe(code);
  }
});

test("no comment is added where the lines are cut alike without it", () => {
  expect(optimize("writeln(1); if false then write(2)", { level: 2 }).code).toBe("writeln(1)\n");
});

function once(visitor) {
  let isDone = false;
  function run(program) {
    const result = isDone ? program : rewrite(program, visitor);
    isDone = true;
    return result;
  }
  return { name: "once", run };
}

test("a list of items that a pass copies stays on one line", () => {
  const peel = once({ While: (loop) => build.if(loop.test, [...loop.body, loop]) });
  const { code, program } = optimize("while n > 0 do { print(n, 0); n := n - 1 }", { passes: [peel] });
  expect(linesOf(code)).toEqual(["20", "10"]);
  expect(run(program, { state: { n: 2 } }).output).toEqual(["20", "10"]);
});

test("a list that a pass parts gets a warning", () => {
  const part = once({ Print: (node) => [node, build.assign("t", 1)] });
  expect(optimize("print(1, 2)", { passes: [part] }).warnings).toEqual([
    { message: expect.stringContaining("no longer shares"), line: 1, column: 10 },
  ]);
});

test("only a backslash that is not itself escaped ends a line", () => {
  const slashes = "\\".repeat(40_000);
  expect(linesOf(`print "${slashes}n"; print "${slashes}\\nb"`)).toEqual([
    `${slashes.slice(20_000)}n${slashes.slice(20_000)}`,
    "b",
  ]);
});

test.each([
  ["write(1); writeln(2)", "writeln(1); writeln(2)", "but cut them into lines differently"],
  ["if x = 4711 then print(1, 2)", "if x = 4711 then { print 1; print 2 }", "whilec run --set x=4711 shows"],
  ["x := 1", "x := 1; y := 2", "y was not compared"],
  ["// live-out: all\nskip", "y := 2", "y was not compared"],
  ["// live-out: all\nprint x", "z := x; y := z; print y", "y, z were not compared"],
])("%j is equivalent to %j, with a note", async (before, after, note) => {
  expect(await prove(before, after)).toEqual({
    verdict: "equivalent",
    notes: [expect.stringContaining(note)],
  });
});

test.each([
  ["write(1); writeln(2)", "print(1, 2)"],
  ["while i < n do { write(i); writeln(i + i); i++ }", "while i < n do { print(i, 2 * i); i++ }"],
  ["print x", "y := x; print y"],
  ["// live-out: x\nx := 1", "x := 1; y := 2"],
])("%j is equivalent to %j, with none", async (before, after) => {
  expect(await prove(before, after)).toEqual({ verdict: "equivalent" });
});
