import { expect, test } from "vitest";
import { build, parse } from "whilec";
import { fuzzPass } from "whilec/testing";
import { WRONG } from "../support/wrong-passes.js";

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
