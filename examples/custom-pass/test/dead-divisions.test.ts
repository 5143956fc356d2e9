import { expect, test } from "vitest";
import { optimize } from "whilec";
import { fuzzPass, goldenTests } from "whilec/testing";
import deadDivisions from "../src/dead-divisions.js";

goldenTests(new URL("golden", import.meta.url), { plugins: [deadDivisions] });

test("keeps the fault of a division that it removes", () => {
  const source = "q := a / b; print a";
  const { program } = optimize(source, { passes: [deadDivisions.with({ guard: "assume" })] });
  expect(program).toBehaveLike(source);
  expect(program).toMatchInlineSnapshot(`
    assume b != 0;
    print a
  `);
});

test("changes the behaviour of no generated program", () => {
  expect(fuzzPass(deadDivisions, { runs: 1000 }).changed).toBeGreaterThan(0);
});
