import { type builders, printer } from "prettier/doc";
import { WhilecError } from "../../error.js";
import { didYouMean } from "../../wording.js";
import type { Program } from "../ast.js";
import { fragileComments, inBracesIn } from "../comments/brace-comments.js";
import { pragmaIn } from "../comments/directives.js";
import { CommentPlanner } from "../comments/plan.js";
import { isCompound } from "../compound.js";
import { CANONICAL } from "../dialect.js";
import { copierOfIgnored } from "../edit/ignored.js";
import { readsBackAs } from "../edit/reads-back.js";
import type { Comment } from "../origin.js";
import { withEnclosedPrints, withoutLooseBrackets } from "../sugar/loose-brackets.js";
import { restoreSugar } from "../sugar/restore.js";
import { hasTypesToErase } from "../types/writable.js";
import { CommentWriter } from "./comment-writer.js";
import { BLOCK_STYLES, type BlockStyle } from "./delimiters.js";
import type { PrintSettings } from "./line-writer.js";
import { type Copier, StatementPrinter } from "./statement-printer.js";

export interface PrintOptions {
  /** Default 80. */
  readonly printWidth?: number | undefined;
  /** Default 2. */
  readonly tabWidth?: number | undefined;
  readonly useTabs?: boolean | undefined;
  /** Converts every body to this style. By default each keeps its own. */
  readonly blocks?: BlockStyle | undefined;
}

/** Prints a program as its source spelt it. The text parses back to the same tree. */
export function print(program: Program, options: PrintOptions = {}): string {
  const { lineEnd, byteOrderMark } = program.origin?.dialect ?? CANONICAL;
  const written = writtenFormOf(program, options);
  const formatted = printWith(written, options, copierFor(program, written, options));
  return (
    (byteOrderMark ? "\ufeff" : "") + (lineEnd === "\n" ? formatted : formatted.replaceAll("\n", lineEnd))
  );
}

/** The same as a Prettier document. */
export function documentOf(program: Program, options: PrintOptions): builders.Doc {
  const pieces: builders.Doc[] = [];
  const written = writtenFormOf(program, options);
  writeDocument(written, options, copierFor(program, written, options), (piece) => pieces.push(piece));
  return pieces;
}

/** A program as it is to be written, and those of its comments in braces that get other delimiters. */
interface WrittenForm {
  readonly program: Program;
  readonly respelt: ReadonlySet<Comment>;
}

/**
 * Whether `{ halt }` is a comment, whether `{ x = 1 }` or `{ print -x < 1 }` is an assertion, and what a bracket before
 * `[]` opens, depends on the rest of the file. So a text that may have such brackets is read again, and is spelt
 * otherwise if they are misread.
 */
function writtenFormOf(program: Program, options: PrintOptions): WrittenForm {
  const fragile = fragileComments(program);
  const isExtended = hasTypesToErase(program);
  const plain = isExtended ? withoutLooseBrackets(program) : program;
  const enclosed = isExtended ? withEnclosedPrints(plain) : plain;
  const respellings = fragile.length === 0 ? [[]] : [[], fragile];
  const spellings = new Set([program, plain, enclosed, withOneAssignSign(enclosed)]);
  const forms = [...spellings].flatMap((each) => {
    const written = restoreSugar(each, isExtended);
    return respellings.map((comments) => ({ program: written, respelt: new Set(comments) }));
  });
  const readsBack = (form: WrittenForm): boolean => {
    const text = printWith(form, options, undefined);
    return readsBackAs(text, program, inBracesIn(text, fragile));
  };
  return forms.slice(0, -1).find(readsBack) ?? forms[forms.length - 1];
}

function withOneAssignSign(program: Program): Program {
  const { origin } = program;
  if (!origin?.dialect.mixesAssignSigns) return program;
  return { ...program, origin: { ...origin, dialect: { ...origin.dialect, forcedWords: { ":=": ":=" } } } };
}

/** Copies what `prettier-ignore` marks, unless its blocks would be misread among those of the rest. */
function copierFor(program: Program, written: WrittenForm, options: PrintOptions): Copier | undefined {
  if (!program.origin?.comments.some((comment) => pragmaIn(comment) === "prettier-ignore")) return undefined;
  const copy = copierOfIgnored(written.program, printSettingsOf(options));
  if (readsBackAs(printWith(written, options, copy), program)) return copy;
  return (node, next) => (!isCompound(node) ? copy(node, next) : undefined);
}

function printWith(written: WrittenForm, options: PrintOptions, copyOf: Copier | undefined): string {
  const settings = printSettingsOf(options);
  const pieces: string[] = [];
  writeDocument(written, options, copyOf, (piece) =>
    pieces.push(printer.printDocToString(piece, settings).formatted),
  );
  return pieces.join("");
}

/** Hands out the document in pieces of whole lines. */
function writeDocument(
  { program, respelt }: WrittenForm,
  options: PrintOptions,
  copyOf: Copier | undefined,
  emit: (piece: builders.Doc) => void,
): void {
  const { blocks } = options;
  if (blocks !== undefined && !BLOCK_STYLES.includes(blocks)) {
    throw new WhilecError(
      "usage",
      `there is no block style "${blocks}".${didYouMean(`${blocks}`, BLOCK_STYLES)}`,
    );
  }
  const plan = new CommentPlanner(program.body, program.origin).plan();
  const out = new CommentWriter(
    program.origin?.text ?? "",
    plan,
    printSettingsOf(options),
    // Where bodies are in braces, no comment can be.
    (comment) => blocks === "braces" || respelt.has(comment),
    emit,
  );
  new StatementPrinter(program.origin?.dialect ?? CANONICAL, blocks, out, copyOf).program(program);
  out.finish();
}

export function printSettingsOf({
  printWidth = 80,
  tabWidth = 2,
  useTabs = false,
}: PrintOptions): PrintSettings {
  if (!(printWidth >= 0)) throw new WhilecError("usage", `printWidth must be a number, not ${printWidth}`);
  if (!Number.isInteger(tabWidth) || tabWidth < 0 || tabWidth > 64) {
    throw new WhilecError("usage", `tabWidth must be a whole number up to 64, not ${tabWidth}`);
  }
  return { printWidth, tabWidth, useTabs };
}
