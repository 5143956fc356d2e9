import { describe, expect, test } from "vitest";
import { print, run } from "whilec";
import "whilec/testing";
import { compareOn } from "../../src/equivalence/testing/compare.js";
import { pairOf, QUICK, THOROUGH, verify } from "../../src/equivalence/testing/verify.js";
import { initialStateFrom } from "../../src/interpreter/initial-values.js";
import { liveOutOfProgram } from "../../src/pipeline/live-out.js";
import { mutantOf } from "../../src/testing/mutate.js";
import { parseAny } from "../../src/testing/programs.js";
import { forSources, scaled } from "../support/properties.js";

function compared(...sources) {
  const [before, after] = sources.map(parseAny);
  const { names } = liveOutOfProgram(before, { warn: () => {} });
  return verify(before, after, names, { ...THOROUGH, longSteps: 50_000 });
}

/** Runs a program with a counterexample's flags. */
function replay(source, flags) {
  const program = parseAny(source);
  const list = (flag) => new RegExp(`--${flag} '?([^ '"]+)`).exec(flags)?.[1].split(",");
  const start = initialStateFrom(list("set") ?? [], program, "--set");
  return run(program, {
    ...start,
    maxSteps: 50_000,
    input: list("input")?.map(BigInt),
    choices: list("choices")?.map(BigInt),
  });
}

test.each([
  ["print a[0]", "print 0", " --set 'a[0]=1'"],
  ["print a[1000000000000]", "print 0", " --set 'a[1000000000000]=1'"],
  ["a[2] := 0", "a[2] := a[2]", " --set 'a[2]=1'"],
  ["a[i + 977] := 1; a[j * 3] := 2; print a[i + 977]", "print 1", /^ --set (i=-?\d+,?)?(j=-?\d+)?$/],
  ["int a[977]; if i >= 0 then a[i] := 1; print 1", "print 1", " --set i=977"],
  ["if a[3] * 3 + 1 = 2932 then print 1; print 2", "print 2", " --set 'a[3]=977'"],
  ["if b and not c then print 1; print 2", "print 2", " --set b=true"],
  ["bool b; read b; print b", "bool b; read b; print false", " --input 1"],
  ["print rand(1, 6)", "print rand(1, 5)", " --choices 6"],
  ["print rand(1, 6)", "print rand(1, 7)", " --choices 7"],
  ["print rand(1, 6)", "print rand(1, 6) + 1", " --choices 0"],
  ["x := ?; if x * 3 + 1 = 2932 then print 1; print 2", "x := ?; print 2", " --choices 977"],
  ["i := 0; while nondet do i := i + 1; print i / 4", "while nondet do skip; print 0", " --choices 1,1,1,1"],
  [
    "i := 0; while i < 900 do i := i + 1; if nondet then print 1; print 2",
    "if nondet then skip; print 2",
    " --choices 1",
  ],
  ["repeat x := x + 1 until x > 0; print x", "while x <= 0 do x := x + 1; print x", " --set x=1"],
  ["x := 1; if y = 977 then halt; x := 2", "x := 2", " --set y=977"],
])("%s differs from %s, with flags that show it", (before, after, expected) => {
  const { flags } = compared(before, after).counterexample;
  if (typeof expected === "string") expect(flags).toBe(expected);
  else expect(flags).toMatch(expected);
  const [one, other] = [before, after].map((source) => replay(source, flags));
  const seen = ({ status, output, state, arrays }) => [status, output.length > 0 ? output : [state, arrays]];
  expect(seen(one)).not.toEqual(seen(other));
});

test("the flags of each counterexample to a mutant give the run that it describes", () => {
  let replayed = 0;
  function check(source, below) {
    const before = parseAny(source);
    const after = print(mutantOf(before, below));
    const { names } = liveOutOfProgram(before, { warn: () => {} });
    const { summary = "", flags } = verify(before, parseAny(after), names, QUICK).counterexample ?? {};
    for (const [side, line] of summary.split("\n").entries()) {
      const [, item, number] = /prints (\S{1,20}) as line (\d+)/.exec(line) ?? [];
      const [, name, index, value] = /ends with (\w+)(?:\[(-?\d+)\])? = (\S{1,20})$/.exec(line) ?? [];
      if (item === undefined && name === undefined && !line.includes("faults")) continue;
      const { output, state, arrays, message } = replay([source, after][side], flags);
      if (item !== undefined) expect(output[number - 1]).toBe(item);
      else if (name === undefined) expect(line).toContain(`faults (${message})`);
      else if (index !== undefined) expect(`${arrays?.[name]?.[index] ?? 0}`).toBe(value);
      else expect(`${state[name] ?? 0}`).toBe({ true: "1", false: "0" }[value] ?? value);
      replayed++;
    }
  }
  forSources(250, check, "all");
  expect(replayed).toBeGreaterThan(scaled(100));
});

