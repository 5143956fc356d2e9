import { expect, test } from "vitest";
import { fuzzPass, goldenTests } from "whilec/testing";
import sink from "../src/sink.js";

goldenTests(new URL("sinking", import.meta.url), { plugins: [sink] });

test("changes the behaviour of no generated program, nor of variants of this one", () => {
  const programs = ["x := a * b; a := a + 1; y := b - 1; if c > 0 then print x else print y"];
  expect(fuzzPass(sink, { programs }).changed).toBeGreaterThan(50);
});
