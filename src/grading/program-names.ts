import { type Block, type Cfg, variablesOfCfg } from "../cfg/cfg.js";
import { canonicalName } from "../syntax/parse/names.js";

export const NAME = String.raw`(?:::)?[\p{L}_][\p{L}\p{M}\p{Nd}\p{No}_]*['’′]*`;

export const NAMES = new RegExp(NAME, "gu");

/** What may stand before the number of a label: `ℓ3`, `l_3`, `B3`, `block 3`. */
export const LABEL_PREFIX = "(?:label|block|node|line|stmt|statement|point|bb|[lℓbns])?[ _]?";

// A spreadsheet may save 3 as 3.0.
const NUMBERED = new RegExp(String.raw`^[[(#]?${LABEL_PREFIX}(\d+)(?:[.,]0+)?[\]):.]{0,2}$`, "iu");
const LABELLED_BLOCK = new RegExp(String.raw`^\[.*\][ ^_]?${LABEL_PREFIX}(\d+):?$`, "iu");

/** A program's labels and variables, under all the spellings that an answer may use. */
export class ProgramNames {
  /** Those of all the graphs. */
  readonly blocks: readonly Block[];
  readonly variables: ReadonlySet<string>;
  readonly procedures: ReadonlySet<string>;
  private readonly indices: ReadonlyMap<string, number>;
  private readonly labelsByText: ReadonlyMap<string, string | undefined>;
  private readonly variablesByKey: ReadonlyMap<string, string | undefined>;

  constructor(graphs: readonly Cfg[]) {
    this.blocks = graphs.flatMap(({ blocks }) => blocks);
    this.variables = new Set(graphs.flatMap((graph) => [...variablesOfCfg(graph)]));
    this.procedures = new Set(graphs.flatMap(({ procedure }) => procedure?.name ?? []));
    this.indices = new Map(this.blocks.map(({ label }, index) => [`${label}`, index]));
    this.labelsByText = uniquely(this.blocks.map(({ label, text }) => [keyOfBlock(text), `${label}`]));
    this.variablesByKey = uniquely(Array.from(this.variables, (name) => [keyOfVariable(name), name]));
  }

  /** The label that the text spells. If it is a number, no block need have it. */
  label(text: string): string | undefined {
    if (this.indices.has(text)) return text;
    const plain = text.normalize("NFKC");
    const [, number] = NUMBERED.exec(plain) ?? LABELLED_BLOCK.exec(plain) ?? [];
    if (number !== undefined) return number.replace(/^0+(?=\d)/, "");
    return this.indices.has(text.replace(/^\[|[\]:.]$/g, "")) ? text.replace(/^\[|[\]:.]$/g, "") : undefined;
  }

  /** The same where a block is named: its text may follow the label, or stand for it. */
  labelOfBlock(text: string): string | undefined {
    const [, first] =
      /^(\[.*\][ ^_]?\p{N}+|(?:\p{L}+ )?[^\s:]+?[:.)]|(?:\p{L}+ )?\p{N}+(?= +[\p{L}[(]))/u.exec(text) ?? [];
    return this.label(text) ?? this.labelsByText.get(keyOfBlock(text)) ?? (first && this.label(first));
  }

  /** Whether the text has names, and all are variables or single letters. Other text is more likely prose. */
  mayBeItems(text: string): boolean {
    const names = text.match(NAMES) ?? [];
    return (
      names.length > 0 && names.every((name) => name.length === 1 || this.variables.has(this.variable(name)))
    );
  }

  indexOf(label: string): number | undefined {
    return this.indices.get(label);
  }

  /** The program's spelling of a name: `x_1` and `x₁` are `x1`, unless the program tells them apart. */
  variable(written: string): string {
    const name = canonicalName(written);
    return this.variables.has(name) ? name : (this.variablesByKey.get(keyOfVariable(name)) ?? name);
  }
}

const keyOfVariable = (name: string): string => name.normalize("NFKC").replaceAll("_", "");
const keyOfBlock = (text: string): string => text.replace(/^(?:if|while)\b|\b(?:then|do)$|[\s;]/g, "");

/** A map in which a key that comes twice has no value. */
function uniquely(pairs: readonly (readonly [string, string])[]): Map<string, string | undefined> {
  const map = new Map<string, string | undefined>();
  for (const [key, value] of pairs) map.set(key, map.has(key) ? undefined : value);
  return map;
}
