import { abs } from "../../algebra/integers.js";
import { expressionFor, linearOf } from "../../algebra/linear.js";
import { build } from "../../syntax/builders.js";
import type { Loop } from "../../syntax/compound.js";
import { type Limit, OUT_OF_EFFORT, OUT_OF_TIME } from "./allowance.js";
import type { Rank } from "./core/ranking.js";
import type { FoundProof } from "./decide.js";
import { ENTRY_MARK, showInSource } from "./entry-values.js";
import { type Findings, noFindings } from "./findings.js";
import type { KeyedGuess } from "./guess.js";

// A proof keeps every guess that holds, and needs few of them. So it is made again with fewer, to find those worth telling.

/** What a proof needs to know of a loop, in the words of the program. */
export interface LoopArgument {
  readonly loop: Loop;
  readonly invariant: readonly string[];
  /** The parts of its ranking function, if it is shown to end. */
  readonly ranks: readonly string[];
}

export interface Explanation {
  /** In source order. */
  readonly loops: readonly LoopArgument[];
  /** The recursive procedures that are shown to end, with the parts of their ranking functions. */
  readonly recursions: readonly { readonly name: string; readonly ranks: readonly string[] }[];
}

/** Guesses that say the same of the same loop are one fact, even if they are about different programs. */
const factOf = (loop: Loop, { wording }: KeyedGuess): string | undefined =>
  wording && `${loop.origin?.id} ${wording()}`;

const factsIn = ({ invariants }: Findings): Set<string> =>
  new Set(
    [...invariants].flatMap(([loop, guesses]) => guesses.flatMap((guess) => factOf(loop, guess) ?? [])),
  );

const among =
  (facts: readonly string[]) =>
  (loop: Loop, guess: KeyedGuess): boolean =>
    guess.wording === undefined || facts.includes(factOf(loop, guess) as string);

/** A short fact is easier to read, and so is one about the present values alone. */
const awkwardnessOf = (fact: string): number =>
  fact.length + (fact.includes(ENTRY_MARK) || /[a-z] [a-z]/.test(fact) ? 30 : 0);

/** If the limit is reached, some facts may be needless. */
export function explanationOf(
  { problem, attempt, findings, allowance }: FoundProof,
  limit: Limit,
): Explanation {
  let best = findings;
  let { solverLevel } = attempt;
  let facts = [...factsIn(best)].sort((a, b) => awkwardnessOf(b) - awkwardnessOf(a));

  function holdsWithout(some: readonly string[]): boolean {
    const kept = facts.filter((fact) => !some.includes(fact));
    if (kept.length === facts.length) return true;
    const used = noFindings();
    if (problem.attempt({ ...attempt, solverLevel, allows: among(kept) }, used) !== true) return false;
    best = used;
    facts = facts.filter((fact) => factsIn(used).has(fact));
    return true;
  }

  /** Drops as many of these as it can, halving those that cannot all go. */
  function drop(some: readonly string[], isKnownToFail = false): boolean {
    const left = some.filter((fact) => facts.includes(fact));
    if (left.length === 0 || (!isKnownToFail && holdsWithout(left))) return true;
    const half = Math.ceil(left.length / 2);
    if (left.length > 1) drop(left.slice(half), drop(left.slice(0, half)));
    return false;
  }

  allowance.renew(limit);
  try {
    // Linear questions are quicker, and the facts that they need are simpler.
    if (
      solverLevel === "polynomial" &&
      problem.attempt({ ...attempt, solverLevel: "linear", allows: among(facts) }) === true
    )
      solverLevel = "linear";
    // Nonlinear claims mostly follow from equations alone.
    else if (solverLevel === "polynomial") holdsWithout(facts.filter((fact) => /[<>!]| or /.test(fact)));
    // Most loops have nothing to do with the claim.
    for (const [loop, guesses] of findings.invariants.size > 1 ? findings.invariants : [])
      holdsWithout(guesses.flatMap((guess) => factOf(loop, guess) ?? []));
    drop(facts);
  } catch (thrown) {
    if (thrown !== OUT_OF_EFFORT && thrown !== OUT_OF_TIME) throw thrown;
  }
  const loops = [...best.invariants]
    .map(([loop, guesses]) => ({
      loop,
      invariant: [...new Set(guesses.flatMap(({ wording }) => wording?.() ?? []))].sort(
        (a, b) => awkwardnessOf(a) - awkwardnessOf(b),
      ),
      ranks: showRanks(best.rankings.get(loop) ?? []),
    }))
    .sort((a, b) => (a.loop.origin?.start ?? 0) - (b.loop.origin?.start ?? 0));
  const recursions = Array.from(best.recursions, ([name, ranks]) => ({ name, ranks: showRanks(ranks) }));
  return { loops, recursions: recursions.filter(({ ranks }) => ranks.length > 0) };
}

/** Each is at least 0 where it has to fall. So is the last without a negative constant, which is left out. */
function showRanks(ranks: readonly Rank[]): string[] {
  return ranks.map((rank, at) => {
    const { terms, constant } = linearOf(build.binary("-", rank.expression, rank.least));
    const shifted = { terms, constant: at === ranks.length - 1 && constant < 0n ? 0n : constant };
    return withMagnitudes(showInSource(expressionFor(shifted)), rank);
  });
}

function withMagnitudes(plain: string, { magnitudes = [] }: Rank): string {
  const parts = magnitudes.map(
    ({ factor, operand }) =>
      `${factor < 0n ? "-" : "+"} ${abs(factor) === 1n ? "" : `${abs(factor)} * `}|${showInSource(operand)}|`,
  );
  return [plain, ...parts].join(" ").replace(/^0 \+ /, "");
}
