import { expect, test, vi } from "vitest";
import { build, parse } from "whilec";
import { fuzzPass } from "whilec/testing";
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
