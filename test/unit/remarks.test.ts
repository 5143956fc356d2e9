import { expect, test } from "vitest";
import { build, optimize, parse, rewrite } from "whilec";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { Catalogue } from "../../src/pipeline/catalogue.js";
import { optimizeProgram } from "../../src/pipeline/job.js";
import { ROOT, textOf } from "../support/files.js";

const fault = (name) => textOf(ROOT, "test/cases/faults", `reason-${name}.while`);
const messages = ({ remarks }) => remarks.map(({ message }) => message);

test.each([
  [fault("already-equals"), "removed x := y: after other changes, x already equals y here"],
  [
    fault("cannot-fault"),
    "removed q := n / d: no run needs this value, and after other changes, n / a cannot fault: a is in [1,+∞] here",
  ],
  [fault("substring"), "after other changes, a < 3 is never true: a is in [6,+∞] here"],
  ["assume x = y; print x; x := y; print x", "removed x := y: x already equals y here"],
  ["y := x; x := 5; x := y; print x + y", "removed x := y: after other changes, it changes nothing"],
  ["y := x; x := y; print x + y", "removed x := y: it changes nothing"],
  ["d := a; print d", "removed d := a: after other changes, no run takes this value to a read that matters"],
  [
    "i := 0; while i < 9 do i := i + 1; if i = 9 then print 1",
    "removed while i < 9: after other changes, it always ends, and nothing depends on it",
  ],
  [
    "i := 0; while i < 9 do { s := s + i; i := i + 1 }; print 1",
    "removed while i < 9: it always ends, and nothing depends on it",
  ],
  ["if x > 5 and (x < 3 or y > 0) then print 1", "x < 3 is never true: where x > 5, x is in [6,+∞] here"],
])("%j is explained truly", (source, reason) => {
  expect(messages(optimize(source, { level: 3 }))).toContain(reason);
});

test("a fact about a copy that a plugin made is not stated of the source", () => {
  const run = (program) => rewrite(program, { While: (loop) => build.if(loop.test, [...loop.body, loop]) });
  const source = "i := 0; while i < n do { if i = 0 then print 1; i := i + 1 }";
  const said = messages(optimize(source, { level: 2, plugins: [{ name: "peel", once: true, run }] }));
  expect(said).toContain("after other changes, i is always 0 here");
  expect(said).toContain("removed if i = 0: after other changes, its test is always true");
});

test("a reason follows the live-out variables, when one tree is optimized twice", () => {
  const program = parse("x := 1; y := x; z := 2");
  const catalogue = new Catalogue(BUILT_IN_PASSES);
  const job = { passes: catalogue.pipeline({ level: 2 }), builtIn: catalogue.builtIn, wantsRemarks: true };
  const reasons = (option) => messages(optimizeProgram(program, { ...job, liveOut: { option, warn() {} } }));
  expect(reasons(["y"])).toContain("removed x := 1: every use of this value of x was replaced or removed");
  expect(reasons(["z"])).toContain("removed x := 1: the value of x feeds only dead code");
});

test("the runner words a plugin's claims", () => {
  function run(program, context) {
    const [, one, other] = program.body;
    context.remark(one, { text: "a is read", about: [one.value] });
    context.remark(other, () => [{ text: "b is read", about: [other.value] }, "that is all"]);
    context.remarkRemoval(other, { text: "it is idle", holdsInSource: () => false });
    return program;
  }
  const passes = ["copy-propagation", { name: "look", run }];
  expect(messages(optimize("c := b; print a; print c", { passes }))).toEqual([
    "a is read",
    "c is a copy of b here",
    "after other changes, b is read, and that is all",
    "removed print c: after other changes, it is idle",
  ]);
});
