import { describe, expect, test } from "vitest";
import { optimize, parse, run } from "whilec";
import { CHAINS, ladder } from "../bench/workloads.js";

test("each removal has its place and its reason", () => {
  const { remarks } = optimize("x := 1;\nx := 2;\n  y := x;\nz := 3; w := z;\nprint x");
  expect(remarks.map(({ line, column, message }) => `${line}:${column} ${message}`)).toEqual([
    "1:1 removed x := 1: the value of x is overwritten before any read",
    "3:3 removed y := x: the value of y is never read",
    "4:1 removed z := 3: the value of z feeds only dead code",
    "4:9 removed w := z: the value of w is never read",
  ]);
});

describe("live-out", () => {
  test.each([
    ["x := 1; y := 2", undefined, ["x", "y"]],
    ["x := 1; print 2", undefined, []],
    ["// live-out: y\nx := 1; y := 2", undefined, ["y"]],
    ["// live-out: y\nx := 1; y := 2", ["x"], ["x"]],
    ["(* live-out: all *) x := 1; print 2", undefined, ["x"]],
    ["x := 1", "none", []],
  ])("of %j with the option %j is %j", (source, liveOut, expected) => {
    expect(optimize(source, { liveOut }).liveOut).toEqual(expected);
  });

  test("is fixed before a pass removes the only print", () => {
    expect(optimize("x := 1; if false then print x", { level: 2 }).code).toBe("skip\n");
  });

  test("a mistyped name is an error with the nearest one", () => {
    expect(() => optimize("total := 1", { liveOut: ["totl"] })).toThrow('Did you mean "total"?');
    expect(() => optimize("// live-out: totl\ntotal := 1")).toThrow(expect.objectContaining({ line: 1 }));
  });

  test("a result that vanishes from the program is still accepted afterwards", () => {
    const options = { liveOut: ["x", "r"] };
    const { code } = optimize("t := x; r := 1", options);
    expect(code).toBe("// unchanged: x\nr := 1\n");
    expect(optimize(code, options)).toMatchObject({ code, changed: false });
  });
});

test("layout alone is no change", () => {
  expect(optimize("x:=1;y:=2")).toMatchObject({ code: "x := 1;\ny := 2\n", changed: false, remarks: [] });
});

test("repeated squaring is left to run time", () => {
  const { code } = optimize(`x := 2;\n${"x := x * x;\n".repeat(60)}`, { level: 2 });
  expect(code).toMatch(/^x := \d{155} \*\s+\d{155};\n(x := x \* x;\n){50}$/);
});

test("a ladder of ifs goes, and a chain in a loop stays, in full", () => {
  expect(optimize(ladder(300)).code).toBe("print 0\n");
  expect(optimize(CHAINS["copies in a loop"](300)).changed).toBe(false);
});

test("built-in passes that need a round for each link are not taken for endless", () => {
  const links = Array.from({ length: 40 }, (_, at) => `x${at + 1} := x${at} * c; y${at + 1} := y${at} * c`);
  expect(optimize(`y0 := x0; ${links.join("; ")}`, { level: 2 }).code).toContain("y40 := x40");
});

describe("run", () => {
  const outcome = (source, options) => run(parse(source), options);

  test("divides toward zero, with unbounded integers", () => {
    const { output } = outcome("print -7 / 2; print -7 % 2; print 7 % -2; print 9007199254740992 + 1");
    expect(output).toEqual(["-3", "-1", "1", "9007199254740993"]);
  });

  test("short-circuits", () => {
    expect(outcome("assert x = 0 or 1 / x > 0; assert not (x != 0 and 1 / x > 0)").status).toBe("done");
  });

  test.each([
    ["print 1;\nx := 1 % 0", "fault", "division by zero"],
    ["print 1;\nassume false", "fault", "assumption failed"],
    ["print 1;\nread x", "fault", "there is no input left to read into x"],
    ["print 1;\nwhile true do skip", "step-limit", "still running at the limit of 1,000 steps"],
    [
      "print 1; x := 2;\nwhile true do x := x * x",
      "step-limit",
      "an integer grew past the limit of 262,144 bits",
    ],
  ])("stops %j", (source, status, message) => {
    expect(outcome(source, { maxSteps: 1000 })).toMatchObject({ status, message, output: ["1"], line: 2 });
  });

  test("names that objects inherit are plain variables", () => {
    const { state, unset } = outcome("__proto__ := constructor + 1");
    expect([Object.entries(state), unset]).toEqual([
      [
        ["__proto__", 1n],
        ["constructor", 0n],
      ],
      ["constructor"],
    ]);
  });
});
