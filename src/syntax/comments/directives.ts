import type { Program } from "../ast.js";
import type { Comment, ProgramOrigin } from "../origin.js";

/** A comment that gives whilec a fact about the whole file, such as `// live-out: x, y`. */
export interface Directive {
  readonly key: "live-out" | "unchanged" | "dialect";
  readonly names: readonly string[];
  readonly comment: Comment;
}

const OPENER = /^(?:\/\/+|#+|%+|--+|\/\*+|\(\*+|\{-?)\s*/.source;
const DIRECTIVE = new RegExp(`${OPENER}(live[- ]?out|unchanged|dialect)\\s*:`, "i");
const PRAGMA = new RegExp(`${OPENER}(whilec-keep|prettier-ignore)(?![-\\w])`);
const COMMENT_END = /(?:\*\/|\*\)|-?\})$/;

export function directiveIn(comment: Comment): Directive | undefined {
  const match = DIRECTIVE.exec(comment.text);
  if (!match) return undefined;
  const rest = comment.text.slice(match[0].length);
  return {
    key: /^live/i.test(match[1]) ? "live-out" : (match[1].toLowerCase() as Directive["key"]),
    names: splitNames(comment.kind === "line" ? rest : rest.replace(COMMENT_END, "")),
    comment,
  };
}

/** A pragma is a comment with an instruction about one statement: the one on its line, or the one below it. */
export function pragmaIn({ text }: Comment): "whilec-keep" | "prettier-ignore" | undefined {
  return PRAGMA.exec(text)?.[1] as ReturnType<typeof pragmaIn>;
}

export function directivesOf(program: Program, key: Directive["key"]): Directive[] {
  return (program.origin?.comments ?? []).flatMap((comment) => {
    const directive = directiveIn(comment);
    return directive?.key === key ? [directive] : [];
  });
}

function splitNames(list: string): string[] {
  return list.split(/[\s,]+/).filter((name) => name !== "");
}

/** A comment in the style of the file's first one. */
export function commentLike({ comments: [model] }: ProgramOrigin, content: string): Comment {
  const opener = /^(?:#|%|--|\/\*|\(\*|\{-?)/.exec(model?.text ?? "")?.[0] ?? "//";
  const kind = model?.kind ?? "line";
  const closer = kind === "line" ? "" : ` ${COMMENT_END.exec(model.text)?.[0]}`;
  return { kind, text: `${opener} ${content}${closer}`, start: -1, end: -1, startsLine: true };
}

/** Adds a directive at the top. */
export function withDirective(program: Program, key: Directive["key"], names: readonly string[]): Program {
  const { origin } = program;
  if (!origin) return program;
  // The printer tells comments apart by their start, so each new one gets its own, before the text.
  const start = Math.min(0, origin.comments[0]?.start ?? 0) - 1;
  const comment = { ...commentLike(origin, `${key}: ${names.join(", ")}`), start, end: start };
  return { ...program, origin: { ...origin, comments: [comment, ...origin.comments] } };
}
