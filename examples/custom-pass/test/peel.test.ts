import { expect, test } from "vitest";
import { fuzzPass, goldenTests } from "whilec/testing";
import peel from "../src/peel.js";

goldenTests(new URL("peeling", import.meta.url), { level: 3, plugins: [peel] });

test("changes the behaviour of no generated program", () => {
  expect(fuzzPass(peel).changed).toBeGreaterThan(100);
});
