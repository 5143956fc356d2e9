import type { If, Statement, While } from "../ast.js";
import { isCompound, keywordOf } from "../compound.js";
import type { BodyLayout, Layout } from "../dialect.js";
import { type Bracket, type Dialect, type Follower, inKeywordCase, isBare } from "../dialect.js";
import type { Repeat } from "../extended-ast.js";
import type { StatementOrigin } from "../origin.js";
import type { WrittenProcedure } from "../procedures/definitions.js";
import { sugarOf } from "../sugar/forms.js";

// Chooses how each `if` and `while` delimits its bodies: as the author did wherever that still reads
// back as the same tree, and with brackets wherever it would not.

export const BLOCK_STYLES = ["braces", "parens", "od-fi", "end"] as const;
export type BlockStyle = (typeof BLOCK_STYLES)[number];

/**
 * Without brackets, a body is a `word` if a closing word or an `until` ends it, `bare` if it is one statement, and `open` if it is
 * any number, as after a colon or under the setting `greedy-bodies`.
 */
export type Delimiter = Bracket | "word" | "bare" | "open";

export interface ChosenDelimiters {
  /** One for each body that is printed. */
  readonly delimiters: readonly Delimiter[];
  readonly closer: string | undefined;
  /** Set if the alternate is the next `if` of a chain: the word before that `if`, which prints the closer. */
  readonly chainWord?: string | undefined;
}

const IF_CLOSERS: Record<string, string> = { od: "fi", endwhile: "endif", enddo: "endif", done: "fi" };

/** The record of how `node` itself was written, if it has one. */
export function ownLayout(node: Statement): StatementOrigin | undefined {
  return node.origin?.type === node.type ? node.origin : undefined;
}

/** Whether a written statement is `S [] S`. */
export const isAlternatives = (node: Statement): boolean => ownLayout(node)?.form === "alternatives";

export class DelimiterChooser {
  constructor(
    private readonly dialect: Dialect,
    private readonly blocks: BlockStyle | undefined,
    /** Whether bodies are printed further in than their keyword. */
    private readonly indents: boolean,
  ) {}

  /** The layout that `node` follows: its own, or that of the file's first statement of its type. */
  layoutOf(node: Statement): Layout | undefined {
    return ownLayout(node) ?? this.dialect.firstLayouts[node.type];
  }

  /** Whether a statement has a colon for its `then` or `do`. A new one has if the file's others do. */
  hasColon(node: If | While): boolean {
    const { If, While } = this.dialect.firstLayouts;
    return (
      (this.layoutOf(node) ?? If ?? While)?.form === "colon" && this.blocks === undefined && this.indents
    );
  }

  ofRepeat(node: Repeat): Delimiter {
    const { blocks, dialect } = this;
    if (blocks !== undefined) return blocks === "braces" || blocks === "parens" ? blocks : "word";
    const own = ownLayout(node)?.bodies?.[0].style;
    if (own !== undefined && own !== "word") return this.bracketFor(own);
    // The `while` that ends a `do` would be taken for part of the body, or a loop with no `do` for that `while`.
    const isMisread =
      own === undefined ||
      dialect.settings.includes("greedy-bodies") ||
      node.body.some((inner) => inner.type === "While" && this.layoutOf(inner)?.form === "noBodyWord");
    return node.until || !isMisread ? "word" : dialect.bracket;
  }

  /** A procedure keeps its form in any style of blocks, unless its body would then end elsewhere. */
  ofDefinition(node: WrittenProcedure): Delimiter {
    const { sugar, alternate: body, origin } = node;
    const style = origin?.bodies?.[1].style;
    if (style === "word") return "word";
    if (style !== undefined && style !== "bare" && style !== "indented") return this.bracketFor(style);
    if (sugar.bodyWord === ":" && body.length > 0 && this.indents && this.blocks === undefined) return "open";
    // A head with no keyword is known by its brace.
    if (sugar.signature.keyword === "" || style === undefined)
      return this.dialect.hasBraceComments ? "begin" : "braces";
    const isSimple = body.length === 1 && !isCompound(body[0]) && !this.startsWithBracket(body[0]);
    return style === "bare" && isSimple && sugar.bodyWord !== ":" && !sugar.signature.list
      ? "bare"
      : this.dialect.bracket;
  }

