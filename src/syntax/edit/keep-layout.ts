import type { Warning } from "../../error.js";
import type { Program, Statement } from "../ast.js";
import { fragileComments, respelt } from "../comments/brace-comments.js";
import { commentsWithin } from "../comments/within.js";
import type { Comment, ProgramOrigin, Span } from "../origin.js";
import { type PrintOptions, print, printSettingsOf } from "../print/print.js";
import { restoreSugar } from "../sugar/restore.js";
import { EditContext } from "./edit-context.js";
import { boundaryAt } from "./gaps.js";
import type { Piece } from "./patch.js";
import { readsBackAs, withLabelsOnce } from "./reads-back.js";
import { editSequence } from "./sequence-edits.js";
import { SourceEditor } from "./source-editor.js";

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
  const settings = printSettingsOf(options);
  if (result === source.program)
    return { code: source.text, kept: [{ start: 0, end: source.text.length, at: 0 }] };
  const was = source.program.origin?.written ?? source.program.body;
  if (was.length === 0) return { code: print(result, options), kept: [] };
  const program = withLabelsOnce(result);
  const written = restoreSugar(program);
  const fragile = fragileComments(program);
  for (const reprintsChanged of [false, true]) {
    const context = new EditContext(was, written, settings, reprintsChanged);
    const pieces = edited(was, written, context);
    const comments = context.file.comments.filter((comment) => context.keepsComment(comment));
    for (const respelling of fragile.length === 0 ? [fragile] : [[], fragile]) {
      const attempt = asSaved(withRespelt(pieces, respelling), source.text, context.file);
      const wanted = comments.map((comment) =>
        respelling.includes(comment) ? { ...comment, text: respelt(comment) } : comment,
      );
      if (readsBackAs(attempt.code, program, wanted)) return attempt;
    }
  }
  warn({
    message:
      "the whole file was laid out anew, because the edited text did not read back as the optimized program",
  });
  return { code: print(result, options), kept: [] };
}

function edited(was: readonly Statement[], { body }: Program, context: EditContext): Piece[] {
  const { text, comments, heading, period } = context.file;
  const editor = new SourceEditor(context);
  const last = editSequence(editor, {
    owner: undefined,
    was,
    is: body,
    open: boundaryAt(heading?.end ?? 0),
    next: "end",
  });
  editor.gaps.join(last, boundaryAt(period ?? text.length, "end"));
  const added = comments.filter(({ start }) => start < 0).map((comment) => `${comment.text}\n`);
  return [...added, ...editor.patch.apply({ start: 0, end: text.length })];
}

/** Gives these comments other delimiters, in the pieces that are kept from the source. */
function withRespelt(pieces: readonly Piece[], comments: readonly Comment[]): Piece[] {
  return pieces.flatMap((piece): Piece[] => {
    if (typeof piece === "string") return [piece];
    let { start } = piece;
    const parts = commentsWithin(comments, piece).flatMap((comment) => {
      const before = { start, end: comment.start };
      start = comment.end;
      return [before, respelt(comment)];
    });
    return [...parts, { start, end: piece.end }];
  });
}

/** Joins pieces, taking what stays from the text as it was saved, whatever mixture of line ends it has. */
function asSaved(pieces: readonly Piece[], saved: string, { dialect }: ProgramOrigin): EditedText {
  const byteOrderMark = dialect.byteOrderMark ? "\ufeff" : "";
  // `shift` is how far offsets in the saved text are ahead of those in the parsed one. It grows at each
  // `\r\n`.
  let shift = byteOrderMark.length;
  let nextCrLf = saved.indexOf("\r\n");
  const savedOffset = (offset: number): number => {
    for (; nextCrLf >= 0 && nextCrLf < offset + shift; shift++)
      nextCrLf = saved.indexOf("\r\n", nextCrLf + 2);
    return offset + shift;
  };
  let code = byteOrderMark;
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
