import type { Formal, FormalList, Signature } from "../procedures/signature.js";
import type { ExpressionPrinter } from "./expression-printer.js";

export function printedSignature(signature: Signature, names: ExpressionPrinter): string {
  const { keyword, name, list, returns, resultType, style } = signature;
  return (
    (keyword === "" ? "" : `${keyword} `) +
    (returns?.place === "before" ? names.name(returns.list.formals[0].name) + returns.word : "") +
    names.name(name) +
    (list ? printedList(list, names, style === "semicolon") : "") +
    (returns?.place === "after" ? ` ${returns.word} ${printedList(returns.list, names, false)}` : "") +
    resultType
  );
}

/** With `hasSemicolon`, a `;` parts the parameters from the results even if there are none of either. */
export function printedList(
  { formals, word }: FormalList,
  names: ExpressionPrinter,
  hasSemicolon: boolean,
): string {
  const printed = (formal: Formal, at: number): string =>
    (at > 0 || (hasSemicolon && formal.isResult) ? formal.separator : "") +
    [formal.mode, formal.prefix, names.name(formal.name)].filter(Boolean).join(" ") +
    (formal.showsAnnotation ? formal.annotation : "");
  const end = hasSemicolon && !formals.some(({ isResult }) => isResult) ? ";" : "";
  return `(${formals.map(printed).join("") || word}${end})`;
}
