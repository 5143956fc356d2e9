import { expect, test } from "vitest";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { ArrayContents } from "../../src/interpreter/memory.js";

test("an array's contents behave like a map, in whatever order the cells are written", () => {
  const below = seeded(1);
  const contents = new ArrayContents((index) => -index);
  const expected = new Map();
  const anyIndex = () => BigInt(below(3000) - 20) + (below(50) === 0 ? 2n ** 70n : 0n);
  for (let step = 0n; step < 5000n; step++) {
    const [written, read] = [anyIndex(), anyIndex()];
    contents.set(written, step);
    expected.set(written, step);
    expect(contents.get(read)).toBe(expected.get(read) ?? -read);
  }
  expect([...contents.written]).toEqual([...expected]);
});
