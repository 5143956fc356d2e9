import type { SnapshotSerializer } from "vitest";
import { findFlaw } from "../pipeline/validate.js";
import type { Expression, Node, Program } from "../syntax/ast.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { KINDS } from "../syntax/kinds.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { print } from "../syntax/print/print.js";
import { showExpression } from "../syntax/show.js";

/** Shows a program, a procedure, a statement or an expression as While text. */
export const serializer: SnapshotSerializer = {
  test: (value: unknown) => textOf(value as Node) !== undefined,
  serialize: (value: Node, _config, indentation) => `${textOf(value)}`.replaceAll("\n", `\n${indentation}`),
};

/** Undefined for anything else, such as another language's `Program` node. */
function textOf(node: Node | Procedure): string | undefined {
  if (typeof node?.type !== "string") return undefined;
  const isSound = (program: object): boolean => findFlaw(program) === undefined;
  const around = (part: { type: string }): object =>
    part.type === "Procedure"
      ? { type: "Program", body: [], procedures: [part], isLibrary: true }
      : { type: "Program", body: [part] };
  if (KINDS.get(node.type)?.sort !== undefined) {
    const holder = [
      { type: "Print", value: node },
      { type: "Assert", test: node },
    ]
      .map(around)
      .find(isSound);
    return holder && showExpression(node as Expression);
  }
  const program = node.type === "Program" ? node : around(node);
  return isSound(program) ? withPlainLineEnds(print(program as Program)).trimEnd() : undefined;
}