test.each([
  ["a[1] := 5", "a[1] := 6", "ends with a[1] = 5", "ends with a[1] = 6"],
  ["b := true", "b := false", "ends with b = true", "ends with b = false"],
  ["x := ?; print 1", "print 1", "consumes 1 choice", "consumes 0 choices, which is the only difference"],
  ["x := ?; x := 1", "x := 2", "ends with x = 1", "ends with x = 2"],
  [
    "x := ?; assert false",
    "assert false",
    "consumes 1 choice",
    "consumes 0 choices, which is the only difference",
  ],
])("says how %s differs from %s", (before, after, one, other) => {
  expect(compared(before, after).counterexample.summary).toBe(`  before: ${one}\n  after:  ${other}`);
});

test.each([
  ["a[i] := a[i]; x := 1", "x := 1"],
  ["t := a[0]; a[0] := 7; a[0] := t", "t := a[0]"],
  ["bool b; read b; if b then b := true", "bool b; read b"],
  ["x := rand(2, 2); print x", "x := ?; print 2"],
  ["repeat x := x + 1 until x > 3", "x := x + 1; while x <= 3 do x := x + 1"],
  ["while true do { if x > 3 then break; x := x + 1 }", "while x <= 3 do x := x + 1"],
  ["while nondet do x := x + 1", "while nondet do x := 1 + x"],
])("%s behaves like %s", (before, after) => {
  expect(after).toBehaveLike(before);
});

describe("a loop that is removed", () => {
  const without = (loop) => compared(`i := 0; ${loop}; print 1`, "print 1");

  test.each([
    "while true do { i := i + 1; if i > 5000000000 then break }",
    "while true do { i := i + 1; if i < 5000000000 then continue; break }",
    "while true do { i := i + 1; while i > 5000000000 do { print 1; halt } }",
    "more := true; while more do { i := i + 1; more := i < 5000000000 }",
    "repeat i := i + 1 until i = 5000000000",
    "do i := i + 1 while i < 5000000000",
    "repeat { repeat i := i + 1 until i > 5000000000 } until true",
    "for (i := 0; i < 5000000000; i := i + 1) { if i = 3 then continue }",
    "a[0] := 0; while a[0] < 5000000000 do a[0] += 1",
    "a[5000000000] := 977; while a[i] != 977 do i := i + 1",
  ])("is no difference if it is only slow: %s", (loop) => {
    const { counterexample, inconclusive } = without(loop);
    expect([counterexample, inconclusive > 0]).toEqual([undefined, true]);
  });

  test.each([
    "while true do { i := i + 1; if i < 0 then break }",
    "while true do { i := i + 1; while true do break }",
    "while true do { i := i + 1; if d = 1 then halt }",
    "more := true; while more do { i := i + 1; more := i > 0 }",
    "while b do i := i + 1",
    "repeat i := i + 2 until i = 5000000001",
    "do i := i + 1 while i > 0",
    "for (i := 0; i >= 0; i := i + 1) { if i = 3 then continue }",
    "while a[0] = 0 do a[1] += 1",
  ])("is a difference if it may never end: %s", (loop) => {
    expect(without(loop).counterexample.summary).toContain("before: is still running");
  });
});

test("a hang has the cells and the choices that the loop goes on with", () => {
  const before = parseAny("x := ?; a[1] := 5; repeat b := true until a[0] = 0");
  const pair = pairOf(before, parseAny("x := ?"), new Set());
  const trial = {
    state: new Map(),
    input: [],
    arrays: new Map([["a", new Map([[0n, 3n]])]]),
    choices: [7n, 8n],
  };
  const { place, globals, choices } = compareOn(pair, trial, 1000).hang();
  const [{ loop }, { state, arrays }] = [place, globals];
  expect([loop, Object.fromEntries(state), [...arrays.get("a")], choices]).toEqual([
    before.body[2],
    { x: 7n, b: 1n },
    [
      [0n, 3n],
      [1n, 5n],
    ],
    [8n],
  ]);
});

describe("a loop that prints for ever", () => {
  const slowly = "while true do { i := 0; while i < 1000 do i := i + 1; print 0 }";

  test("is no difference if it only prints more slowly", () => {
    const slow = "fun f(n) { if n > 0 then return f(n - 1) + f(n - 1); return 0 } while true do print f(7)";
    for (const before of [slow, slowly]) {
      expect(compared(before, "while true do print 0").counterexample).toBeUndefined();
    }
  });

  test("differs from one that falls silent", () => {
    const { counterexample } = compared("print 0; print 0; while true do skip", slowly);
    expect(counterexample.summary).toMatch(/having printed 2 lines\n.*prints 0 as line 3/);
  });
});
