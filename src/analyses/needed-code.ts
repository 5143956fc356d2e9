import { type Block, isTest } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import type { Analysis } from "../dataflow/analysis.js";
import type { Statement } from "../syntax/ast.js";
import { strongLiveness } from "./strong-liveness.js";

// A needed block tells its test so by "reading" a token that stands for its depth of nesting.
// The token flows backward like any variable, until the test at that depth "writes" it.

const tokens: string[][] = [];

function tokenAt(depth: number): readonly string[] {
  tokens[depth] ??= [`#${depth}`];
  return tokens[depth];
}

/**
 * Strong liveness, where a test counts as a use only if something that it controls is needed. The
 * statements for which `mustStay` holds are needed whatever follows them.
 */
export function neededCode(
  mustStay: (node: Statement) => boolean,
): Analysis<PersistentSet> & { isNeeded(block: Block, after: PersistentSet): boolean } {
  /** The one definition of what is not dead. */
  function isNeeded(block: Block, after: PersistentSet): boolean {
    const { node } = block;
    if (isTest(block) ? after.has(tokenAt(block.depth + 1)[0]) : "target" in node && after.has(node.target))
      return true;
    return mustStay(node);
  }

  return {
    ...strongLiveness,
    isNeeded,
    transfer(block, after) {
      if (!isNeeded(block, after)) return after;
      return after
        .minus(isTest(block) ? tokenAt(block.depth + 1) : block.writes)
        .union(block.reads)
        .union(tokenAt(block.depth));
    },
  };
}
