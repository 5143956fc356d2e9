import { describe, expect, test, vi } from "vitest";
import { build, parse, print, rewrite } from "whilec";
import { fuzzPass } from "whilec/testing";
import { RIGHT_LOOP_PASSES, WRONG_LOOP_PASSES } from "../support/wrong-loop-passes.js";
import { WRONG, WRONG_RULES } from "../support/wrong-passes.js";

test("snapshots show nodes as While text, and leave other values alone", () => {
  expect(parse("while a>0 do {a:=a-1}")).toMatchInlineSnapshot(`
    while a > 0 do {
      a := a - 1
    }
  `);
  expect([build.read("x"), build.binary("+", "x", 1), { type: "Program", body: [1] }]).toMatchInlineSnapshot(`
    [
      read x,
      x + 1,
      {
        "body": [
          1,
        ],
        "type": "Program",
      },
    ]
  `);
});

test("toBehaveLike compares what a pass must preserve", () => {
  expect("print a + a").toBehaveLike("t := 2 * a; print t");
  expect("y := 1").toBehaveLike("x := 1; y := 1", { liveOut: ["y"] });
  expect("y := 1").not.toBehaveLike("x := 1; y := 1");
  expect(() => expect("print 1").toBehaveLike("print a / a")).toThrow(/before: faults/);
  expect(() => expect("while true do skip").toBehaveLike("while true do x := 1")).toThrow("inconclusive");
});

test("fuzzPass counts the programs that a right pass changed", () => {
  expect(fuzzPass("dead-assignments", { runs: 50 }).changed).toBeGreaterThan(25);
});

test.each(["times-zero", "drop-division", "drop-loop", "unused-read"])(
  "fuzzPass shrinks %s to a few lines",
  (name) => {
    let message = "";
    try {
      fuzzPass(WRONG[name], { runs: 3000 });
    } catch (error) {
      message = error.message;
    }
    expect(message).toContain(`the pass "${name}" changed what the program does`);
    expect(message.split("program.while:\n")[1].split("\n").length).toBeLessThanOrEqual(3);
  },
);

test.each(Object.values(WRONG_RULES))("fuzzPass finds the flaw of $name in its 300 runs", (pass) => {
  for (const seed of [1, 2, 3])
    expect(() => fuzzPass(pass, { seed })).toThrow("changed what the program does");
});

test.each(WRONG_LOOP_PASSES)("fuzzPass finds the flaw of $name in its 300 runs", (pass) => {
  expect(() => fuzzPass(pass)).toThrow("changed what the program does");
});

test("fuzzPass finds no flaw in those passes with all their checks", () => {
  expect(fuzzPass(RIGHT_LOOP_PASSES, { runs: 100 }).changed).toBeGreaterThan(50);
});

describe("fuzzPass with the author's programs", () => {
  const replacing = (applies) => ({
    name: "mine",
    run: (program) =>
      rewrite(program, {
        Binary: (node) => (node.left.name === "rare" && applies(node) ? node.left : undefined),
      }),
  });

  test("tries them as they are", () => {
    const pass = replacing(({ right }) => right.value === 977n);
    expect(() => fuzzPass(pass, { runs: 1, programs: [parse("print 1; print rare * 977")] })).toThrow(
      /after 1 program.*\n {2}print rare \* 977$/,
    );
  });

  test("and mutated, also if a comment names a variable that a mutant lacks", () => {
    const programs = ["// live-out: y, z\nz := 2; y := rare * 1"];
    const right = replacing(({ operator, right }) => operator === "*" && right.value === 1n);
    expect(fuzzPass(right, { runs: 100, programs })).toMatchObject({ runs: 101 });
    expect(() =>
      fuzzPass(
        replacing(({ right }) => right.value === 1n),
        { programs },
      ),
    ).toThrow("changed what the program does");
  });

  test("names one that it cannot read", () => {
    expect(() => fuzzPass("O1", { programs: ["skip", "x := "] })).toThrow("programs[1], line 1, column");
  });

  test("lists those that a proof left open", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const source =
      "assume collatz > 0;\nwhile collatz > 1 do\n  if collatz % 2 = 0 then collatz := collatz / 2 else collatz := 3 * collatz + 1;\nprint 1\n";
    const run = (program) =>
      program.body[1]?.test?.left?.name === "collatz"
        ? { ...program, body: program.body.toSpliced(1, 1) }
        : program;
    const { unproved } = fuzzPass(
      { name: "bold", run },
      { runs: 1, seed: 2, prove: true, timeout: 1, programs: [source] },
    );
    expect(unproved).toEqual([print(parse(source))]);
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("while collatz > 1 do"));
    warn.mockRestore();
  });
});

test("fuzzPass names once, and does not shrink, if a pass keeps growing a program", () => {
  const run = (program) => rewrite(program, { While: (loop) => build.if(loop.test, [...loop.body, loop]) });
  expect(() => fuzzPass({ name: "peel", run })).toThrow(
    /once: true.*\nFound after \d+ programs? with seed 1, in this/,
  );
});

test("fuzzPass warns if the pass changed nothing", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(fuzzPass({ name: "idle", run: (program) => program }, { runs: 5 })).toEqual({ runs: 5, changed: 0 });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("nothing was tested"));
  warn.mockRestore();
});

test("with prove, fuzzPass finds what no run shows", () => {
  const [needle] = parse("if p + q = 1000 and p - q = 200 then assert false").body;
  const run = (program) =>
    program.body[0]?.test === needle.test ? program : { ...program, body: [needle, ...program.body] };
  const pass = { name: "needle", run };
  expect(() => fuzzPass(pass, { runs: 1 })).not.toThrow();
  expect(() => fuzzPass(pass, { runs: 1, prove: true, timeout: 60 })).toThrow("--set p=600,q=400");
  expect(fuzzPass("copy-propagation", { runs: 20, prove: true })).toMatchObject({ unknown: 0 });
});
