import type { Warning } from "../../error.js";
import type { Program, Statement } from "../ast.js";
import type { ProgramOrigin, Span } from "../origin.js";
import { type PrintOptions, print, settingsOf } from "../print/print.js";
import { restoreSugar } from "../sugar/restore.js";
import { Revision } from "./edit-context.js";
import { edgeAt } from "./gaps.js";
import type { Piece } from "./patch.js";
import { readsBackAs, withLabelsOnce } from "./reads-back.js";
import { editSequence } from "./sequence-edits.js";
import { Editor } from "./source-editor.js";

/** A source as it was saved, and as it was parsed. */
export interface Source {
  readonly text: string;
  readonly program: Program;
}

/** A span of the saved source that is copied into the result. */
export interface KeptSpan extends Span {
  /** Where it starts in the result. */
  readonly at: number;
}

export interface EditedText {
  readonly code: string;
  readonly kept: readonly KeptSpan[];
}

/** The text of `result`, made by editing its source where the two differ and nowhere else. */
export function printKeepingLayout(
  result: Program,
  source: Source,
  options: PrintOptions,
  warn: (warning: Warning) => void,
): EditedText {
  const settings = settingsOf(options);
  if (result === source.program)
    return { code: source.text, kept: [{ start: 0, end: source.text.length, at: 0 }] };
  const was = source.program.origin?.written ?? source.program.body;
  if (was.length === 0) return { code: print(result, options), kept: [] };
  const program = { ...result, body: withLabelsOnce(result.body) };
  const written = restoreSugar(program);
  for (const isCoarse of [false, true]) {
    const revision = new Revision(was, written, settings, isCoarse);
    const attempt = edited(source.text, was, written, revision);
    const comments = revision.file.comments.filter((comment) => revision.keepsComment(comment));
    if (readsBackAs(attempt.code, program, comments)) return attempt;
  }
  warn({
    message:
      "the whole file was laid out anew, because the edited text did not read back as the optimized program",
  });
  return { code: print(result, options), kept: [] };
}

function edited(saved: string, was: readonly Statement[], { body }: Program, revision: Revision): EditedText {
  const { text, comments, heading, period } = revision.file;
  const editor = new Editor(revision);
  const last = editSequence(editor, {
    owner: undefined,
    was,
    is: body,
    open: edgeAt(heading?.end ?? 0),
    next: "end",
  });
  editor.joiner.join(last, edgeAt(period ?? text.length, "end"));
  const added = comments.filter(({ start }) => start < 0).map((comment) => `${comment.text}\n`);
  return asSaved([...added, ...editor.patch.apply({ start: 0, end: text.length })], saved, revision.file);
}

/** Joins pieces, taking what stays from the text as it was saved, whatever mixture of line ends it has. */
function asSaved(pieces: readonly Piece[], saved: string, { dialect }: ProgramOrigin): EditedText {
  const mark = dialect.byteOrderMark ? "\ufeff" : "";
  // How far the saved text is ahead of the parsed one, and the next place where that grows.
  let lead = mark.length;
  let pair = saved.indexOf("\r\n");
  const savedOffset = (offset: number): number => {
    for (; pair >= 0 && pair < offset + lead; lead++) pair = saved.indexOf("\r\n", pair + 2);
    return offset + lead;
  };
  let code = mark;
  const kept: KeptSpan[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string") {
      code += piece.replaceAll("\n", dialect.lineEnd);
      continue;
    }
    const [start, end] = [savedOffset(piece.start), savedOffset(piece.end)];
    kept.push({ start, end, at: code.length });
    code += saved.slice(start, end);
  }
  return { code, kept };
}
