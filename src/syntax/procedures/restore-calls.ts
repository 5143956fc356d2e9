import type { Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { CallLayout, Dialect } from "../dialect.js";
import type { Call } from "../extended-ast.js";
import { UNPLACED } from "../origin.js";
import { rewrite } from "../rewrite.js";
import type { Definition } from "../sugar/forms.js";
import { forEachStatementOfProgram } from "../walk.js";
import { isTextbookForm } from "./definitions.js";
import { resultPlacesOf } from "./signature.js";

/** Gives each call statement a spelling that fits its callee. `x := f(y)` becomes an assignment, as the parser reads it. */
export function restoreCalls(
  program: Program,
  callees: ReadonlyMap<string, Definition>,
  dialect: Dialect,
): Program {
  const steps = new Set<Statement>();
  forEachStatementOfProgram(program, (node) => node.type === "For" && steps.add(node.step[0]));
  return rewrite(program, {
    Call(node) {
      const layout = steps.has(node) ? undefined : layoutOf(node, callees.get(node.callee), dialect);
      if (layout === undefined) return asAssignment(node);
      return {
        ...node,
        origin: { ...UNPLACED, ...node.origin, type: "Call", form: undefined, call: layout },
      };
    },
  });
}

function asAssignment({ callee, arguments: values, targets, label, origin }: Call): Statement {
  const value = { ...build.functionCall(callee, values), origin: { ...origin?.valueOrigin } };
  return {
    ...build.assign(targets[0], value),
    ...(label !== undefined && { label }),
    origin: origin ?? UNPLACED,
  };
}

/** Undefined for `x := f(y)`. */
function layoutOf(
  { origin, targets, arguments: values }: Call,
  callee: Definition | undefined,
  dialect: Dialect,
): CallLayout | undefined {
  const own = origin?.type === "Call" ? origin.call : undefined;
  const style = callee?.signature.style;
  const model = own ?? dialect.firstLayouts.Call?.call;
  const word =
    model?.word ?? origin?.valueOrigin?.callWord ?? (callee && isTextbookForm(callee) ? "call" : "");
  if (own?.targets === "tuple")
    return targets.length === 1 && origin?.callSpans?.targets.length !== 1 ? undefined : own;
  if (targets.length === 0) {
    const keepsSemicolon =
      own?.targets === "semicolon" && (style === "semicolon" || origin?.callSpans?.targets.length === 0);
    // Interproc calls a procedure with no results as `() = f(x)`.
    if (style === "returns" && own === undefined && dialect.firstLayouts.Call?.call?.targets !== "arguments")
      return { word, targets: "tuple" };
    const lacksParentheses = own?.lacksParentheses === true && values.length === 0;
    return { word, targets: keepsSemicolon ? "semicolon" : "arguments", lacksParentheses };
  }
  if (targets.length === 1 && (origin?.type === "Assign" || own?.targets === "list")) return undefined;
  if (own?.targets === "list" || own?.targets === "semicolon") return own;
  if (callee && style === "modes")
    return { word, targets: "arguments", targetPlaces: resultPlacesOf(callee.signature) };
  if (style === "semicolon") return { word, targets: "semicolon" };
  return targets.length === 1 ? undefined : { word: "", targets: "tuple" };
}
