// The public API. A name may be added here, but never removed: programs written against it keep working.

const names = (text) => text.trim().split(/\s+/);

export const VALUES = {
  whilec: names(`
    WhilecError analyze assignedIn availableAssignments availableExpressions build callsIn callsOf cellOf
    cellsOverwrittenAtOnce conditionalConstants
    constantReads constantValue constants constantsAcrossCalls createCfg deadCells defineAnalysis defineConfig definePass dominators effectsAsCalls fold
    forEachExpression forEachStatement gatherConstants harmlessProcedures heldValues intersectionLattice isCondition isDead isKept
    isLoop isPure isSameExpression jumpsOf liveness loopEnds lower mayFault mustFault mustStay needAcrossCalls neededStatements optimize parse print
    reachability reachingDefinitions readIn remainsOf rewrite run setOf show strongLiveness strongLivenessWithTests
    unionLattice values variablesIn veryBusyExpressions`),
  "whilec/testing": names("fuzzPass goldenTests"),
  "whilec/prove": names("prove provedDeadCode"),
  "whilec/prettier": names("default languages options parsers printers"),
};

export const TYPES = names(`
    Analysis AnyCall Arithmetic Assert Assign Assignable Assignments Assume AvailableAssignments Binary Block
    BooleanCall BooleanVariable Break Call CallGraph Cell CellWrite Cfg Choice Claim Comparison Compound Condition Config
    ConfigurablePass Continue Effect Equivalence Expression Facts FlowFacts For FunctionCall Halt If Indicator Input Integer KnownValues Label
    Lattice Logical Loop Negate Node Nondet Not OptimizeOptions OptimizeResult Pass PassContext PersistentSet
    PipelineContext Print PrintOptions Procedure Program Read ReadCell Reason Remark Repeat Return RunOptions RunResult Skip
    Statement Store Summary Text Truth UpdateCell Values Variable Visitor Warning While`);
