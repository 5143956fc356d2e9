import { expect, test } from "vitest";
import { fuzzPass, goldenTests } from "whilec/testing";
import inline from "../src/inline.js";

goldenTests(new URL("inlining", import.meta.url), { level: 2, plugins: [inline] });

test("changes the behaviour of no generated program", () => {
  expect(fuzzPass(inline).changed).toBeGreaterThan(30);
});
