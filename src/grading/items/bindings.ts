import { NEGATIVE, NON_ZERO, POSITIVE, type Sign, ZERO } from "../../domains/domain.js";
import { type Bound, type Interval, interval } from "../../domains/interval.js";
import { sign } from "../../domains/sign.js";
import { enclosed } from "../brackets.js";
import { NAME, type ProgramNames } from "../program-names.js";
import { type ItemGrammar, withAsciiOperators } from "./grammar.js";

// Items that give a variable a value: a constant, a sign or an interval.

const ARROW = String.raw`:=|=>(?!=)|\|?->|==|[=:↦→∈]| is | in `;
const BINDING = new RegExp(`^(${NAME}) ?(?:${ARROW}|(?=[<>]|!=))(.+)$`, "u");
const PAIR = new RegExp(`^(${NAME}) ?[,;](.+)$`, "u");
const BETWEEN = new RegExp(`^([^<]+)(<=?) ?(${NAME}) ?(?:(<=?)([^<]+))?$`, "u");

export const TOP = /^(?:[⊤Tℤ?]|Z|top|NAC|any|unknown)$/i;
export const BOTTOM = /^(?:⊥|_\|_|bot(?:tom)?|unreachable)$/i;

/** How one kind of value is written. */
interface ValueGrammar {
  /** Gets a text without spaces, and gives whilec's own for it, or ⊤ for a value that says nothing. */
  read(text: string): string | undefined;
  /** Matches an item that could be read in two ways. */
  readonly ambiguous?: RegExp;
  /** The one value that two for the same variable stand for, if there is one. */
  merge?(one: string, other: string): string | undefined;
}

