// The public API. A name may be added here, but never removed: programs written against it keep working.

const names = (text) => text.trim().split(/\s+/);

export const VALUES = {
  whilec: names(`
    WhilecError analyze availableAssignments availableExpressions build constantReads constantValue constants createCfg
    defineAnalysis defineConfig definePass dominators forEachExpression forEachStatement heldValues
    intersectionLattice isKept isSameExpression liveness loopEnds lower mayFault mustFault neededStatements optimize parse
    print reachingDefinitions rewrite run setOf show strongLiveness unionLattice values variablesIn
    veryBusyExpressions`),
  "whilec/testing": names("fuzzPass goldenTests"),
  "whilec/prove": names("prove"),
  "whilec/prettier": names("default languages options parsers printers"),
};

export const TYPES = names(`
  Analysis Arithmetic Assert Assign Assignments Assume Binary Block Cfg Comparison Condition Config
  ConfigurablePass Expression Facts If Integer KnownValues Label Lattice Logical Negate Node Not
  OptimizeOptions OptimizeResult Pass PassContext PersistentSet Print PrintOptions Program Read Remark
  RunOptions RunResult Skip Statement Text Truth Values Variable Visitor Warning While`);
