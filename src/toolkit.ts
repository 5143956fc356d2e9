// All that a pass may use: inside passes/, "whilec" means this file. Whatever is exported here stays.

export { constantValue, mayFault, mustFault } from "./algebra/constant-value.js";
export { effectsAsCalls, isKept, mustStay } from "./algebra/effects.js";
export { fold } from "./algebra/fold.js";
export { gatherConstants } from "./algebra/gather-constants.js";
export { remainsOf } from "./algebra/known-outcome.js";
export { isPure } from "./algebra/purity.js";
export type { Assignments, AvailableAssignments } from "./analyses/available-assignments.js";
export { availableAssignments } from "./analyses/available-assignments.js";
export { availableExpressions } from "./analyses/available-expressions.js";
export { conditionalConstants } from "./analyses/conditional-constants.js";
export { constants } from "./analyses/constants.js";
export { cellsOverwrittenAtOnce, deadCells } from "./analyses/dead-cells.js";
export { dominators } from "./analyses/dominators.js";
export { liveness } from "./analyses/liveness.js";
export { reachability } from "./analyses/reachability.js";
export { reachingDefinitions } from "./analyses/reaching-definitions.js";
export { strongLiveness } from "./analyses/strong-liveness.js";
export { isDead, strongLivenessWithTests } from "./analyses/strong-liveness-with-tests.js";
export { loopEnds } from "./analyses/termination.js";
export { values } from "./analyses/values.js";
export { veryBusyExpressions } from "./analyses/very-busy-expressions.js";
export type { Block, Cfg } from "./cfg/cfg.js";
export { createCfg } from "./cfg/create.js";
export { type PersistentSet, setOf } from "./collections/set.js";
export { type Analysis, defineAnalysis } from "./dataflow/analysis.js";
export type { Facts, FlowFacts } from "./dataflow/analyze.js";
export { intersectionLattice, type Lattice, unionLattice } from "./dataflow/lattice.js";
export type { KnownValues } from "./domains/constant.js";
export { type Warning, WhilecError } from "./error.js";
export { type RunOptions, type RunResult, run } from "./interpreter/run.js";
export { harmlessProcedures } from "./interprocedural/harmless.js";
export { analyze } from "./interprocedural/program-solver.js";
export { lowerWithSummaries as lower } from "./interprocedural/summarize.js";
export { type Config, defineConfig } from "./pipeline/config.js";
export {
  type Claim,
  type ConfigurablePass,
  definePass,
  type Pass,
  type PassContext,
  type PipelineContext,
  type Reason,
  type Remark,
} from "./pipeline/pass.js";
export { constantsAcrossCalls, needAcrossCalls } from "./queries/across-calls.js";
export { constantReads } from "./queries/constant-reads.js";
export { heldValues } from "./queries/held-values.js";
export { neededStatements } from "./queries/needed-statements.js";
export type {
  Arithmetic,
  Assert,
  Assign,
  Assignable,
  Assume,
  Binary,
  Comparison,
  Condition,
  Expression,
  If,
  Integer,
  Label,
  Logical,
  Negate,
  Node,
  Not,
  Print,
  Program,
  Read,
  Skip,
  Statement,
  Text,
  Truth,
  Variable,
  While,
} from "./syntax/ast.js";
export { build } from "./syntax/builders.js";
export type { CallGraph } from "./syntax/call-graph.js";
export { callsIn, callsOf } from "./syntax/calls.js";
export { cellOf } from "./syntax/cells.js";
export { type Compound, isLoop, jumpsOf, type Loop } from "./syntax/compound.js";
export { isSameExpression } from "./syntax/equality.js";
export type * from "./syntax/extended-ast.js";
export { isCondition } from "./syntax/kinds.js";
export { parse } from "./syntax/parse/parse.js";
export { type PrintOptions, print } from "./syntax/print/print.js";
export { rewrite, type Visitor } from "./syntax/rewrite.js";
export { show } from "./syntax/show.js";
export { assignedIn, forEachExpression, forEachStatement, readIn, variablesIn } from "./syntax/walk.js";
export type { Values } from "./values/facts.js";