function bindings(noun: string, example: string, values: ValueGrammar): ItemGrammar {
  return {
    noun,
    example,
    note: "Leave out a variable of which nothing is known, and write ⊥ or bot where no run gets.",
    read(written, program) {
      if (TOP.test(written.replace(/^λ ?\p{L}+ ?\. ?/u, ""))) return [];
      const withBareName = written.replace(/^(['"])([^'"]+)\1(?=:)/, "$2");
      const [name, text] = nameAndValue(withAsciiOperators(withBareName), program) ?? [];
      if (text === undefined || values.ambiguous?.test(written)) return undefined;
      const value = TOP.test(text) ? "⊤" : BOTTOM.test(text) ? "⊥" : values.read(text);
      return value === undefined ? undefined : [`${name}=${value}`];
    },
    combine: (items) => combined(items, values),
  };
}

/** Merges the values of each variable. Those that contradict each other all stay, and so are marked. */
function combined(items: readonly string[], { merge }: ValueGrammar): string[] {
  // A state in which no variable has a value is ⊥.
  if (items.length > 0 && items.every((item) => item.endsWith("=⊥"))) return ["⊥"];
  const byName = new Map<string, string[]>();
  for (const item of items.filter((each) => each !== "⊥")) {
    const [name, value] = item.split("=");
    const [first, ...others] = byName.get(name) ?? [];
    const merged = first === undefined ? value : merge?.(first, value);
    byName.set(name, merged === undefined ? [first, ...others, value] : [merged, ...others]);
  }
  const known = [...byName].filter(([, values]) => values.length > 1 || values[0] !== "⊤");
  return [
    ...items.filter((item) => item === "⊥"),
    ...known.flatMap(([name, values]) => values.map((value) => `${name}=${value}`)),
  ];
}

/** In a program with one variable, a cell need only give its value. */
const withLoneValues = (grammar: ItemGrammar): ItemGrammar => ({
  ...grammar,
  readCell(text, program) {
    const [name] = program.variables;
    return program.variables.size === 1 ? grammar.read(`${name}=${text}`, program) : undefined;
  },
});

/** `x ↦ 1` and `(x, 1)`. A comparison keeps its sign in the value, and `0 < x <= 9` becomes `(0,9]`. */
function nameAndValue(text: string, program: ProgramNames): [name: string, value: string] | undefined {
  const inner = enclosed(text, "([");
  const [, name, value] = BINDING.exec(inner ?? text) ?? PAIR.exec(inner ?? "") ?? [];
  if (name !== undefined) return [program.variable(name), value.replaceAll(" ", "")];
  const [, low, lower, between, upper = "<", high = "∞"] = BETWEEN.exec(text) ?? [];
  if (between === undefined) return undefined;
  const bounds = `${lower === "<" ? "(" : "["}${low},${high}${upper === "<" ? ")" : "]"}`;
  return [program.variable(between), bounds.replaceAll(" ", "")];
}

const truthIn = (text: string): boolean | undefined =>
  /^(?:true|tt)$/i.test(text) ? true : /^(?:false|ff)$/i.test(text) ? false : undefined;

/** A spreadsheet may save 3 as 3.0. */
function integerIn(text: string): bigint | undefined {
  const [, digits] = /^\+?(-?\d+)(?:\.0+)?$/.exec(text) ?? [];
  return digits === undefined ? undefined : BigInt(digits);
}

export const constants: ItemGrammar = withLoneValues(
  bindings("a constant", "{x = 1, y = -2}", {
    read: (text) => (integerIn(enclosed(text, "{") ?? text) ?? truthIn(text))?.toString(),
  }),
);

const SIGN_WORDS: readonly (readonly [RegExp, Sign])[] = [
  [/^(?:\+|>0|>=1|pos(?:itive)?|plus)$/i, POSITIVE],
  [/^(?:-|<0|<=-1|neg(?:ative)?|minus)$/i, NEGATIVE],
  [/^(?:=?0|zero)$/i, ZERO],
  [/^(?:>=0|non-?neg(?:ative)?)$/i, ZERO | POSITIVE],
  [/^(?:<=0|non-?pos(?:itive)?)$/i, ZERO | NEGATIVE],
  [/^(?:!=0|<>0|non-?zero|non-?0)$/i, NON_ZERO],
];

/** A word, or several single signs as in `{0, +}`, `0+` or `+/-`. */
function signIn(text: string): Sign | undefined {
  const one = (word: string): Sign | undefined => SIGN_WORDS.find(([pattern]) => pattern.test(word))?.[1];
  const list = enclosed(text, "{[(") ?? text;
  const signs = (/^[-+0]{2,3}$/.test(list) ? [...list] : list.split(/[,;/|]|or/)).map(one);
  return signs.every((each) => each !== undefined) ? signs.reduce((all, each) => all | each) : undefined;
}

/** A lone value is not read, since a lone `-` is the empty set. */
export const signs: ItemGrammar = bindings("a sign", "{x = +, y = ≥0}", {
  read(text) {
    const value = signIn(text);
    return value === undefined ? undefined : sign.show(value);
  },
  // `x=>0` may mean zero, positive, or either.
  ambiguous: /=>0$/,
  // `x ≥ 0, x ≠ 0` says that both hold, and `(x,0), (x,+)` that one does.
  merge(...texts) {
    const [one, other] = texts.map((text) => (text === "⊤" ? undefined : sign.read?.(text)));
    return one && other ? sign.show(sign.meet(one, other) ?? sign.join(one, other)) : undefined;
  },
});

function boundIn(text: string): Bound | undefined {
  if (!/^[-+]?(?:∞|inf(?:inity|ty)?|oo)$/i.test(text)) return integerIn(text);
  return text.startsWith("-") ? -Infinity : Infinity;
}

/** `[1,9]`, `[1;9]`, `1..9`, `(0,∞)`, `>=1`, or one number. */
function intervalIn(written: string): Interval | undefined {
  const text = written
    .replace(/^>(=?)(.+)/, (_, equal, low) => `${equal ? "[" : "("}${low},∞)`)
    .replace(/^<(=?)(.+)/, (_, equal, high) => `(-∞,${high}${equal ? "]" : ")"}`);
  const inner = enclosed(text, "{[(") ?? text;
  const ends = inner.split(text.startsWith("{") ? /,?(?:\.{2,3}|…),?/ : /\.{2,3}|[,;:…]/);
  const truth = truthIn(inner);
  const [first, last = first] = truth === undefined ? ends.map(boundIn) : [BigInt(truth)];
  if (ends.length > 2 || first === undefined || ends.map(boundIn).includes(undefined, 1)) return undefined;
  const isOpen = (bracket: string): boolean => ends.length === 2 && text.includes(bracket);
  const low = typeof first === "bigint" && isOpen("(") ? first + 1n : first;
  const high = typeof last === "bigint" && isOpen(")") ? last - 1n : (last as Bound);
  return low <= high && low < Infinity && high > -Infinity ? { low, high } : undefined;
}

export const intervals: ItemGrammar = withLoneValues(
  bindings("an interval", "{i = [0, 10], n = [1, ∞]}", {
    read(text) {
      const value = intervalIn(text);
      return value && (interval.includes(value, interval.top) ? "⊤" : interval.show(value));
    },
    // `i >= 0, i <= 9` is one interval.
    merge(...texts) {
      const [one, other] = texts.map(intervalIn);
      const both = one && other && interval.meet(one, other);
      return both ? interval.show(both) : undefined;
    },
  }),
);
