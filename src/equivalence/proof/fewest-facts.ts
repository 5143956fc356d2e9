import type { Loop } from "../../syntax/compound.js";
import { type Limit, OUT_OF_EFFORT, OUT_OF_TIME } from "./allowance.js";
import type { FoundProof } from "./decide.js";
import { awkwardnessOf, type Fact, factOf } from "./explanation.js";
import { type Findings, noFindings } from "./findings.js";
import type { KeyedGuess } from "./guess.js";
import type { Attempt } from "./problem.js";

// A proof keeps every guess that holds, and needs few of them. So it is made again with fewer, to find those worth telling.

interface Candidate extends Fact {
  readonly loopId: number | undefined;
  /** Guesses that say the same of the same loop are one, even if they are about different programs. */
  readonly key: string;
}

function candidateOf({ origin }: Loop, { wording }: KeyedGuess): Candidate | undefined {
  const fact = wording && factOf(wording());
  return fact && { ...fact, loopId: origin?.id, key: `${origin?.id} ${fact.text}` };
}

/** The most awkward come first, and so are dropped first. */
function candidatesIn({ loops }: Findings): Candidate[] {
  const all = [...loops.values()]
    .flat()
    .flatMap(({ loop, invariant }) => invariant.flatMap((guess) => candidateOf(loop, guess) ?? []));
  return [...new Map(all.map((each) => [each.key, each])).values()].sort(
    (a, b) => awkwardnessOf(b) - awkwardnessOf(a),
  );
}

/** What the proof uses once no fact is needless, or once the limit is reached. */
export function withFewestFacts(
  { problem, attempt: first, findings, allowance }: FoundProof,
  limit: Limit,
): Findings {
  let [attempt, best, left] = [first, findings, candidatesIn(findings)];

  /** If so, that is the proof from now on. */
  function holdsWith(changed: Attempt, kept: readonly Candidate[]): boolean {
    const keys = new Set(kept.map(({ key }) => key));
    const allows = (loop: Loop, guess: KeyedGuess): boolean => {
      const candidate = candidateOf(loop, guess);
      return candidate === undefined || keys.has(candidate.key);
    };
    const used = noFindings();
    if (problem.attempt({ ...changed, allows }, used) !== true) return false;
    [attempt, best, left] = [changed, used, candidatesIn(used)];
    return true;
  }

  function holdsWithout(isDropped: (candidate: Candidate) => boolean): boolean {
    return (
      !left.some(isDropped) ||
      holdsWith(
        attempt,
        left.filter((candidate) => !isDropped(candidate)),
      )
    );
  }

  /** Drops as many of these as it can, halving those that cannot all go. Returns whether all went. */
  function drop(keys: readonly string[], isKnownToFail = false): boolean {
    if (!isKnownToFail && holdsWithout(({ key }) => keys.includes(key))) return true;
    const half = Math.ceil(keys.length / 2);
    if (keys.length > 1) drop(keys.slice(half), drop(keys.slice(0, half)));
    return false;
  }

  allowance.renew(limit);
  try {
    // Linear questions are quicker. A claim that they cannot settle mostly follows from equations alone.
    if (attempt.solverLevel === "polynomial" && !holdsWith({ ...attempt, solverLevel: "linear" }, left))
      holdsWithout(({ form }) => form !== "equation");
    // Most loops have nothing to do with the claim.
    const loopIds = new Set(left.map(({ loopId }) => loopId));
    if (loopIds.size > 1) for (const id of loopIds) holdsWithout(({ loopId }) => loopId === id);
    drop(left.map(({ key }) => key));
  } catch (thrown) {
    if (thrown !== OUT_OF_EFFORT && thrown !== OUT_OF_TIME) throw thrown;
  }
  return best;
}
