import { firstWhere } from "../../collections/bisect.js";
import { WhilecError } from "../../error.js";
import type { Variable } from "../ast.js";
import type { Spellings, TokenKind } from "../dialect.js";
import type { Extension } from "../kinds.js";
import type { LineIndex } from "../line-index.js";
import type { Comment, Span } from "../origin.js";
import { POINTERS } from "./causes.js";
import type { SpanRecorder } from "./expression-spans.js";
import { explainFailure, restOfLine } from "./hints.js";
import { canonicalName } from "./names.js";

export type Warn = (message: string, offset: number) => void;

/** The text of one run of the grammar, and the names, spellings and comments seen so far. It also throws the errors. */
export class ParserState {
  readonly comments: Comment[] = [];
  readonly words: Spellings = {};
  readonly respeltNames = new Map<string, string>();
  /** Where each extension is first used. */
  readonly extensions = new Map<Extension, number>();
  /**
   * Where the first *extended syntax* is: an extension, or a spelling that may be prose within `{ … }`, such as
   * `a mod b` or `1: skip`. All other syntax is *core*.
   */
  extendedSyntaxAt: number | undefined;
  /** Some name may be an array or a boolean, or some operand is not of the sort that its place needs. */
  needsTypes = false;
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly text: string,
    readonly lines: LineIndex,
    readonly spans: SpanRecorder | undefined,
    readonly readsProcedures: boolean,
  ) {}

  /** One node for all uses of a word, which saves a third of the tree. Undefined for a keyword. */
  variable(word: string, keywords: ReadonlyMap<string, string>, start: number): Variable | undefined {
    let node = this.variables.get(word);
    if (node === undefined && !keywords.has(word)) {
      node = { type: "Variable", name: canonicalName(word) };
      this.variables.set(word, node);
      if (node.name !== word) this.respeltNames.set(node.name, word);
    }
    return node && (this.spans?.leaf(node, { start, end: start + word.length }) ?? node);
  }

  noteExtendedSyntax(offset: number, extension?: Extension): void {
    this.extendedSyntaxAt ??= offset;
    if (extension && !this.extensions.has(extension)) this.extensions.set(extension, offset);
    this.needsTypes ||= extension === "arrays" || extension === "booleans";
  }

  hasSeen(word: string): boolean {
    return this.variables.has(word);
  }

  /**
   * Records a spelling. The first one of a token becomes the file's. Returns the node's `own` spellings, with
   * this one added if it differs from the file's.
   */
  noteSpelling(token: TokenKind, word: string, own?: Spellings): Spellings | undefined {
    const usual = this.words[token];
    if (usual === undefined) this.words[token] = word;
    return usual === undefined || usual === word ? own : { ...own, [token]: word };
  }

  comment(kind: Comment["kind"], { start, end }: Span): void {
    // Looking ahead passes over a comment more than once.
    if (start <= (this.comments.at(-1)?.start ?? -1)) return;
    const raw = this.text.slice(start, end);
    // A no-break space stays: in a file whose encoding was guessed wrong, it is half of a character.
    const text = raw.slice(0, Math.max(raw.trimEnd().length, raw.lastIndexOf("\xa0") + 1));
    this.comments.push({ kind, start, end, text, startsLine: this.lines.startsLine(start) });
  }

  /** Where the text goes on after `offset`, past the space and the comments that were just read. */
  nextToken(offset: number): number {
    let at = offset;
    for (let next = firstWhere(this.comments, ({ start }) => start >= offset); ; next++) {
      while (/[\s\u200b]/.test(this.text.charAt(at))) at++;
      if (this.comments[next]?.start !== at) return at;
      at = this.comments[next].end;
    }
  }

  unclosedComment(offset: number): never {
    const start = restOfLine(this.text, offset);
    if (/^\(\*+\p{L}[\p{L}\d_]*\s*[-+)=<>!*.,]/u.test(start)) this.fail(POINTERS, offset + 1);
    const advice = /^\(\*\s*(?:\)|(?:and|or)\b)/i.test(start) ? '. For a choice here, write "?"' : "";
    this.fail(`the comment that starts with "${start.slice(0, 2)}" is never closed${advice}`, offset);
  }

  expected(what: string, offset: number): never {
    const failure = explainFailure(this.text, offset, what, this.comments, this.readsProcedures);
    this.fail(failure.message, failure.offset);
  }

  fail(message: string, offset: number): never {
    throw new WhilecError("input", message, this.lines.positionOf(offset));
  }
}
