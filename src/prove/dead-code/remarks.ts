import { ENTRY_MARK } from "../../equivalence/proof/entry-values.js";
import type { Explanation, Fact, LoopExplanation } from "../../equivalence/proof/explanation.js";
import type { Reason } from "../../pipeline/pass.js";
import type { Condition, Program, Statement } from "../../syntax/ast.js";
import { callsOf } from "../../syntax/calls.js";
import { isLoop } from "../../syntax/compound.js";
import { locator } from "../../syntax/locate.js";
import { show, showBlock } from "../../syntax/show.js";
import {
  assignedIn,
  forEachStatementOfProgram,
  mayWriteOf,
  readsOf,
  someStatement,
  testOf,
} from "../../syntax/walk.js";
import { isVersionOf, type Proposal } from "./proposal.js";

const MOST_FACTS = 8;
const FACTS_OF_MANY = 3;
const LONGEST_FACT = 120;

/** Why a proposal is right. `program` is the version that it was proved on. */
export function reasonFor(
  { node, claim }: Proposal,
  explanation: Explanation,
  program: Program,
  source: Program,
): Reason {
  const { loops } = explanation;
  const placeOf = placesIn(program, node);
  const invariants = invariantsOf(loops, node, placeOf);
  const named = new Set(
    loops.flatMap(({ invariant, rankings }) => [invariant, ...rankings].flat()).flatMap(({ names }) => names),
  );
  // Earlier passes may have changed what the variables hold, or removed a use of the statement's result.
  const areWritesUnchanged = (): boolean =>
    haveTheSame([program, source], (each) => mayWriteOf(each).some((name) => named.has(name)));
  const written = assignedIn([node]);
  const areReadsUnchanged = (): boolean =>
    haveTheSame([program, source], (each) => readsOf(each).some((name) => written.has(name)));

  if (claim !== "idle") {
    const test = testOf(node) as Condition;
    const why = invariants || "the solver shows it from the code before it";
    const text = `${show(test)} is ${claim === "never true" ? "never" : "always"} true: ${why}`;
    return { text, about: [test], holdsInSource: areWritesUnchanged };
  }
  const falling =
    rankingsOf(explanation, placeOf) || (isLoop(node) ? "the solver bounds its number of trips" : "");
  const why = [falling, invariants].filter(Boolean).join(", given that ");
  const what = isLoop(node)
    ? "always ends"
    : `${callsOf(node).length > 0 ? "always ends and " : ""}cannot fault`;
  return {
    text: `nothing depends on it, and it ${what}${why && `: ${why}`}`,
    holdsInSource: () => areWritesUnchanged() && areReadsUnchanged(),
  };
}

type PlaceOf = (loop: Statement) => string;

function invariantsOf(loops: readonly LoopExplanation[], subject: Statement, placeOf: PlaceOf): string {
  const all = loops.flatMap(({ invariant }) => invariant);
  const short = all.filter(({ text }) => text.length <= LONGEST_FACT);
  const told = short.length > MOST_FACTS ? closestTo(subject, short) : short;
  const telling = loops
    .map((each) => ({ ...each, invariant: each.invariant.filter((fact) => told.includes(fact)) }))
    .filter(({ invariant }) => invariant.length > 0);
  const isPartial = told.length < all.length || loops.some((each) => each.isPartial);
  if (telling.length === 0) return isPartial ? "some invariants hold that are too involved to show" : "";

  const parts = telling.map((each) => `${conjunction(each.invariant)} ${tripsOf(each)}${placeOf(each.loop)}`);
  const startsLate = telling.some(
    ({ loop, reshapings }) => loop.type === "Repeat" || reshapings.has("peeled"),
  );
  const legend = told.some(({ hasEntryValue }) => hasEntryValue)
    ? ` (${ENTRY_MARK} marks a value ${startsLate ? "at the first test where this holds" : "from before the loop"})`
    : "";
  return `${parts.join(", and ")}${isPartial ? ", among other facts" : ""}${legend}`;
}

/** When an invariant holds. A `repeat` comes to its test only after a trip. */
function tripsOf({ loop, reshapings }: LoopExplanation): string {
  const which = `every ${reshapings.has("unrolled") ? "other " : ""}trip`;
  return `${loop.type === "Repeat" ? "after" : "on"} ${which}${reshapings.has("peeled") ? " but the first few" : ""}`;
}

function rankingsOf({ loops, recursions }: Explanation, placeOf: PlaceOf): string {
  const ofLoops = loops
    .filter(({ rankings }) => rankings.length > 0)
    .map(({ loop, rankings, reshapings }) => {
      const step = reshapings.has("unrolled") ? "from each pair of trips to the next" : "from trip to trip";
      const start = reshapings.has("peeled")
        ? " after the first few"
        : loop.type === "Repeat"
          ? " after the first"
          : "";
      const which = rankings.length > 1 ? ", depending on how that loop is reached" : "";
      return `${rankings.map(fall).join(" or ")} ${step}${placeOf(loop)}${start}${which}`;
    });
  const ofCalls = recursions.map(({ name, ranking }) => `${fall(ranking)} from call to call of ${name}`);
  return [...new Set([...ofLoops, ...ofCalls])].join(", and ");
}

const fall = (parts: readonly Fact[]): string =>
  parts.length === 1
    ? `${parts[0].text} falls`
    : `(${parts.map(({ text }) => text).join(", ")}) falls in lexicographic order`;

const conjunction = (facts: readonly Fact[]): string =>
  facts
    .map(({ text, form }) =>
      facts.length > 1 && (form === "disjunction" || form === "prose") ? `(${text})` : text,
    )
    .join(" and ");

/** The few facts that have the greatest share of their variables in common with a statement. */
function closestTo(node: Statement, facts: readonly Fact[]): Fact[] {
  const own = new Set(readsOf(node));
  const likeness = ({ names }: Fact): number =>
    new Set(names.filter((name) => own.has(name))).size / new Set([...names, ...own]).size;
  return facts.toSorted((a, b) => likeness(b) - likeness(a)).slice(0, FACTS_OF_MANY);
}

/**
 * A loop needs no name if it is the subject of the remark, or the only one. What is said of one in a procedure may hold
 * only in the calls that the proof came to.
 */
function placesIn(program: Program, subject: Statement): PlaceOf {
  let loops = 0;
  forEachStatementOfProgram(program, (node) => {
    loops += Number(isLoop(node));
  });
  const isInMain = (node: Statement): boolean => someStatement(program.body, isVersionOf(node));
  return (loop) => {
    if (isVersionOf(subject)(loop)) return "";
    const isCalled = isInMain(subject) && !isInMain(loop);
    const line = (loops > 1 || isCalled) && locator(program)(loop.origin?.start)?.line;
    return `${line ? ` of the loop on line ${line}` : ""}${isCalled ? " in the calls so far" : ""}`;
  };
}

/** Whether two programs agree in the statements for which `matters`. */
function haveTheSame(programs: readonly Program[], matters: (node: Statement) => boolean): boolean {
  const [one, other] = programs.map((program) => {
    const blocks: string[] = [];
    forEachStatementOfProgram(program, (node) => matters(node) && blocks.push(showBlock(node)));
    return blocks.join("\n");
  });
  return one === other;
}
