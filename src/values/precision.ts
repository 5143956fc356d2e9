import type { Block, Cfg } from "../cfg/cfg.js";
import type { Budget } from "../dataflow/budget.js";
import type { ProductValue } from "../domains/product.js";
import { isLoop } from "../syntax/compound.js";
import { forEachTypedName } from "../syntax/variable-types.js";
import { forEachExpression, testOf, variablesIn } from "../syntax/walk.js";
import { type PackSlots, packVariables } from "./packs.js";

/** What holds whenever a procedure returns. What is not listed may be anything. */
export interface ReturnedValues {
  readonly results: readonly ProductValue[];
  /** Those that it may write. */
  readonly globals: ReadonlyMap<string, ProductValue>;
}

export const ANY_RETURN: ReturnedValues = { results: [], globals: new Map() };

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
  /** `null` for a procedure that never returns. */
  returnedBy(callee: string): ReturnedValues | null;
}

/** The larger the program, the less the value analysis keeps, so that its time and memory stay linear. */
const BY_SIZE = [
  { blocks: 300, cases: 16, pack: 12, depth: 2 },
  { blocks: 2000, cases: 4, pack: 10, depth: 2 },
  { blocks: 4000, cases: 2, pack: 8, depth: 2 },
  { blocks: Infinity, cases: 1, pack: 1, depth: 1 },
];

const MOST_THRESHOLDS = 64;

export function precisionFor(
  cfg: Cfg,
  budget: Budget,
  returnedBy: Precision["returnedBy"] = () => ANY_RETURN,
): Precision {
  const { blocks } = cfg;
  const { cases, pack, depth } = BY_SIZE.find((row) => blocks.length <= row.blocks) ?? BY_SIZE[0];
  const [booleans, arrays] = [new Set<string>(), new Set<string>()];
  for (const { node } of blocks)
    forEachTypedName(
      node,
      (name, { kind }) => kind !== "number" && (kind === "array" ? arrays : booleans).add(name),
    );
  const related = Array.from(pack > 1 ? relatedIn(cfg) : [], (names) =>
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
    returnedBy,
  };
}

/**
 * Groups of variables to pack, best first: those compared, those in one assignment, then those written in turn.
 */
function* relatedIn({ blocks, procedure }: Cfg): Generator<readonly string[]> {
  for (const { node } of blocks) {
    const compared: string[][] = [];
    forEachExpression(
      testOf(node),
      (inner) => inner.type === "Comparison" && compared.push(variablesIn(inner)),
    );
    yield* compared;
  }
  for (const block of blocks) if (block.node.type === "Assign") yield [...block.writes, ...block.reads];
  if (procedure) yield procedure.parameters;
  const written = blocks.flatMap((block) => block.writes);
  for (let at = 1; at < written.length; at++) yield [written[at - 1], written[at]];
}

/** `while i != 10` gives no bound that narrowing could recover, so widening must not pass 10. */
function thresholdsIn(blocks: readonly Block[]): bigint[] {
  const found = new Set<bigint>();
  for (const { node } of blocks) {
    if (!isLoop(node)) continue;
    forEachExpression(testOf(node), (inner) => {
      if (inner.type !== "Comparison" || (inner.operator !== "!=" && inner.operator !== "=")) return;
      for (const side of [inner.left, inner.right]) if (side.type === "Integer") found.add(side.value);
    });
  }
  return [...found].slice(0, MOST_THRESHOLDS).sort((a, b) => (a < b ? -1 : 1));
}
