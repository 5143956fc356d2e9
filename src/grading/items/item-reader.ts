import { code } from "../../report/analysis/latex-text.js";
import { genAndKill, hasGenAndKill } from "../../report/analysis/system.js";
import type { SolvedAnalysis } from "../../report/solved.js";
import { splitOutside, unquoted } from "../brackets.js";
import { withoutMarkup } from "../markup.js";
import type { ProgramNames } from "../program-names.js";
import { BOTTOM } from "./bindings.js";
import type { ItemGrammar } from "./grammar.js";
import { anyText, GRAMMARS, grammarOf, normalized } from "./grammars.js";

const EMPTY =
  /^(?:[∅Øø⌀Φφϕ]|empty(?: ?set)?|none|nothing|nil|null|leer|vide|set\(\)|\/|'?[-–—−]{1,3}|\{ ?\}|\( ?\))$/i;
/** `x and y`; `a+b a*b` or `(x,1)(y,2)`; `a + b a * b`. */
const WORD_SEPARATORS = [/(?:^| )and |∧/g, / +|(?<=\))(?=\()/g, /(?<=[\w)\]]) +(?=[\w(])/g];
/** No item is this long, and the parser has limits of its own. */
const LONGEST = 100_000;

/** Reads the items of one analysis of one program. */
export class ItemReader {
  readonly grammar: ItemGrammar;
  /** The items that whilec writes for this program, by each text that it writes for them. They need no grammar. */
  private readonly own = new Map<string, string>();
  private readonly ownByKey = new Map<string, string>();
  private readonly bottom: readonly string[];
  private readonly remembered = new Map<string, readonly string[] | undefined>();

  constructor(
    graphs: readonly SolvedAnalysis[],
    private readonly program: ProgramNames,
  ) {
    this.grammar = grammarOf(graphs[0].analysis);
    this.bottom = graphs[0].items(graphs[0].equations.lattice.bottom);
    const items = new Set([...this.bottom, ...(this.grammar.listsVariables ? program.variables : [])]);
    for (const solved of graphs) {
      for (const index of solved.scope.cfg.blocks.keys()) {
        const sets = { ...solved.at(index), ...(hasGenAndKill(solved) && genAndKill(solved, index)) };
        for (const item of Object.values(sets).flat()) items.add(item);
      }
    }
    for (const item of items) {
      this.own.set(withoutMarkup(code(item)), item).set(withoutMarkup(item), item);
      this.ownByKey.set(normalized(item), item);
    }
    for (const item of items) this.own.set(item, item);
  }

  /** The items that the text stands for; undefined if it cannot be read. */
  read(text: string): readonly string[] | undefined {
    if (!this.remembered.has(text)) {
      const bare = unquoted(text)
        .replace(/^['“‘](.*)['”’]$/, "$1")
        .replace(/\\([|&"])/g, "$1");
      this.remembered.set(text, this.readOne(bare) ?? this.readWords(bare) ?? this.readByKey(bare));
    }
    return this.remembered.get(text);
  }

  /** The same for all of a cell, if it is no set. */
  readCell(text: string): readonly string[] | undefined {
    return text.length > LONGEST ? undefined : this.grammar.readCell?.(text, this.program);
  }

  private readOne(text: string): readonly string[] | undefined {
    const own = this.own.get(text);
    if (own !== undefined) return [own];
    if (text === "" || EMPTY.test(text)) return [];
    if (BOTTOM.test(text) && (text === "⊥" || this.bottom.includes("⊥"))) return this.bottom;
    if (text.length > LONGEST) return undefined;
    const plain = text.replace(/ +/g, " ");
    if (this.grammar !== anyText) return this.grammar.read(plain, this.program);
    return this.readByKey(plain) ?? this.readAsBuiltIn(plain) ?? anyText.read(plain, this.program);
  }

  /** A plugin's items may be expressions or definitions too. */
  private readAsBuiltIn(text: string): readonly string[] | undefined {
    for (const grammar of new Set(GRAMMARS.values())) {
      const items = grammar.read(text, this.program);
      if (items?.length && items.every((item) => this.own.has(item))) return items;
    }
    return undefined;
  }

  /** Items with only spaces or "and" between them. If none of the words is known, they are more likely prose. */
  private readWords(text: string): readonly string[] | undefined {
    for (const separator of WORD_SEPARATORS) {
      const words = splitOutside(text, separator).filter(Boolean);
      const items = words.length === 0 || words[0] === text ? undefined : this.readEach(words);
      if (items === undefined) continue;
      const isProse = /^[\p{L} ]+$/u.test(text) && !items.some((item) => this.own.has(item));
      return isProse && this.grammar !== anyText ? undefined : items;
    }
    return undefined;
  }

  private readEach(words: readonly string[]): string[] | undefined {
    const items: string[] = [];
    for (const word of words) {
      // A dash between words is a minus, not the empty set.
      const read = EMPTY.test(word) && !this.own.has(word) ? undefined : this.readOne(word);
      if (read === undefined) return undefined;
      items.push(...read);
    }
    return items;
  }

  private readByKey(text: string): readonly string[] | undefined {
    const own = this.ownByKey.get(normalized(text));
    return own === undefined ? undefined : [own];
  }
}