  /** The word or sign after a procedure's head. It becomes `is` if the first statement would be taken to open the body. */
  bodyWordOf(node: WrittenProcedure, delimiter: Delimiter): string {
    const { bodyWord } = node.sugar;
    const word = bodyWord === ":" && !this.keepsColon(node, delimiter) ? "" : bodyWord;
    const [first] = node.alternate;
    if (delimiter !== "word" || first === undefined || /^(?:is|:)$/i.test(word)) return word;
    const startsWithDo = first.type === "Repeat" && !first.until;
    return this.startsWithBracket(first) || (startsWithDo && word === "") ? "is" : word;
  }

  /** What follows a colon is read by its indentation. */
  private keepsColon(node: WrittenProcedure, delimiter: Delimiter): boolean {
    const takesColon = delimiter === "open" || delimiter === "word" || delimiter === "begin";
    return takesColon && this.indents && this.blocks === undefined && node.consequent.length === 0;
  }

  /** For one side of `S [] S`. */
  ofAlternative(node: If, arm: number): Delimiter {
    const [only, ...others] = arm === 0 ? node.consequent : node.alternate;
    const own = ownLayout(node)?.bodies?.[arm].style;
    const isSimple = isAlternatives(only)
      ? arm === 1
      : !isCompound(only) && sugarOf(only)?.kind !== "declaration";
    if (
      own === "bare" &&
      isSimple &&
      others.length === 0 &&
      !only.origin?.groups &&
      only.origin?.form !== "braced"
    )
      return "bare";
    if (this.blocks !== undefined) return this.blocks === "braces" ? "braces" : "parens";
    return this.bracketFor(own);
  }

  /** `next` is what follows the statement; an `else` there must not be captured. */
  of(node: If | While, next: Follower): ChosenDelimiters {
    const bodies = printedBodies(node);
    const closer = this.closer(node, next);
    const chainWord = this.chainWord(node, closer, next);
    if (closer !== undefined && chainWord !== undefined)
      return { closer: undefined, chainWord, delimiters: ["word", "bare"] };
    if (closer !== undefined) return { closer, delimiters: bodies.map(() => "word") };
    const written = this.layoutOf(node)?.bodies;
    const delimiters = bodies.map((body, arm) => {
      const follower = arm === 0 && bodies.length === 2 ? "else" : next;
      return this.delimiter(node, arm, body, written?.[arm] ?? written?.[0], follower);
    });
    return { closer, delimiters, chainWord: delimiters[1] === "bare" ? chainWord : undefined };
  }

  /** A chain is kept if its next `if` is still there, and is closed in the same way. */
  private chainWord(node: If | While, closer: string | undefined, next: Follower): string | undefined {
    const chainWord = ownLayout(node)?.chainWord;
    if (chainWord === undefined || node.type !== "If" || node.alternate.length !== 1) return undefined;
    const [inner] = node.alternate;
    if (inner.type !== "If" || isAlternatives(inner) || inner.origin?.groups || inner.origin?.verbatim)
      return undefined;
    return (this.closer(inner, next) === undefined) === (closer === undefined) ? chainWord : undefined;
  }

  private closer(node: If | While, next: Follower): string | undefined {
    const word = this.usualCloser(node, next);
    if (word === undefined || node.type === "If") return word;
    const isFor = sugarOf(node)?.kind === "for";
    return isFor ? word : word.replace(/for$/i, (kind) => (kind === "FOR" ? "WHILE" : "while"));
  }

