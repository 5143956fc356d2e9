import { constantValue } from "../algebra/constant-value.js";
import { constants, withWrites } from "../analyses/constants.js";
import type { Cfg } from "../cfg/cfg.js";
import type { Analysis } from "../dataflow/analysis.js";
import type { SolvedEquations } from "../dataflow/analyze.js";
import { factsOnReturn, solveKeepingEquations } from "../dataflow/analyze.js";
import type { Lattice } from "../dataflow/lattice.js";
import type { KnownValues } from "../domains/constant.js";
import { noKnownValues } from "../domains/constant.js";
import type { Assignable, Condition, Expression, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { CallGraph } from "../syntax/call-graph.js";
import { mayBeCalledAnyhow } from "../syntax/call-graph.js";
import type { AnyCall, Call, Procedure } from "../syntax/extended-ast.js";
import { isCall, isCondition } from "../syntax/kinds.js";
import { globalNamed, isLocal, nameOfGlobal } from "../syntax/scope.js";
import { mapOperands, testOf } from "../syntax/walk.js";
import type { CallTransfer, JointSolution } from "./joint-solver.js";
import { solveJointly } from "./joint-solver.js";
import { RETURNED, resultsOf } from "./strong-liveness.js";

type Known = KnownValues | null;

/** The name of a procedure's result in its output. No variable has it. */
const resultName = (position: number): string => `result ${position}`;

/**
 * Conditional constants for a whole program. A procedure's input is what all its calls agree on, of its parameters
 * and the globals. Its output is the same of its results and the globals, or `null` while it is not known to return.
 */
export function solveConstants(cfg: Cfg): {
  readonly solved: JointSolution<Known>["solved"];
  resultOf(procedure: string): bigint | undefined;
} {
  const callGraph = cfg.callGraph as CallGraph;
  const { solved, outputOf } = solveJointly<Known>(cfg, {
    lattice: constants.lattice as Lattice<Known>,
    initialInput: ({ procedure }) =>
      procedure === undefined || mayBeCalledAnyhow(callGraph, procedure.name) ? noKnownValues() : null,
    solve: (graph, input, throughCall) =>
      solveKeepingEquations(analysisFor(graph, input, callGraph, throughCall), {
        cfg: graph,
        liveOut: new Set(),
      }),
    outputOf: (result) => outputFrom(result),
  });
  return { solved, resultOf: (procedure) => outputOf(procedure)?.get(resultName(0)) };
}

function analysisFor(
  { procedure }: Cfg,
  input: Known,
  callGraph: CallGraph,
  throughCall: CallTransfer<Known>,
): Analysis<Known> {
  /** The callee's output. The arguments have no calls left whose results are known. */
  function made(call: AnyCall, known: KnownValues): Known {
    const callee = callGraph.procedure(call.callee);
    const globals = [...(call.summary?.reads ?? []), ...(call.summary?.mayWrite ?? [])];
    let entry = noKnownValues();
    for (const name of globals) entry = entry.with(nameOfGlobal(globalNamed(name), callee), known.get(name));
    for (const [at, name] of callee.parameters.entries())
      entry = entry.with(name, asInteger(call.arguments[at], known));
    return throughCall(callee.name, entry);
  }

  /** The statement with a literal for each call in an operand whose result is constant; `null` if one does not return. */
  function withResults(statement: Statement, known: KnownValues): Statement | null {
    let isReturning = true;
    function visit<N extends Statement | Expression>(node: N, isCertain: boolean): N {
      return mapOperands(node, (original, at) => {
        const isMade = isCertain && (node.type !== "Logical" || at === 0);
        const operand = visit(original, isMade);
        if (!isCall(operand) || !isReturning) return operand;
        const output = made(operand, known);
        if (output === null && isMade) isReturning = false;
        const result = output?.get(resultName(0));
        if (result === undefined) return operand;
        return isCondition(operand) ? build.truth(result !== 0n) : build.integer(result);
      });
    }
    const result = visit(statement, true);
    return isReturning ? result : null;
  }

  function afterCall(node: Call, known: KnownValues): Known {
    const output = made(node, known);
    if (output === null) return null;
    let after = known;
    for (const name of node.summary?.mayWrite ?? []) after = after.with(name, output.get(globalNamed(name)));
    for (const [at, name] of node.targets.entries()) after = after.with(name, output.get(resultName(at)));
    return after;
  }

  const zeroed = procedure ? [...procedure.results, ...procedure.locals] : [];
  return {
    ...constants,
    extensions: "all",
    boundary: () => input && zeroed.reduce((known, name) => known.with(name, 0n), input),
    transfer(block, known) {
      const node = known && withResults(block.node, known);
      if (known === null || node === null) return null;
      if (node.type === "Call") return afterCall(node, known);
      if (node.type === "Return")
        return known.with(RETURNED, node.values.length === 0 ? 0n : asInteger(node.values[0], known));
      return withWrites(block, known, node.type === "Assign" ? asInteger(node.value, known) : undefined);
    },
    edge(block, outcome, known) {
      const node = known && withResults(block.node, known);
      return known && node && constantValue(testOf(node) as Condition, known) !== !outcome ? known : null;
    },
  };
}

function asInteger(node: Assignable, known: KnownValues): bigint | undefined {
  const value = constantValue(node, known);
  return value === undefined ? undefined : BigInt(value);
}

function outputFrom(solved: SolvedEquations<Known>): Known {
  const procedure = solved.equations.scope.cfg.procedure as Procedure;
  const { lattice } = solved.equations;
  return factsOnReturn(solved).reduce<Known>((all, { node, fact }) => {
    if (fact === null) return all;
    let output = noKnownValues();
    for (const [name, value] of fact)
      if (!isLocal(name, procedure) && name !== RETURNED) output = output.with(globalNamed(name), value);
    for (const [at, name] of resultsOf(procedure).entries())
      output = output.with(
        resultName(at),
        name === RETURNED && node?.type !== "Return" ? 0n : fact.get(name),
      );
    return lattice.join(all, output);
  }, null);
}
