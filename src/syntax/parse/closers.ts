import type { CompoundKeyword } from "../compound.js";
import type { Bracket } from "../dialect.js";
import type { Lines } from "../line-index.js";

// Decides, for a whole file, which bodies run to a closing word. `od` can only close a loop, but
// `end` may close loops, ifs, both or just a `begin`, and a file may mix words with brackets. So
// every possible rule is tried on an outline of the file, and the one that fits best wins.

/** An `if` or `while`, with the bracket that follows its head; or a bracket or closing word. */
export interface Mark {
  readonly word: string;
  readonly start: number;
  readonly kind?: CompoundKeyword;
  readonly bracket?: Bracket | undefined;
  /** It is an `elif`, or an `if` on the line of an `else`. */
  readonly follows?: "elif" | "else";
}

/** Whether a body of this kind, which starts with this bracket or none, runs to a closing word. */
export interface ClosingRule {
  (kind: CompoundKeyword, bracket: Bracket | undefined): boolean;
  /** One word closes a whole `else if` chain. */
  readonly chainsShareCloser?: boolean;
}

export const NO_CLOSING_WORDS: ClosingRule = () => false;

export function mayHaveClosingWords(text: string): boolean {
  return /\b(?:od|fi|done|end(?:do|while|for|if)?)\b/i.test(text);
}

const CLOSERS: Record<string, readonly string[]> = {
  while: ["od", "done", "enddo", "endwhile", "endfor", "end"],
  for: ["od", "done", "enddo", "endwhile", "endfor", "end"],
  program: ["end"],
  if: ["fi", "endif", "end"],
  begin: ["end"],
  "(": [")"],
  "{": ["}"],
};

const plain = (word: string): string => word.toLowerCase().replace(/\s/g, "");

export const opens = (word: string): boolean => Object.hasOwn(CLOSERS, plain(word));

export function closes(closer: string, opener: string): boolean {
  if (opener.length === 1) return CLOSERS[opener][0] === closer;
  return (CLOSERS[plain(opener)] ?? CLOSERS.if).includes(plain(closer));
}

type Reach = (bracket: Bracket | undefined) => boolean;

const NONE: Reach = () => false;
const REACHES: readonly Reach[] = [
  NONE,
  () => true,
  (bracket) => bracket === undefined,
  (bracket) => bracket === undefined || bracket === "parens",
];

export function chooseClosingRule(outline: readonly Mark[], lines: Lines): ClosingRule {
  const marks = outline.flatMap((mark) =>
    mark.follows === "elif" ? [] : { ...mark, word: plain(mark.word) },
  );
  const usual = bestRule(marks, lines);
  if (usual.unclosed === 0) return usual.rule;
  const chained = bestRule(
    marks.filter(({ follows }) => follows === undefined),
    lines,
  );
  return chained.faults < 1 ? Object.assign(chained.rule, { chainsShareCloser: true }) : usual.rule;
}

function bestRule(marks: readonly Mark[], lines: Lines): { rule: ClosingRule } & Misfit {
  const words = new Set(marks.map((mark) => mark.word));
  const reachesFor = (kind: CompoundKeyword): readonly Reach[] => {
    if (CLOSERS[kind].some((word) => word !== "end" && words.has(word))) return REACHES.slice(1);
    return words.has("end") ? REACHES : [NONE];
  };
  const trials = reachesFor("while").flatMap((loops) =>
    reachesFor("if").map((ifs) => {
      const rule: ClosingRule = (kind, bracket) => (kind === "while" ? loops : ifs)(bracket);
      return { rule, ...misfit(marks, rule, lines) };
    }),
  );
  trials.sort((a, b) => a.faults - b.faults || a.misaligned - b.misaligned || a.distance - b.distance);
  return trials[0];
}

interface Misfit {
  readonly faults: number;
  readonly unclosed: number;
  readonly misaligned: number;
  readonly distance: number;
}

/** Pairs openers with closers under `rule`, and measures how badly that goes. */
function misfit(marks: readonly Mark[], rule: ClosingRule, lines: Lines): Misfit {
  const open: Mark[] = [];
  let missing = 0;
  let stray = 0;
  let misaligned = 0;
  let doubtfulEnds = 0;
  let distance = 0;
  let leavesBare = false;
  for (const mark of marks) {
    if (mark.kind !== undefined && !rule(mark.kind, mark.bracket)) {
      leavesBare ||= mark.bracket === undefined;
    } else if (Object.hasOwn(CLOSERS, mark.word)) {
      open.push(mark);
    } else {
      // Looking a few openers down forgives a missing closer without going quadratic.
      const near = open.slice(-4).reverse();
      const skipped = near.findIndex((opener) => CLOSERS[opener.word].includes(mark.word));
      if (skipped < 0) {
        stray++;
        continue;
      }
      const opener = near[skipped];
      open.length -= skipped + 1;
      missing += skipped;
      distance += mark.start - opener.start;
      if (lines.startsLine(mark.start) && lines.indentOf(mark.start) !== lines.indentOf(opener.start)) {
        misaligned++;
        if (mark.word === "end" && opener.kind !== undefined) doubtfulEnds++;
      }
    }
  }
  // A forgotten closer is likelier than a stray one, and likelier than a file in which `end` closes
  // only some statements and does not line up with them.
  const faults = missing + open.length + 2 * stray + (leavesBare ? 1.5 * doubtfulEnds : 0);
  return { faults, unclosed: missing + open.length + stray, misaligned, distance };
}
