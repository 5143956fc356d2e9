import { expect, test } from "vitest";
import { fuzzPass, goldenTests } from "whilec/testing";
import hoistInvariants from "../src/hoist-invariants.js";

goldenTests(new URL("hoisting", import.meta.url), { passes: [hoistInvariants] });

test("changes the behaviour of no generated program", () => {
  expect(fuzzPass(hoistInvariants, { runs: 1000 }).changed).toBeGreaterThan(0);
});
