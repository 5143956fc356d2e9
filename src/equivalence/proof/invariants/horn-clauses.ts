import type { Arithmetic, Condition, Statement } from "../../../syntax/ast.js";
import { isLoop, type Loop } from "../../../syntax/compound.js";
import { mayWriteOf } from "../../../syntax/walk.js";
import { arithmeticFacts } from "../arithmetic-facts.js";
import { and, not } from "../core/boolean-terms.js";
import { goingOn, stepOf } from "../core/continuation.js";
import { type Meaning, meaningOf, type Variables } from "../core/meaning.js";
import { type Runs, unionOf } from "../core/state.js";
import type { Term, TermTable } from "../core/terms.js";
import { freshLike } from "../core/value-terms.js";

// One body of a flat program as constrained Horn clauses, with a predicate for the head of each loop. Inputs,
// choices and what a call or a store writes are unknown. Nothing here is trusted.

/** A loop's predicate, applied to the variables. */
export interface Application {
  readonly loop: Loop;
  readonly variables: Variables;
}

/** `premise and constraint` implies `conclusion`. Without one, it implies false. */
export interface HornClause {
  readonly premise: Application | undefined;
  readonly constraint: Term;
  readonly conclusion: Application | undefined;
}

/** What is to be shown of a statement: that it never faults, and for a test that it never has this outcome. */
export type Doubts = ReadonlyMap<Statement, { readonly outcome?: boolean | undefined }>;

/** The runs at some point, by the loop head that they passed last. */
type Flow = ReadonlyMap<Application | undefined, Runs>;

/** The runs that have left the trip of a loop early. */
interface Jumps {
  Break: Flow;
  Continue: Flow;
}

const NO_RUNS: Flow = new Map();

export function hornClausesOf(
  terms: TermTable,
  body: readonly Statement[],
  start: Variables,
  doubts: Doubts,
): HornClause[] {
  const clauses: HornClause[] = [];
  const anyValues = (): Variables =>
    [...start].reduce((all, [name, value]) => all.with(name, freshLike(terms, value)), start);
  const meaning = (node: Arithmetic | Condition, { variables }: Runs): Meaning =>
    meaningOf(terms, node, variables, {
      nextInput: () => ({ value: terms.symbol(), isSafe: terms.true }),
      nextChoice: () => terms.symbol(),
    });
  const where = (runs: Runs, ...tests: Term[]): Runs => ({
    ...runs,
    pathCondition: and(terms, runs.pathCondition, ...tests),
  });

  function joined(...flows: readonly Flow[]): Flow {
    const all = new Map<Application | undefined, Runs>();
    for (const [from, runs] of flows.flatMap((flow) => [...flow])) {
      const earlier = all.get(from);
      all.set(from, earlier ? unionOf(terms, earlier, runs) : runs);
    }
    return all;
  }

  function conclude(flow: Flow, loop: Loop | undefined): void {
    for (const [premise, { pathCondition, variables }] of flow) {
      const facts = arithmeticFacts(terms, [pathCondition, ...Array.from(variables, ([, value]) => value)]);
      const constraint = and(terms, pathCondition, facts);
      if (constraint !== terms.false)
        clauses.push({ premise, constraint, conclusion: loop && { loop, variables } });
    }
  }

  /** The runs in which a test is true, and those in which it is false. */
  function split(node: Statement, test: Condition, flow: Flow): [Flow, Flow] {
    const [yes, no, faulting] = [new Map(), new Map(), new Map()];
    for (const [from, runs] of flow) {
      const { value, isSafe } = meaning(test, runs);
      yes.set(from, where(runs, isSafe, value));
      no.set(from, where(runs, isSafe, not(terms, value)));
      faulting.set(from, where(runs, not(terms, isSafe)));
    }
    const doubt = doubts.get(node);
    if (doubt) conclude(faulting, undefined);
    if (doubt?.outcome !== undefined) conclude(doubt.outcome ? yes : no, undefined);
    return [yes, no];
  }

  function afterSimple(node: Statement, from: Application | undefined, runs: Runs): Runs {
    if (node.type !== "Assign") {
      const variables = mayWriteOf(node).reduce(
        (all, name) => all.with(name, freshLike(terms, all.get(name) as Term)),
        runs.variables,
      );
      return { ...runs, variables };
    }
    const { value, isSafe } = meaning(node.value, runs);
    if (doubts.has(node)) conclude(new Map([[from, where(runs, not(terms, isSafe))]]), undefined);
    return { ...where(runs, isSafe), variables: runs.variables.with(node.target, value) };
  }

  function afterLoop(loop: Loop, entering: Flow): Flow {
    const head = { loop, variables: anyValues() };
    const jumps = { Break: NO_RUNS, Continue: NO_RUNS };
    const atHead = new Map([[head, { pathCondition: terms.true, variables: head.variables }]]);
    const [goesOn, leaves] = split(loop, goingOn(loop), atHead);
    if (loop.type !== "Repeat") conclude(entering, loop);
    const ended = afterAll(loop.body, loop.type === "Repeat" ? joined(entering, goesOn) : goesOn, jumps);
    conclude(afterAll(stepOf(loop), joined(ended, jumps.Continue), jumps), loop);
    return joined(leaves, jumps.Break);
  }

  function after(node: Statement, flow: Flow, jumps: Jumps): Flow {
    if (isLoop(node)) return afterLoop(node, flow);
    switch (node.type) {
      case "If": {
        const [yes, no] = split(node, node.test, flow);
        return joined(afterAll(node.consequent, yes, jumps), afterAll(node.alternate, no, jumps));
      }
      case "Assert":
      case "Assume":
        return split(node, node.test, flow)[0];
      case "Break":
      case "Continue":
        jumps[node.type] = joined(jumps[node.type], flow);
        return NO_RUNS;
      case "Return":
      case "Halt":
        return NO_RUNS;
      default:
        return new Map(Array.from(flow, ([from, runs]) => [from, afterSimple(node, from, runs)]));
    }
  }

  const afterAll = (statements: readonly Statement[], flow: Flow, jumps: Jumps): Flow =>
    statements.reduce((before, node) => after(node, before, jumps), flow);

  const atStart = new Map([[undefined, { pathCondition: terms.true, variables: anyValues() }]]);
  afterAll(body, atStart, { Break: NO_RUNS, Continue: NO_RUNS });
  return clauses;
}