  private usualCloser(node: If | While, next: Follower): string | undefined {
    const kind = keywordOf(node);
    const { blocks, dialect } = this;
    if (blocks === "od-fi") return inKeywordCase(dialect, kind === "if" ? "fi" : "od");
    if (blocks !== undefined) return blocks === "end" ? inKeywordCase(dialect, "end") : undefined;
    const usual = dialect.closers[kind] ?? this.closerLikeLoops(node);
    const own = ownLayout(node);
    if (usual === undefined || own === undefined) return usual;
    if (own.closer !== undefined) return own.closer;
    const keepsBrackets =
      dialect.mixesClosers && own.bodies?.[0].style !== "bare" && own.bodies?.[0].style !== "word";
    return keepsBrackets && !(next === "else" && lacksElse(node)) ? undefined : usual;
  }

  /** In a file that has loops but no `if`, a new `if` gets the closing word that matches that of the loops. */
  private closerLikeLoops(node: If | While): string | undefined {
    const loops = this.dialect.closers.while?.toLowerCase();
    if (node.type !== "If" || this.dialect.firstLayouts.If || loops === undefined) return undefined;
    return inKeywordCase(this.dialect, IF_CLOSERS[loops] ?? "end");
  }

  private delimiter(
    owner: If | While,
    arm: number,
    body: readonly Statement[],
    written: BodyLayout | undefined,
    next: Follower,
  ): Delimiter {
    const { blocks, dialect } = this;
    const style = written?.style;
    const isGreedy = dialect.settings.includes("greedy-bodies");
    const startsPlainly = body.length > 0 && !this.startsWithBracket(body[0]);
    const mayBeOpen =
      startsPlainly && !(isGreedy && next === "statement") && !this.capturesElse(body[body.length - 1], next);
    const mayBeBare = mayBeOpen && body.length === 1;
    const isChainable = this.hasColon(owner) ? startsPlainly && body.length === 1 : mayBeBare;
    const isElseIf = arm === 1 && isChainable && body[0].type === "If" && !isAlternatives(body[0]);
    const own = ownLayout(owner);
    // An `elif` that starts its line is not inline, but it stays one if its `if` needs no converting.
    const staysElif =
      own?.chainWord !== undefined && (own.bodies?.[0].style === blocks || this.hasColon(owner));
    if (isElseIf && (own === undefined || (style === "bare" && (written?.inline || staysElif))))
      return "bare";
    if (blocks === "braces" || blocks === "parens") return blocks;
    // Below a colon, a bracket that starts the body does not end it.
    if (body.length > 0 && this.hasColon(owner) && (written === undefined || isBare(written))) return "open";
    if ((style === "bare" || (isGreedy && style === "indented")) && mayBeBare) return "bare";
    if (isGreedy && mayBeOpen && (style === "bare" || style === "indented")) return "open";
    return this.bracketFor(style);
  }

  private bracketFor(style: BodyLayout["style"] | undefined): Bracket {
    const { hasBraceComments, bracket } = this.dialect;
    return style === "parens" || style === "begin" || (style === "braces" && !hasBraceComments)
      ? style
      : bracket;
  }

  private startsWithBracket(node: Statement): boolean {
    if (node.origin?.groups || node.origin?.form === "braced") return true;
    return node.type === "If" && isAlternatives(node) && this.ofAlternative(node, 0) !== "bare";
  }

  private capturesElse(node: Statement, next: Follower): boolean {
    return next === "else" && node.type === "If" && lacksElse(node) && this.closer(node, next) === undefined;
  }
}

/** An empty `else` is printed only if the author wrote it so. */
function lacksElse(node: If | While): boolean {
  return node.type === "If" && node.alternate.length === 0 && !ownLayout(node)?.bodies?.[1]?.empty;
}

export function printedBodies(node: If | While): readonly (readonly Statement[])[] {
  if (node.type === "While") return [node.body];
  return lacksElse(node) ? [node.consequent] : [node.consequent, node.alternate];
}
