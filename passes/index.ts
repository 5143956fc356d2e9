import type { Pass } from "whilec";
import collectConstants from "./collect-constants.js";
import commonSubexpressions from "./common-subexpressions.js";
import constantParameters from "./constant-parameters.js";
import constantPropagation from "./constant-propagation.js";
import constantResults from "./constant-results.js";
import copyPropagation from "./copy-propagation.js";
import deadAssignments from "./dead-assignments.js";
import deadParameters from "./dead-parameters.js";
import deadResults from "./dead-results.js";
import decidedTests from "./decided-tests.js";
import idleCalls from "./idle-calls.js";
import longChains from "./long-chains.js";
import overwrittenStores from "./overwritten-stores.js";
import redundantStores from "./redundant-stores.js";
import unreachableCode from "./unreachable-code.js";
import unusedProcedures from "./unused-procedures.js";
import uselessCode from "./useless-code.js";

/** The built-in passes in the order in which they run, each with the lowest level that includes it. */
export const BUILT_IN_PASSES: readonly { readonly pass: Pass; readonly level: 1 | 2 | 3 }[] = [
  { pass: unusedProcedures, level: 1 },
  // It does nothing in the first few rounds, by the end of which most programs have settled.
  { pass: longChains, level: 2 },
  { pass: constantParameters, level: 2 },
  { pass: constantResults, level: 2 },
  { pass: constantPropagation, level: 2 },
  { pass: unreachableCode, level: 2 },
  // These two leave dead assignments whose values are no longer the source's, which the next removes at once.
  { pass: deadResults, level: 2 },
  { pass: deadParameters, level: 2 },
  // Before common-subexpressions, which would bring a dead assignment back to life by reading it.
  { pass: deadAssignments, level: 1 },
  { pass: overwrittenStores, level: 2 },
  { pass: commonSubexpressions, level: 2 },
  { pass: copyPropagation, level: 2 },
  { pass: collectConstants, level: 3 },
  { pass: decidedTests, level: 3 },
  { pass: redundantStores, level: 3 },
  // Last, since they alone change what variables hold, and so need the values analysed anew.
  { pass: uselessCode, level: 3 },
  { pass: idleCalls, level: 3 },
];
