import { ENTRY_MARK } from "../../equivalence/proof/entry-values.js";
import type { Explanation } from "../../equivalence/proof/explanation.js";
import type { Claim } from "../../pipeline/pass.js";
import type { Condition, Program, Statement } from "../../syntax/ast.js";
import { callsOf } from "../../syntax/calls.js";
import { isLoop } from "../../syntax/compound.js";
import { locator } from "../../syntax/locate.js";
import { show, showBlock } from "../../syntax/show.js";
import { assignedIn, forEachStatementOfProgram, mayWriteOf, readsOf, testOf } from "../../syntax/walk.js";
import { clip } from "../../wording.js";
import type { Proposal } from "./proposal.js";

const MOST_FACTS = 8;
const FACTS_OF_MANY = 3;
const LONGEST_FACT = 160;

/** Why a proposal is right, from what its proof says of the loops. `program` is the version that it was proved on. */
export function reasonFor(
  { node, never }: Proposal,
  { loops, recursions }: Explanation,
  program: Program,
  source: Program,
): Claim {
  const said = loops.flatMap(({ invariant, ranks }) => [...invariant, ...ranks]).join();
  const placeOf = placesIn(program, node);
  const facts = loops.flatMap(({ invariant }) => invariant);
  const told = facts.length > MOST_FACTS ? closestTo(node, facts) : facts;
  const invariants =
    loops
      .map(({ loop, invariant }) => ({ loop, own: invariant.filter((fact) => told.includes(fact)) }))
      .filter(({ own }) => own.length > 0)
      .map(({ loop, own }) => `${conjunction(own)} on every trip${placeOf(loop)}`)
      .join(", and ") + (told === facts ? "" : ", among other facts");
  const legend = invariants.includes(ENTRY_MARK) ? ` (${ENTRY_MARK} marks a value from before the loop)` : "";
  const holdsInSource = (): boolean => writesOfAny(said, program) === writesOfAny(said, source);

  if (never !== undefined) {
    const test = testOf(node) as Condition;
    const why = invariants + legend || "the solver shows it from the code before it";
    return {
      text: `${show(test)} is ${never ? "never" : "always"} true: ${why}`,
      about: [test],
      holdsInSource,
    };
  }
  const falling = [
    ...loops
      .filter(({ ranks }) => ranks.length > 0)
      .map(({ loop, ranks }) => `${fall(ranks)} from trip to trip${placeOf(loop)}`),
    ...recursions.map(({ name, ranks }) => `${fall(ranks)} from call to call of ${name}`),
  ].join(", and ");
  const why = [falling, invariants].filter(Boolean).join(", given that ") + legend;
  const what = isLoop(node)
    ? "always ends"
    : callsOf(node).length > 0
      ? "always ends and cannot fault"
      : "cannot fault";
  // Another pass may have replaced a use of its result that the source has.
  return {
    text: `nothing depends on it, and it ${what}${why && `: ${why}`}`,
    holdsInSource: () => holdsInSource() && readsOfAny(node, program) === readsOfAny(node, source),
  };
}

/** The few facts that have the greatest share of their words in common with a statement. */
function closestTo(node: Statement, facts: readonly string[]): string[] {
  const own = new Set(wordsOf(showBlock(node)));
  function likeness(fact: string): number {
    const words = new Set(wordsOf(fact));
    return [...words].filter((word) => own.has(word)).length / new Set([...words, ...own]).size;
  }
  return [...new Set(facts)].sort((a, b) => likeness(b) - likeness(a)).slice(0, FACTS_OF_MANY);
}

const fall = (ranks: readonly string[]): string =>
  ranks.length === 1 ? `${ranks[0]} falls` : `(${ranks.join(", ")}) falls in lexicographic order`;

const conjunction = (facts: readonly string[]): string =>
  facts
    .map((fact) => clip(fact, LONGEST_FACT))
    .map((fact) => (facts.length > 1 && fact.includes(" or ") ? `(${fact})` : fact))
    .join(" and ");

/** A loop needs no name if it is the subject of the remark, or the only one. */
function placesIn(program: Program, subject: Statement): (loop: Statement) => string {
  let loops = 0;
  forEachStatementOfProgram(program, (node) => {
    loops += Number(isLoop(node));
  });
  return ({ origin }) => {
    const line = loops > 1 && origin?.id !== subject.origin?.id && locator(program)(origin?.start)?.line;
    return line ? ` of the loop on line ${line}` : "";
  };
}

function textOfAll(program: Program, isWanted: (node: Statement) => boolean): string {
  const blocks: string[] = [];
  forEachStatementOfProgram(program, (node) => isWanted(node) && blocks.push(showBlock(node)));
  return blocks.join("\n");
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{Nd}_]+/gu) ?? [];

/** The statements that write a variable whose name stands in a text. */
function writesOfAny(text: string, program: Program): string {
  const words = new Set(wordsOf(text));
  return textOfAll(program, (node) =>
    mayWriteOf(node).some((name) => wordsOf(name).every((word) => words.has(word))),
  );
}

/** The statements that read what this one may write. */
function readsOfAny(writer: Statement, program: Program): string {
  const written = assignedIn([writer]);
  return textOfAll(program, (node) => readsOf(node).some((name) => written.has(name)));
}
