import type { Statement } from "../ast.js";
import { BOOLEAN } from "../variable-types.js";
import { assignedIn, readIn } from "../walk.js";
import { returnsValue } from "./definitions.js";
import { declaredValueOf, type Formal, isFunction, type Signature } from "./signature.js";

// In Pascal a function gives its value by assigning to its own name. That is a procedure with one result of that name.

/** With no parentheses in its head, a function that reads its name may be calling itself. */
export const assignsOwnName = (signature: Signature, body: readonly Statement[]): boolean =>
  isFunction(signature) &&
  assignedIn(body).has(signature.name) &&
  !returnsValue(body) &&
  (signature.list !== undefined || !readIn(body).has(signature.name));

export function withOwnNameAsResult(signature: Signature): Signature {
  const { name, nameSpan, resultType } = signature;
  const kind = declaredValueOf(signature);
  const result: Formal = {
    ...nameSpan,
    name,
    isResult: true,
    separator: "",
    mode: "",
    prefix: "",
    annotation: resultType.startsWith(":") ? resultType : "",
    showsAnnotation: true,
    type: kind === "boolean" ? BOOLEAN : kind === "number" ? { kind } : undefined,
  };
  const list = { ...nameSpan, formals: [result], word: "" };
  return { ...signature, returns: { place: "name", word: "", list }, style: "returns" };
}
