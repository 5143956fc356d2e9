import type { Block, Cfg } from "../cfg/cfg.js";
import type { Budget } from "../dataflow/budget.js";
import { kindOf } from "../syntax/kinds.js";
import { forEachTypedName } from "../syntax/variable-types.js";
import { forEachExpression, testOf, variablesIn } from "../syntax/walk.js";
import { type PackSlots, packVariables } from "./packs.js";

/** The settings of the value analysis for one program. `cases` and `depth` drop to 1 when the budget runs low. */
export interface Precision {
  /** How many paths are kept apart. */
  readonly cases: number;
  /** How many constraints may be chained to judge a test. */
  readonly depth: number;
  readonly slots: PackSlots;
  /** The boolean variables. They are held as 1 and 0. */
  readonly booleans: ReadonlySet<string>;
  /** Widening stops at these on its way to ∞. Ascending. */
  readonly thresholds: readonly bigint[];
  readonly budget: Budget;
}

/** The larger the program, the less the value analysis keeps, so that its time and memory stay linear. */
const BY_SIZE = [
  { blocks: 300, cases: 16, pack: 12, depth: 2 },
  { blocks: 2000, cases: 4, pack: 10, depth: 2 },
  { blocks: 4000, cases: 2, pack: 8, depth: 2 },
  { blocks: Infinity, cases: 1, pack: 1, depth: 1 },
];

const MOST_THRESHOLDS = 64;

export function precisionFor({ blocks }: Cfg, budget: Budget): Precision {
  const { cases, pack, depth } = BY_SIZE.find((row) => blocks.length <= row.blocks) ?? BY_SIZE[0];
  const [booleans, arrays] = [new Set<string>(), new Set<string>()];
  for (const { node } of blocks)
    forEachTypedName(
      node,
      (name, { kind }) => kind !== "number" && (kind === "array" ? arrays : booleans).add(name),
    );
  const related = Array.from(pack > 1 ? relatedIn(blocks) : [], (names) =>
    names.filter((name) => !booleans.has(name) && !arrays.has(name)),
  );
  return {
    get cases() {
      return budget.isLow ? 1 : cases;
    },
    get depth() {
      return budget.isLow ? 1 : depth;
    },
    slots: packVariables(related, pack),
    booleans,
    thresholds: thresholdsIn(blocks),
    budget,
  };
}

/**
 * Groups of variables to pack, best first: those compared, those in one assignment, then those written in turn.
 */
function* relatedIn(blocks: readonly Block[]): Generator<readonly string[]> {
  for (const { node } of blocks) {
    const compared: string[][] = [];
    forEachExpression(
      testOf(node),
      (inner) => inner.type === "Comparison" && compared.push(variablesIn(inner)),
    );
    yield* compared;
  }
  for (const block of blocks) if (block.node.type === "Assign") yield [...block.writes, ...block.reads];
  const written = blocks.flatMap((block) => block.writes);
  for (let at = 1; at < written.length; at++) yield [written[at - 1], written[at]];
}

/** `while i != 10` gives no bound that narrowing could recover, so widening must not pass 10. */
function thresholdsIn(blocks: readonly Block[]): bigint[] {
  const found = new Set<bigint>();
  for (const { node } of blocks) {
    if (!kindOf(node).effects.includes("divergence")) continue;
    forEachExpression(testOf(node), (inner) => {
      if (inner.type !== "Comparison" || (inner.operator !== "!=" && inner.operator !== "=")) return;
      for (const side of [inner.left, inner.right]) if (side.type === "Integer") found.add(side.value);
    });
  }
  return [...found].slice(0, MOST_THRESHOLDS).sort((a, b) => (a < b ? -1 : 1));
}
