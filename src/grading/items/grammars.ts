import { availableAssignments } from "../../analyses/available-assignments.js";
import { availableExpressions } from "../../analyses/available-expressions.js";
import { conditionalConstants } from "../../analyses/conditional-constants.js";
import { constants } from "../../analyses/constants.js";
import { deadCells } from "../../analyses/dead-cells.js";
import { dominators } from "../../analyses/dominators.js";
import { intervals } from "../../analyses/intervals.js";
import { liveness } from "../../analyses/liveness.js";
import { reachability } from "../../analyses/reachability.js";
import { reachingDefinitions } from "../../analyses/reaching-definitions.js";
import { signs } from "../../analyses/signs.js";
import { strongLiveness } from "../../analyses/strong-liveness.js";
import { strongLivenessWithTests } from "../../analyses/strong-liveness-with-tests.js";
import { values } from "../../analyses/values.js";
import { veryBusyExpressions } from "../../analyses/very-busy-expressions.js";
import type { Analysis } from "../../dataflow/analysis.js";
import * as bindings from "./bindings.js";
import { definitions } from "./definitions.js";
import type { ItemGrammar } from "./grammar.js";
import * as syntax from "./syntax.js";

const reached: ItemGrammar = {
  noun: '"reached"',
  example: "{reached}",
  read: (text) =>
    /^(?:reached|reachable|true|yes|⊤)$/i.test(text)
      ? ["reached"]
      : /^(?:false|no)$/i.test(text)
        ? []
        : undefined,
};

/** The grammar of each built-in analysis's items. */
export const GRAMMARS: ReadonlyMap<Analysis, ItemGrammar> = new Map<Analysis, ItemGrammar>([
  [liveness, syntax.variables],
  [strongLiveness, syntax.variables],
  [strongLivenessWithTests, { ...syntax.variables, example: "{x, test(3)}" }],
  [reachingDefinitions, definitions],
  [availableExpressions, syntax.expressions],
  [veryBusyExpressions, syntax.expressions],
  [availableAssignments, syntax.assignments],
  [deadCells, syntax.cells],
  [dominators, syntax.labels],
  [constants, bindings.constants],
  [conditionalConstants, bindings.constants],
  [signs, bindings.signs],
  [intervals, bindings.intervals],
  [values, syntax.conditions],
  [reachability, reached],
]);

/** One spelling for the ways to type an item of which nothing more is known. Variables keep their case. */
export function normalized(item: string): string {
  return item
    .normalize("NFC")
    .replace(/\s+/g, "")
    .replace(/[−–]/g, "-")
    .replace(/[’′]/g, "'")
    .replace(/[×∗·]/g, "*")
    .replace(/↦|->|→|∈/, "=");
}

/** For a plugin's analysis, any text may be an item. Words are several, and a variable at ⊤ is not listed. */
export const anyText: ItemGrammar = {
  noun: "an item",
  example: "{a, b}",
  read(text) {
    if (/[{}]|^[\p{L}\p{M}\d_'’′]+(?: +[\p{L}\p{M}\d_'’′]+)+$/u.test(text)) return undefined;
    return /=(?:⊤|top|\[-∞,\+?∞\])$/i.test(normalized(text)) ? [] : [normalized(text)];
  },
};

export const grammarOf = (analysis: Analysis): ItemGrammar => GRAMMARS.get(analysis) ?? anyText;
