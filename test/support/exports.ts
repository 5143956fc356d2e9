// The public API. A name may be added here, but never removed: programs written against it keep working.

const names = (text) => text.trim().split(/\s+/);

export const VALUES = {
  whilec: names(`
    WhilecError analyze assignedIn availableAssignments availableExpressions build conditionalConstants
    constantReads constantValue constants createCfg defineAnalysis defineConfig definePass dominators fold
    forEachExpression forEachStatement gatherConstants heldValues intersectionLattice isDead isKept
    isSameExpression liveness loopEnds lower mayFault mustFault mustStay neededStatements optimize parse print
    reachability reachingDefinitions readIn rewrite run setOf show strongLiveness strongLivenessWithTests
    unionLattice values variablesIn veryBusyExpressions`),
  "whilec/testing": names("fuzzPass goldenTests"),
  "whilec/prove": names("prove"),
  "whilec/prettier": names("default languages options parsers printers"),
};

export const TYPES = names(`
    Analysis Arithmetic Assert Assign Assignments Assume AvailableAssignments Binary Block Cfg Claim
    Comparison Condition Config ConfigurablePass Expression Facts FlowFacts If Integer KnownValues Label
    Lattice Logical Negate Node Not OptimizeOptions OptimizeResult Pass PassContext PersistentSet
    PipelineContext Print PrintOptions Program Read Reason Remark RunOptions RunResult Skip Statement Text
    Truth Values Variable Visitor Warning While`);
