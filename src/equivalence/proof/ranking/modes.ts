import { isPure } from "../../../algebra/purity.js";
import type { Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import type { Loop } from "../../../syntax/compound.js";
import { show } from "../../../syntax/show.js";
import { forEachExpressionIn, forEachStatement, mayWriteOf, variablesIn } from "../../../syntax/walk.js";
import { and } from "../core/boolean-terms.js";
import { meaningOf } from "../core/meaning.js";
import type { Rank, Transition } from "../core/ranking.js";
import { opposite } from "../invariants/subject.js";
import { type SynthesisTools, synthesize } from "./synthesis.js";

// A loop may end for one reason in one mode, such as counting up, and for another in the other. If it never returns to
// the first mode, each can have a ranking function of its own.

const MOST_MODES = 3;
const MOST_PARTS = 2;

/** Tests of the variables that the loop does not step: its own, and the sign of one that is added to another. */
function modesOf(loop: Loop, live: ReadonlySet<string>): Condition[] {
  const stepped = new Set<string>();
  const tests: Condition[] = [];
  forEachStatement([loop], (node) => {
    if (node.type !== "Assign" || variablesIn(node.value).length > 0)
      for (const name of mayWriteOf(node)) stepped.add(name);
    forEachExpressionIn(node, (part) => {
      if (node.type === "Assign" && part.type === "Variable") tests.push(build.comparison(">", part, 0));
      else if (node.type === "If" && (part.type === "Comparison" || part.type === "BooleanVariable"))
        tests.push(part);
    });
  });
  const isMode = (test: Condition): boolean =>
    isPure(test) && variablesIn(test).every((name) => live.has(name) && !stepped.has(name));
  return [...new Map(tests.filter(isMode).map((test) => [show(test), test])).values()].slice(0, MOST_MODES);
}

/** The first part of each is 1 in the mode that comes first, and 0 in the other. */
export function* rankingsByMode(
  tools: SynthesisTools,
  loop: Loop,
  live: ReadonlySet<string>,
  features: readonly Rank[],
  transition: Transition,
): Generator<readonly Rank[]> {
  const { terms } = tools;
  function within(where: Condition): Rank[] | undefined {
    const stays = [transition.before, transition.after].map((now) => meaningOf(terms, where, now).value);
    const premise = and(terms, transition.premise, ...stays);
    return synthesize(tools, { ...transition, premise }, features, MOST_PARTS)?.map((rank) => ({
      ...rank,
      where,
    }));
  }
  for (const mode of modesOf(loop, live)) {
    const inMode = within(mode);
    const outside = inMode && within(opposite(mode));
    if (!outside) continue;
    yield [{ expression: build.indicator(mode), least: 0n }, ...inMode, ...outside];
    yield [{ expression: build.indicator(opposite(mode)), least: 0n }, ...outside, ...inMode];
  }
}
