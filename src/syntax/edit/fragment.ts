import { printer } from "prettier/doc";
import type { Statement } from "../ast.js";
import { isCompound } from "../compound.js";
import type { Follower, StatementEnding } from "../dialect.js";
import type { Comment } from "../origin.js";
import { CommentWriter } from "../print/comment-writer.js";
import { type Copier, StatementPrinter } from "../print/statement-printer.js";
import type { EditContext } from "./edit-context.js";

export interface Surroundings {
  readonly indent: string;
  readonly next: Follower;
  /** Other code shares the line, so simple statements are to share it too. */
  readonly isInline: boolean;
  /** The comments in the text that the new code replaces. */
  readonly comments: readonly Comment[];
}

/** Marks where the last separator belongs: before the comments that end the last line. */
const END = "\0";

/** Prints new statements in the manner of the file. Old ones among them come from `copyOf`. */
export function printFragment(
  nodes: readonly Statement[],
  { indent, next, isInline, comments }: Surroundings,
  context: EditContext,
  copyOf: Copier,
): { text: string; trailingText: string; ending: StatementEnding } {
  const { indentUnit } = context;
  const useTabs = indentUnit.includes("\t");
  const tabWidth = useTabs ? context.settings.tabWidth : indentUnit.length;
  const settings = { printWidth: context.settings.printWidth - indent.length, tabWidth, useTabs };
  const only = new Set(comments);
  let printed = "";
  const out = new CommentWriter(
    "",
    { ...context.plan, unowned: comments, inherited: undefined, only },
    settings,
    () => false,
    (piece) => {
      printed += printer.printDocToString(piece, settings).formatted;
    },
  );
  const copyWithComments: Copier = (node, follower) => {
    const copy = copyOf(node, follower);
    for (const comment of copy ? [...(node.origin?.leading ?? []), ...copy.trailing] : []) only.add(comment);
    return copy;
  };
  const dialect = { ...context.file.dialect, tight: context.spacing.tight };
  const ending = new StatementPrinter(dialect, undefined, out, copyWithComments).fragment(nodes, next);
  out.write(END);
  out.finish();
  const lines = printed.trimEnd().split("\n");
  const joins =
    isInline &&
    !out.hasPrintedComments &&
    lines.length === nodes.length &&
    nodes.every((node) => !isCompound(node));
  const whole = joins
    ? lines.map((line) => line.replace(/;$/, "")).join("; ")
    : lines.join("\n").replace(/\n(?!\n)/g, `\n${indent}`);
  const at = whole.lastIndexOf(END);
  return { text: whole.slice(0, at), trailingText: whole.slice(at + 1), ending };
}
