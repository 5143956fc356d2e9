import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { rewrite } from "../../syntax/rewrite.js";
import { bodiesOf } from "../../syntax/walk.js";

/** What takes the place of a statement, given that statement with the changes that have been made in its bodies. */
export type Edit = (node: Statement) => readonly Statement[];

/** Why a statement may go or change: its test never has this outcome, or it is idle. */
export type Claim = "never true" | "never false" | "idle";

/** A change to one statement, which is made only if two programs are proved equivalent. */
export interface Proposal {
  readonly node: Statement;
  readonly claim: Claim;
  readonly edit: Edit;
  /**
   * They make those two: the program before the change and after it, but for a `MARKER`. With that, the two agree only
   * if the claim is true as well.
   */
  readonly compared: readonly [Edit, Edit];
}

/** No text in a program can be equal to this one. */
export const MARKER: Statement = build.print(build.text("\n"));

export const keyOf = ({ node, claim }: Proposal): string => `${node.origin?.id} ${claim}`;

/** A statement keeps its id when its bodies or the program around it change. */
export const isVersionOf =
  ({ origin }: Statement) =>
  (other: Statement): boolean =>
    other.origin?.id === origin?.id;

/** `program` itself if the statement is gone from it. */
export function edited(program: Program, { node }: Proposal, edit: Edit): Program {
  const isTarget = isVersionOf(node);
  return rewrite(program, { Statement: (each) => (isTarget(each) ? edit(each) : undefined) });
}

/** A statement comes before those in it. Of two in a row the later comes first, so the earlier is still there to help in its proof. */
export function* inOrderOfTrial(body: readonly Statement[]): Generator<Statement> {
  const waiting = [...body];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    yield node;
    for (const inner of bodiesOf(node).flat()) waiting.push(inner);
  }
}
