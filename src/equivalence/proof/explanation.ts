import { abs } from "../../algebra/integers.js";
import { expressionFor, linearOf } from "../../algebra/linear.js";
import { Multimap } from "../../collections/multimap.js";
import type { Expression } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import type { Loop } from "../../syntax/compound.js";
import { variablesIn } from "../../syntax/walk.js";
import { plainName } from "./core/local-names.js";
import type { Rank } from "./core/ranking.js";
import { enteringVariable, showInSource } from "./entry-values.js";
import type { Findings, LoopUse, Reshaping } from "./findings.js";
import type { Wording } from "./guess.js";

// What a proof has used, in the words of the program.

/** A part of an invariant, or of a ranking function. */
export interface Fact {
  readonly text: string;
  /** The variables that it is about. */
  readonly names: readonly string[];
  readonly form: "equation" | "disjunction" | "prose" | "other";
  /** Whether it speaks of a value at the loop's first test. */
  readonly hasEntryValue: boolean;
}

export interface LoopExplanation {
  readonly loop: Loop;
  /** What holds wherever the proof meets the loop. */
  readonly invariant: readonly Fact[];
  /** Whether it needs more in some of those places. */
  readonly isPartial: boolean;
  /** Its ranking functions, if it is shown to end. One of them falls in each place. */
  readonly rankings: readonly (readonly Fact[])[];
  readonly reshapings: ReadonlySet<Reshaping | undefined>;
}

export interface Explanation {
  /** In source order. */
  readonly loops: readonly LoopExplanation[];
  /** The recursive procedures that are shown to end. */
  readonly recursions: readonly { readonly name: string; readonly ranking: readonly Fact[] }[];
}

function factAbout(text: string, form: Fact["form"], nodes: readonly Expression[]): Fact {
  const names = nodes.flatMap(variablesIn);
  return {
    text,
    form,
    names: names.map((name) => plainName(enteringVariable(name) ?? name)),
    hasEntryValue: names.some(enteringVariable),
  };
}

export function factOf({ subject, predicate }: Wording): Fact {
  if (predicate !== undefined) return factAbout(`${showInSource(subject)} ${predicate}`, "prose", [subject]);
  const isEquation = subject.type === "Comparison" && subject.operator === "=";
  const isDisjunction = subject.type === "Logical" && subject.operator === "or";
  return factAbout(showInSource(subject), isEquation ? "equation" : isDisjunction ? "disjunction" : "other", [
    subject,
  ]);
}

/** A short fact is easier to read, and so is a formula about the present values alone. */
export const awkwardnessOf = ({ text, form, hasEntryValue }: Fact): number =>
  text.length + (hasEntryValue || form === "prose" ? 30 : 0);

const distinct = <Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

export function explanationOf(findings: Findings): Explanation {
  const uses = [...findings.loops.values()].flat();
  const byLoop = new Multimap<number | undefined, LoopUse>();
  for (const use of uses) byLoop.add(use.loop.origin?.id, use);
  const loops = [...new Set(uses.map(({ loop }) => loop.origin?.id))].map((id) => ofLoop(byLoop.get(id)));
  const recursions = Array.from(findings.recursions, ([name, ranks]) => ({
    name,
    ranking: rankingOf(ranks),
  }));
  return {
    loops: loops.sort((a, b) => (a.loop.origin?.start ?? 0) - (b.loop.origin?.start ?? 0)),
    recursions: recursions.filter(({ ranking }) => ranking.length > 0),
  };
}

function ofLoop(uses: readonly LoopUse[]): LoopExplanation {
  const invariants = uses.map(({ invariant }) =>
    invariant.flatMap(({ wording }) => (wording ? factOf(wording()) : [])),
  );
  const all = distinct(invariants.flat(), ({ text }) => text);
  const common = all.filter(({ text }) =>
    invariants.every((facts) => facts.some((fact) => fact.text === text)),
  );
  const rankings = uses.flatMap(({ ranks }) => (ranks?.length ? [rankingOf(ranks)] : []));
  return {
    loop: uses[0].loop,
    invariant: common.sort((a, b) => awkwardnessOf(a) - awkwardnessOf(b)),
    isPartial: common.length < all.length,
    rankings: distinct(rankings, (parts) => parts.map(({ text }) => text).join()),
    reshapings: new Set(uses.map(({ reshaping }) => reshaping)),
  };
}

/** Each part is at least 0 where it has to fall. So is the last without a negative constant, which is left out. */
function rankingOf(ranks: readonly Rank[]): Fact[] {
  return ranks.map(({ expression, least, magnitudes = [], where }, at) => {
    const { terms, constant } = linearOf(build.binary("-", expression, least));
    const sum = expressionFor({ terms, constant: at === ranks.length - 1 && constant < 0n ? 0n : constant });
    const sizes = magnitudes.map(
      ({ factor, operand }) =>
        `${factor < 0n ? "-" : "+"} ${abs(factor) === 1n ? "" : `${abs(factor)} * `}|${showInSource(operand)}|`,
    );
    const value = [showInSource(sum), ...sizes].join(" ").replace(/^0 \+ /, "");
    const nodes = [sum, ...magnitudes.map(({ operand }) => operand), ...(where ? [where] : [])];
    return factAbout(where ? `${value} while ${showInSource(where)}` : value, "other", nodes);
  });
}
