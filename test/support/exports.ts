// The public API. A name may be added here, but never removed: programs written against it keep working.

const names = (text) => text.trim().split(/\s+/);

export const VALUES = {
  whilec: names(`
    WhilecError analyze assignedIn availableAssignments availableExpressions build cellOf
    cellsOverwrittenAtOnce conditionalConstants
    constantReads constantValue constants createCfg deadCells defineAnalysis defineConfig definePass dominators fold
    forEachExpression forEachStatement gatherConstants heldValues intersectionLattice isCondition isDead isKept
    isLoop isPure isSameExpression jumpsOf liveness loopEnds lower mayFault mustFault mustStay neededStatements optimize parse print
    reachability reachingDefinitions readIn remainsOf rewrite run setOf show strongLiveness strongLivenessWithTests
    unionLattice values variablesIn veryBusyExpressions`),
  "whilec/testing": names("fuzzPass goldenTests"),
  "whilec/prove": names("prove"),
  "whilec/prettier": names("default languages options parsers printers"),
};

export const TYPES = names(`
    Analysis Arithmetic Assert Assign Assignable Assignments Assume AvailableAssignments Binary Block
    BooleanVariable Break Cell CellWrite Cfg Choice Claim Comparison Compound Condition Config
    ConfigurablePass Continue Equivalence Expression Facts FlowFacts For Halt If Indicator Input Integer KnownValues Label
    Lattice Logical Loop Negate Node Nondet Not OptimizeOptions OptimizeResult Pass PassContext PersistentSet
    PipelineContext Print PrintOptions Program Read ReadCell Reason Remark Repeat RunOptions RunResult Skip
    Statement Store Text Truth UpdateCell Values Variable Visitor Warning While`);
