import { printer } from "prettier/doc";
import type { Statement } from "../ast.js";
import { isCompound } from "../compound.js";
import type { Ending, Follower } from "../dialect.js";
import type { Comment } from "../origin.js";
import { Writer } from "../print/comment-writer.js";
import { type Copier, StatementPrinter } from "../print/statement-printer.js";
import type { Revision } from "./edit-context.js";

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
  revision: Revision,
  copyOf: Copier,
): { text: string; tail: string; ending: Ending } {
  const { unit } = revision;
  const useTabs = unit.includes("\t");
  const tabWidth = useTabs ? revision.settings.tabWidth : unit.length;
  const settings = { printWidth: revision.settings.printWidth - indent.length, tabWidth, useTabs };
  const only = new Set(comments);
  let printed = "";
  const out = new Writer(
    "",
    { ...revision.plan, loose: comments, inherited: undefined, only },
    settings,
    false,
    (piece) => {
      printed += printer.printDocToString(piece, settings).formatted;
    },
  );
  const copyWithComments: Copier = (node, follower) => {
    const copy = copyOf(node, follower);
    for (const comment of copy ? [...(node.origin?.leading ?? []), ...copy.trailing] : []) only.add(comment);
    return copy;
  };
  const dialect = { ...revision.file.dialect, tight: revision.habits.tight };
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
  return { text: whole.slice(0, at), tail: whole.slice(at + 1), ending };
}
