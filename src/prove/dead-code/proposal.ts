import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { rewrite } from "../../syntax/rewrite.js";
import { bodiesOf } from "../../syntax/walk.js";

/** What takes the place of a statement, given that statement with the changes that have been made in its bodies. */
export type Edit = (node: Statement) => readonly Statement[];

/**
 * A change to one statement, which is made only if two programs are proved equivalent. They are the program before the
 * change and after it, but for a `MARKER`. With that they agree only if the reason for the change is true as well.
 */
export interface Proposal {
  readonly node: Statement;
  /** The outcome that the statement's test never has. Undefined if the statement is idle. */
  readonly never?: boolean;
  readonly edit: Edit;
  readonly claim: readonly [Edit, Edit];
}

/** No text in a program can be equal to this one. */
export const MARKER: Statement = build.print(build.text("\n"));

export const keyOf = ({ node, never }: Proposal): string => `${node.origin?.id} ${never}`;

/** `program` itself if the statement is gone from it. */
export const edited = (program: Program, { node: { origin } }: Proposal, edit: Edit): Program =>
  rewrite(program, { Statement: (node) => (node.origin?.id === origin?.id ? edit(node) : undefined) });

/** A statement comes before those in it. Of two in a row the later comes first, so the earlier is still there to help in its proof. */
export function* inOrderOfTrial(body: readonly Statement[]): Generator<Statement> {
  const waiting = [...body];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    yield node;
    for (const inner of bodiesOf(node).flat()) waiting.push(inner);
  }
}
