import type { Analysis } from "../../dataflow/analysis.js";
import type { CellKind } from "../answer.js";
import { LABEL_PREFIX, NAME, type ProgramNames } from "../program-names.js";
import type { AnalysisNames } from "./analysis-names.js";

/** `use` and `def` are gen and kill, but only in liveness. */
export type WrittenKind = CellKind | "use" | "def";

const WORDS: Readonly<Record<WrittenKind, string>> = {
  in: "in|entry|before|pre|[∘◦°○]",
  out: "out|exit|after|post|[•●∙]",
  gen: "gen",
  kill: "kill",
  use: "uses?",
  def: "defs?",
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
  readonly start: number;
  readonly end: number;
}

/** Words of a column's name that say nothing about its set. */
const FILLER =
  /\([^()]*\)|\[[^[\]]*\]|[_^][lℓnbi]$|\b(?:sets?|variables|vars|values?|state|final|at|on|of|the|block|node)\b/giu;

/** Reads the names of cells and of columns. */
export class CellNames {
  private readonly column: RegExp;
  private readonly cell: RegExp;

  constructor(
    readonly program: ProgramNames,
    readonly analyses: AnalysisNames,
  ) {
    const kind = KINDS.map((each) => `(?<${each}>${WORDS[each]})`).join("|");
    // A prefix that names no analysis, as in `A_in` or `MFP∘`, needs a sign after it.
    const prefix = String.raw`(?:(?<prefix>${analyses.pattern})[ _.^-]{0,3}|\p{L}{1,12}(?:[_^]|(?=[∘◦°○•●∙])))?`;
    const set = String.raw`${prefix}(?:\{(?=[^{}]{1,6}\}))?(?:${kind})(?:(?<=\{[^{}]{1,6})\})?(?:(?:[_^-]|(?<=\p{L}) )?(?<suffix>${analyses.pattern}))?`;
    const named = program.blocks.flatMap(({ label }) => (typeof label === "string" ? escaped(label) : []));
    const bare = [...named.sort((a, b) => b.length - a.length), String.raw`${LABEL_PREFIX}\p{N}+`].join("|");
    const bracketed = `(?:${bare}|[^()]{1,200}?)`;
    const label = String.raw`[ _^]{0,3}(?:(?:of|at|to) )?(?:[([{] {0,2}(?<inner>${bracketed}) {0,2}[)\]}](?![\^\p{N}])|(?<bare>${bare}))`;
    this.column = new RegExp(String.raw`^\\?${set}$`, "iu");
    this.cell = new RegExp(String.raw`(?<![\p{L}\d_])\\?${set}(?:${label})?(?![\p{L}\d_])`, "giu");
  }

  ofColumn(text: string): SetName | undefined {
    if (
      text.length > 80 ||
      !ANY_WORD.test(text) ||
      this.inLine(text).some(({ label }) => label !== undefined)
    )
      return undefined;
    const found = this.column.exec(text.replace(FILLER, "").replace(/[*:]/g, "").replace(/ +/g, " ").trim());
    return found?.groups && this.setNameOf(found.groups);
  }

  /** All that looks like the name of a cell. */
  inLine(text: string): CellName[] {
    return [...text.matchAll(this.cell)].flatMap(({ 0: whole, index: start, groups = {} }) => {
      const written = groups.inner ?? groups.bare;
      const label = written === undefined ? undefined : this.program.labelOfBlock(written);
      if (written !== undefined && label === undefined) return [];
      return { ...this.setNameOf(groups), label, start, end: start + whole.length };
    });
  }

  /** Whether it could as well be a variable of the program, such as `in1`, or a cell of its array `out`. */
  isVariable({ start, end }: CellName, text: string): boolean {
    const [, name] = VARIABLE.exec(text.slice(start, end)) ?? [];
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

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
