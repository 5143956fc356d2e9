import type { Analysis } from "../../dataflow/analysis.js";
import type { CellKind } from "../answer.js";
import { LABEL_PREFIX, NAME, type ProgramNames } from "../program-names.js";
import type { AnalysisNames } from "./analysis-names.js";

/** `use` and `def` are gen and kill, but only in liveness. */
export type WrittenKind = CellKind | "use" | "def";

const WORDS: Readonly<Record<WrittenKind, string>> = {
  in: "in|entry|before|pre|[∘◦°○]",
  out: "out|exit|after|post|[•●∙]",
  gen: "gen(?:erate[sd]?|s)?",
  kill: "kill(?:ed|s)?",
  use: "use[sd]?",
  def: "def(?:ine[sd]|s)?",
};
const KINDS = Object.keys(WORDS) as WrittenKind[];
const ANY_WORD = new RegExp(Object.values(WORDS).join("|"), "i");

/** The name of a column: `LV_entry`, `kill`. */
export interface SetName {
  readonly kind: WrittenKind;
  readonly analysis: Analysis | undefined;
}

/** The name of a cell where it stands in a line: `LV_entry(3)`, `In 3`, or in `3.before` only `before`. */
export interface CellName extends SetName {
  readonly label: string | undefined;
  /** `in'(3)` is a later value of `in(3)`. */
  readonly isUpdate: boolean;
  readonly start: number;
  readonly end: number;
}

/** What a column's name may have that says nothing about its set. */
const FILLERS = [
  /\([^()]*\)|\[[^[\]]*\]/g,
  /[_^][lℓnbi]$|['′]+$/gi,
  /\b(?:sets?|variables|vars|values?|state|final|at|on|of|the|block|node)\b/gi,
  /[*:]/g,
];

/** `LV_entry`, `entry_LV`, `LV{entry}`, `live at entry`, with a group for each kind, and for the analysis. */
function patternOfSets({ pattern: analysis }: AnalysisNames): string {
  const knownPrefix = `(?<prefix>${analysis})(?:[ _.^-]{0,3}| (?:at|on) (?:the )?)`;
  // A prefix that names no analysis, as in `A_in` or `MFP∘`, needs a sign after it.
  const otherPrefix = String.raw`\p{L}{1,12}(?:[_^]|(?=[∘◦°○•●∙]))`;
  const word = KINDS.map((kind) => `(?<${kind}>${WORDS[kind]})`).join("|");
  const [openBrace, closeBrace] = [String.raw`\{(?=[^{}]{1,6}\})`, String.raw`(?<=\{[^{}]{1,6})\}`];
  const suffix = String.raw`(?:[_^-]|(?<=\p{L}) )?(?<suffix>${analysis})`;
  return String.raw`\\?(?:${knownPrefix}|${otherPrefix})?(?:${openBrace})?(?:${word})(?:${closeBrace})?(?:${suffix})?`;
}

/** What follows the name of a set: `(3)`, `[B3]`, `_3`, ` of 3`, `(x := 1)`. */
function patternOfLabels({ blocks }: ProgramNames): string {
  const words = blocks.flatMap(({ label }) => (typeof label === "string" ? escaped(label) : []));
  const bare = [...words.sort((a, b) => b.length - a.length), String.raw`${LABEL_PREFIX}\p{N}+`].join("|");
  // In `in [x := 1]^2`, the brackets are part of the label.
  const bracketed = String.raw`[([{] {0,2}(?<bracketed>${bare}|[^()]{1,200}?) {0,2}[)\]}](?![\^\p{N}])`;
  return `[ _^]{0,3}(?:(?:of|at|to) )?(?:${bracketed}|(?<bare>${bare}))`;
}

/** Reads the names of cells and of columns. */
export class CellNames {
  private readonly column: RegExp;
  private readonly cell: RegExp;

  constructor(
    readonly program: ProgramNames,
    readonly analyses: AnalysisNames,
  ) {
    const [set, label] = [patternOfSets(analyses), patternOfLabels(program)];
    const inWord = String.raw`[\p{L}\d_]`;
    this.column = new RegExp(`^${set}$`, "iu");
    this.cell = new RegExp(`(?<!${inWord})${set}(?:(?<primes>['′’]*)${label})?(?!${inWord})`, "giu");
  }

  ofColumn(text: string): SetName | undefined {
    if (text.length > 80 || !ANY_WORD.test(text)) return undefined;
    if (this.inLine(text).some(({ label }) => label !== undefined)) return undefined;
    const name = FILLERS.reduce((rest, filler) => rest.replace(filler, ""), text);
    const found = this.column.exec(
      name
        .replace(/ +/g, " ")
        .trim()
        .replace(/^(in|out)put$/i, "$1"),
    );
    return found?.groups && this.setNameOf(found.groups);
  }

  /** The cell, if the text is no more than its name. */
  ofCell(text: string): (CellName & { readonly label: string }) | undefined {
    const [name] = this.inLine(text);
    const isWhole = name?.start === 0 && name.end === text.length;
    return isWhole && name.label !== undefined ? { ...name, label: name.label } : undefined;
  }

  /** All that looks like the name of a cell. */
  inLine(text: string): CellName[] {
    return [...text.matchAll(this.cell)].flatMap(({ 0: whole, index: start, groups = {} }) => {
      const written = groups.bracketed ?? groups.bare;
      const label = written === undefined ? undefined : this.program.labelOfBlock(written);
      if ((written !== undefined && label === undefined) || this.isMembership(text, start)) return [];
      const isUpdate = Boolean(groups.primes);
      return { ...this.setNameOf(groups), label, isUpdate, start, end: start + whole.length };
    });
  }

  /** Whether it could as well be a variable of the program, such as `in1`, or a cell of its array `out`. */
  isVariable({ start, end }: CellName, text: string): boolean {
    const [, name] = VARIABLE.exec(text.slice(start, end)) ?? [];
    return name !== undefined && this.program.variables.has(this.program.variable(name));
  }

  /** In `i in [0,0]`, the word is no cell. */
  private isMembership(text: string, start: number): boolean {
    if (!/^in [[({][^=]*?[\])}](?! *[=:])/.test(text.slice(start, start + 80))) return false;
    const [, name] = NAME_BEFORE.exec(text.slice(Math.max(0, start - 80), start)) ?? [];
    return this.program.variables.has(name);
  }

  private setNameOf(groups: Readonly<Record<string, string | undefined>>): SetName {
    const name = groups.prefix ?? groups.suffix;
    return {
      kind: KINDS.find((kind) => groups[kind] !== undefined) as WrittenKind,
      // `live_in` is written for strong liveness too.
      analysis: name?.toLowerCase() === "live" ? undefined : this.analyses.named(name),
    };
  }
}

const VARIABLE = new RegExp(String.raw`^(${NAME})(?:\[.*)?$`, "u");
const NAME_BEFORE = new RegExp(`(${NAME}) $`, "u");

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
