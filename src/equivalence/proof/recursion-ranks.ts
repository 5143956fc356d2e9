import type { Arithmetic } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import type { CallGraph } from "../../syntax/call-graph.js";
import type { FlatProcedure } from "./core/flatten.js";
import type { Variables } from "./core/meaning.js";
import type { Rank } from "./core/ranking.js";
import { sortOfTerm, type Term } from "./core/terms.js";
import { magnitudeOf } from "./ranking/features.js";

// Candidates for the ranks of a contract that says that a procedure ends. Nothing here is trusted.

const MOST_PARAMETERS = 5;
const MOST_GLOBALS = 3;

/** Any bound will do, so this one is below those that programs test for. */
const LOWEST = -(2n ** 64n);

/** One rank or two for each procedure of a group. */
type Candidate = (procedure: FlatProcedure) => readonly Rank[];

type Quantity = (procedure: FlatProcedure) => Arithmetic;

const constant = (value: number): Rank => ({ expression: build.integer(value), least: 0n });

/** Procedures that call each other. */
interface Group {
  /** A callee in another group has a lower one. */
  readonly height: number;
  readonly names: readonly string[];
  /** The first is the one on trial. */
  readonly candidates: Candidate[];
  /** For a call in which the candidate stays as it is. 0 if absent. */
  readonly levels: Map<string, number>;
}

/** Each procedure of one flat program has four ranks: its group's height, two from its group's candidate, and its own level. */
export class RecursionRanks {
  private readonly groups = new Map<string, Group>();

  /** Unless `isThorough`, the candidates are only the likeliest. */
  constructor(callGraph: CallGraph, variables: Variables, isThorough: boolean) {
    for (const [height, names] of callGraph.components.entries()) {
      const members = names.map((name) => callGraph.procedure(name) as FlatProcedure);
      const candidates = callGraph.isRecursive(names[0]) ? candidatesFor(members, variables, isThorough) : [];
      const group = { height, names, candidates, levels: new Map() };
      for (const name of names) this.groups.set(name, group);
    }
  }

  of(procedure: FlatProcedure): Rank[] {
    const { height, candidates, levels } = this.groups.get(procedure.name) as Group;
    const [first = constant(0), second = constant(0)] = candidates[0]?.(procedure) ?? [];
    return [constant(height), first, second, constant(levels.get(procedure.name) ?? 0)];
  }

  /** Those of its ranks that depend on its variables, without their bounds. */
  varyingOf(procedure: FlatProcedure): Rank[] {
    const { candidates } = this.groups.get(procedure.name) as Group;
    return (candidates[0]?.(procedure) ?? []).map((rank) => ({ ...rank, least: 0n }));
  }

  /** Tries other ranks, since these did not fall in a call. Returns the procedures whose ranks changed: none if it gives up. */
  revise(caller: string, callee: string): readonly string[] {
    const { names, candidates, levels } = this.groups.get(caller) as Group;
    const above = (levels.get(callee) ?? 0) + 1;
    if (callee !== caller && (levels.get(caller) ?? 0) < above && above < names.length) {
      levels.set(caller, above);
      return [caller];
    }
    levels.clear();
    candidates.shift();
    return candidates.length > 0 ? names : [];
  }
}

/**
 * The parameter at a position or a global, its negation, and the difference of two such. A thorough search starts with
 * magnitudes, as for Euclid's algorithm, and with pairs, as for Ackermann's function.
 */
function candidatesFor(
  members: readonly FlatProcedure[],
  variables: Variables,
  isThorough: boolean,
): Candidate[] {
  const isNumber = (name: string | undefined): boolean =>
    name !== undefined && sortOfTerm(variables.get(name) as Term) === "number";
  const positions = Array.from({ length: MOST_PARAMETERS }, (_, at) => at).filter((at) =>
    members.every(({ parameters }) => isNumber(parameters[at])),
  );
  const globals = members[0].footprint.reads.filter(isNumber).slice(0, MOST_GLOBALS);
  const simple: Quantity[] = [
    ...positions.map((at) => (procedure: FlatProcedure) => build.variable(procedure.parameters[at])),
    ...globals.map((name) => () => build.variable(name)),
  ];
  const negations = simple.map((one) => (procedure: FlatProcedure) => build.negate(one(procedure)));
  const pairs = simple.flatMap((one) => simple.filter((other) => other !== one).map((other) => [one, other]));
  const differences = pairs.map(
    ([one, other]) =>
      (procedure: FlatProcedure) =>
        build.binary("-", one(procedure), other(procedure)),
  );
  const inOrder =
    (quantities: readonly Quantity[]): Candidate =>
    (procedure) =>
      quantities.map((quantity) => ({ expression: quantity(procedure), least: LOWEST }));
  const likely = [...simple, ...negations, ...differences].map((quantity) => inOrder([quantity]));
  const magnitudes = simple.map(
    (one): Candidate =>
      (procedure) => [magnitudeOf(one(procedure))],
  );
  return isThorough ? [...magnitudes, ...pairs.map(inOrder), ...likely] : likely;
}
