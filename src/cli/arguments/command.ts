import { usageError } from "../../error.js";
import { wordsIn } from "../../interpreter/initial-values.js";
import { closeMatch, didYouMean, withCommas } from "../../wording.js";

/**
 * 1: a check, a verification or a run found something. 2: bad usage, bad input or a crashed pass. 3: no proof
 * was found.
 */
export type ExitCode = 0 | 1 | 2 | 3;

const BY_SEVERITY: readonly ExitCode[] = [2, 1, 3, 0];

export const worst = (...codes: ExitCode[]): ExitCode =>
  BY_SEVERITY.find((code) => codes.includes(code)) ?? 0;

export interface Flag<Value = unknown> {
  /** As cac takes it: `-o, --output <file>`. */
  readonly syntax: string;
  readonly description: string;
  /** Gets the text of every occurrence, in order; there is at least one. */
  read(texts: readonly string[], name: string): Value;
}

export type Flags = Readonly<Record<string, Flag>>;

/** A flag that was not given is undefined. */
export type FlagValues<F extends Flags> = { readonly [Key in keyof F]?: ReturnType<F[Key]["read"]> };

export interface Command<F extends Flags = Flags> {
  /** As cac takes it: `optimize [...files]`. */
  readonly syntax: string;
  readonly description: string;
  readonly flags: F;
  readonly examples: readonly string[];
  run(files: readonly string[], flags: FlagValues<F>): Promise<ExitCode>;
}

export function defineCommand<F extends Flags>(command: Command<F>): Command<F> {
  return command;
}

function nonEmpty(text: string, name: string): string {
  if (text.trim() === "") throw usageError(`${name} needs a value, but got an empty one`);
  return text;
}

/** Of a repeated flag that takes one value, the last counts. */
const last = (texts: readonly string[], name: string): string => nonEmpty(texts[texts.length - 1], name);

export const flag = {
  toggle: (syntax: string, description: string): Flag<true> => ({ syntax, description, read: () => true }),

  text: (syntax: string, description: string): Flag<string> => ({ syntax, description, read: last }),

  repeatable: (syntax: string, description: string): Flag<string[]> => ({
    syntax,
    description,
    read: (texts, name) => texts.map((text) => nonEmpty(text, name)),
  }),

  /** Words between commas or spaces. Repeats add up. */
  list: (syntax: string, description: string, { mayBeEmpty = false } = {}): Flag<string[]> => ({
    syntax,
    description,
    read(texts, name) {
      const words = texts.flatMap(wordsIn);
      if (!mayBeEmpty) nonEmpty(words.join(""), name);
      return words;
    },
  }),

  choice: <const Option extends string>(
    syntax: string,
    about: string,
    choices: readonly Option[],
  ): Flag<Option> => ({
    syntax,
    description: choices.every((choice) => about.includes(choice))
      ? about
      : `${about}: ${choices.join(", ")}`,
    read(texts, name) {
      const text = last(texts, name) as Option;
      if (choices.includes(text)) return text;
      const hint = closeMatch(text, choices) === undefined ? "" : didYouMean(text, choices);
      throw usageError(`${name} must be one of ${choices.join(", ")}, not "${text}".${hint}`);
    },
  }),

  seconds: (syntax: string, description: string): Flag<number> => ({
    syntax,
    description,
    read(texts, name) {
      const text = last(texts, name);
      if (/^\d*\.?\d+$/.test(text) && Number(text) > 0) return Number(text);
      throw usageError(`${name} must be a number of seconds above 0, not "${text}"`);
    },
  }),

  integer: (syntax: string, description: string, most = Number.MAX_SAFE_INTEGER): Flag<number> => ({
    syntax,
    description,
    read(texts, name) {
      const text = last(texts, name);
      const value = /^\d+(?:e\d+)?$/.test(text) ? Number(text) : Number.NaN;
      if (value >= 1 && value <= most) return value;
      throw usageError(`${name} must be a whole number from 1 to ${withCommas(most)}, not "${text}"`);
    },
  }),
};
