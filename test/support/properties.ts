import fc from "fast-check";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { parseAny, Sources } from "../../src/testing/programs.js";

/** Without the record of how it was spelt, like a tree that was built. */
function bare(node) {
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map(bare);
  const fields = Object.entries(node).filter(([key, value]) => key !== "origin" && value !== undefined);
  return Object.fromEntries(fields.map(([key, value]) => [key, bare(value)]));
}

/** A property states its number of runs for the soak test. `npm test` makes a fifth of them. */
export const SCALE = Number(process.env.WHILEC_PROPERTY_SCALE ?? (process.env.MODE === "soak" ? 1 : 0.2));
export const SEED = Number(process.env.WHILEC_PROPERTY_SEED ?? 1);

/** For a check that enough of the runs were of some kind: the part of that number which a shorter test must reach. */
export const scaled = (count) => count * Math.min(1, SCALE);

const SEEDS = fc.noShrink(fc.noBias(fc.nat()));

const assert = (property, runs) => fc.assert(property, { seed: SEED, numRuns: Math.ceil(runs * SCALE) });

/** Holds `check` to generated programs, some of which have the `features`. Its second argument is seeded dice. */
export function forPrograms(runs, check, features = []) {
  forSources(runs, (source, below) => check(bare(parseAny(source)), below), features);
}

/** The same with their texts, which keep their declarations and settings. */
export function forSources(runs, check, features = []) {
  const property = fc.property(
    new Sources([], features),
    SEEDS,
    (source, seed) => void check(source, seeded(seed)),
  );
  assert(property, runs);
}

/** The same for a `check` that makes its own programs from the dice. */
export function forDice(runs, check) {
  assert(
    fc.property(SEEDS, (seed) => void check(seeded(seed))),
    runs,
  );
}

/** Equal for two programs exactly if they are the same tree. */
export const treeOf = outlineOfProgram;
