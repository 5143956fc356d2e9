import type { Expression, Statement } from "../../../syntax/ast.js";
import { fieldOf, kindOf } from "../../../syntax/kinds.js";
import { mapOperands } from "../../../syntax/walk.js";

// One map holds all the variables of a program, so those of a procedure get names that no global can have.

const AT = "@";

/** `x@f` is the `x` of the procedure `f`. The main program, whose name is empty, has only temporaries. */
export const localName = (name: string, procedure: string): string => `${name}${AT}${procedure}`;

export const isLocalName = (name: string): boolean => name.includes(AT);

/** The name as the procedure's text has it. */
export const plainName = (name: string): string => name.split(AT)[0];

/** A node with new names for its variables, in its operands too. Its bodies are left out. */
export function renamed<N extends Statement | Expression>(node: N, nameOf: (name: string) => string): N {
  const { reads, mayWrite, writeList } = kindOf(node);
  let result = mapOperands(node, (operand) => renamed(operand, nameOf));
  for (const field of [...reads, ...mayWrite]) result = { ...result, [field]: nameOf(fieldOf(node, field)) };
  return writeList ? { ...result, [writeList]: fieldOf<string[]>(node, writeList).map(nameOf) } : result;
}
