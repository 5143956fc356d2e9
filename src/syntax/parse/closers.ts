import type { Bracket } from "../dialect.js";
import type { LineIndex } from "../line-index.js";

// Decides, for a whole file, which bodies run to a closing word. `od` can only close a loop, but `end` may
// close loops, ifs, both or just a `begin`, and a file may mix words with brackets. So every possible rule is
// tried on the tokens that the prescan lists, and the one that fits best wins.

/** The statements that a word may close. A `for` counts as a `while`, and `is` stands for a procedure. */
export type HeadKind = "if" | "while" | "is";

/** An `if` or `while`, with the bracket that follows its head; or a bracket or closing word. */
export interface NestingToken {
  readonly word: string;
  readonly start: number;
  readonly kind?: HeadKind;
  readonly bracket?: Bracket | undefined;
  /** It is an `elif`, or an `if` on the line of an `else`. */
  readonly follows?: "elif" | "else";
}

/** Whether a body of this kind, which starts with this bracket or none, runs to a closing word. */
export interface ClosingRule {
  (kind: HeadKind, bracket: Bracket | undefined): boolean;
  /** One word closes a whole `else if` chain. */
  readonly chainsShareCloser?: boolean;
}

export const NO_CLOSING_WORDS: ClosingRule = () => false;

export function mayHaveClosingWords(text: string): boolean {
  return /\b(?:od|fi|done|end(?:do|while|for|if|p|proc\w*|fun\w*)?)\b/i.test(text);
}

const CLOSERS: Record<string, readonly string[]> = {
  while: ["od", "done", "enddo", "endwhile", "endfor", "end"],
  for: ["od", "done", "enddo", "endwhile", "endfor", "end"],
  program: ["end"],
  is: ["end", "endp", "endproc", "endprocedure", "endfun", "endfunc", "endfunction"],
  if: ["fi", "endif", "end"],
  begin: ["end"],
  "(": [")"],
  "{": ["}"],
};

const normalized = (word: string): string => word.toLowerCase().replace(/\s/g, "");

export const opens = (word: string): boolean => Object.hasOwn(CLOSERS, normalized(word));

export function closes(closer: string, opener: string): boolean {
  if (opener.length === 1) return CLOSERS[opener][0] === closer;
  return (CLOSERS[normalized(opener)] ?? CLOSERS.if).includes(normalized(closer));
}

type RunsToWord = (bracket: Bracket | undefined) => boolean;

const NEVER: RunsToWord = () => false;
const CANDIDATES: readonly RunsToWord[] = [
  NEVER,
  () => true,
  (bracket) => bracket === undefined,
  (bracket) => bracket === undefined || bracket === "parens",
];

export function chooseClosingRule(prescanned: readonly NestingToken[], lines: LineIndex): ClosingRule {
  const tokens = prescanned.flatMap((token) =>
    token.follows === "elif" ? [] : { ...token, word: normalized(token.word) },
  );
  const usual = bestRule(tokens, lines);
  if (usual.unclosed === 0) return usual.rule;
  const chained = bestRule(
    tokens.filter(({ follows }) => follows === undefined),
    lines,
  );
  return chained.penalty < 1 ? Object.assign(chained.rule, { chainsShareCloser: true }) : usual.rule;
}

function bestRule(tokens: readonly NestingToken[], lines: LineIndex): { rule: ClosingRule } & RuleScore {
  const words = new Set(tokens.map((token) => token.word));
  const candidatesFor = (kind: HeadKind): readonly RunsToWord[] => {
    if (kind === "is" && !tokens.some((token) => token.kind === kind)) return [NEVER];
    if (CLOSERS[kind].some((word) => word !== "end" && words.has(word))) return CANDIDATES.slice(1);
    return words.has("end") ? CANDIDATES : [NEVER];
  };
  const forProcedures = candidatesFor("is");
  const trials = candidatesFor("while").flatMap((loops) =>
    candidatesFor("if").flatMap((ifs) =>
      forProcedures.map((procedures) => {
        const byKind = { while: loops, if: ifs, is: procedures };
        const rule: ClosingRule = (kind, bracket) => byKind[kind](bracket);
        return { rule, ...scoreRule(tokens, rule, lines) };
      }),
    ),
  );
  trials.sort((a, b) => a.penalty - b.penalty || a.misaligned - b.misaligned || a.distance - b.distance);
  return trials[0];
}

interface RuleScore {
  readonly penalty: number;
  readonly unclosed: number;
  readonly misaligned: number;
  readonly distance: number;
}

/** Pairs openers with closers under `rule`, and measures how badly that goes. */
function scoreRule(tokens: readonly NestingToken[], rule: ClosingRule, lines: LineIndex): RuleScore {
  const open: NestingToken[] = [];
  let missing = 0;
  let stray = 0;
  let misaligned = 0;
  let misalignedEnds = 0;
  let distance = 0;
  let leavesBare = false;
  for (const token of tokens) {
    if (token.kind !== undefined && !rule(token.kind, token.bracket)) {
      leavesBare ||= token.bracket === undefined;
    } else if (Object.hasOwn(CLOSERS, token.word)) {
      open.push(token);
    } else {
      // Searching the four innermost openers tolerates a missing closer, and keeps the time linear.
      const near = open.slice(-4).reverse();
      const skipped = near.findIndex((opener) => CLOSERS[opener.word].includes(token.word));
      if (skipped < 0) {
        stray++;
        continue;
      }
      const opener = near[skipped];
      open.length -= skipped + 1;
      missing += skipped;
      distance += token.start - opener.start;
      if (lines.startsLine(token.start) && lines.indentOf(token.start) !== lines.indentOf(opener.start)) {
        misaligned++;
        if (token.word === "end" && opener.kind !== undefined) misalignedEnds++;
      }
    }
  }
  // A forgotten closer is likelier than a stray one, and likelier than a file in which `end` closes
  // only some statements and does not line up with them.
  const penalty = missing + open.length + 2 * stray + (leavesBare ? 1.5 * misalignedEnds : 0);
  return { penalty, unclosed: missing + open.length + stray, misaligned, distance };
}
