import fc from "fast-check";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { parse } from "../../src/syntax/parse/parse.js";
import { outline } from "../../src/syntax/show.js";
import { Sources } from "../../src/testing/programs.js";

/** Without the record of how it was spelt, like a tree that was built. */
function bare(node) {
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map(bare);
  const fields = Object.entries(node).filter(([key, value]) => key !== "origin" && value !== undefined);
  return Object.fromEntries(fields.map(([key, value]) => [key, bare(value)]));
}

const programs = new Sources().map((source) => bare(parse(source)));

/** Raise this in the environment for a longer run. */
const SCALE = Number(process.env.WHILEC_PROPERTY_SCALE ?? 1);

/** Holds `check` to generated programs. Its second argument is seeded dice. */
export function forPrograms(runs, check) {
  const property = fc.property(
    programs,
    fc.noShrink(fc.noBias(fc.nat())),
    (program, seed) => void check(program, seeded(seed)),
  );
  fc.assert(property, {
    seed: Number(process.env.WHILEC_PROPERTY_SEED ?? 1),
    numRuns: runs * SCALE,
  });
}

/** Equal for two programs exactly if they are the same tree. */
export const treeOf = (program) => outline(program.body);
