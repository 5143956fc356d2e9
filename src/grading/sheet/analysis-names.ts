import { type Analysis, abbreviationOf } from "../../dataflow/analysis.js";

/** What courses call the analyses, besides whilec's names and prefixes. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  liveness: ["live variables", "LVA", "live"],
  "strong-liveness": ["strongly live variables", "true liveness", "truly live variables"],
  "reaching-definitions": ["reaching defs", "RDA"],
  "available-expressions": ["avail", "available", "AEA"],
  "very-busy-expressions": ["very busy", "anticipated expressions", "busy", "VBE"],
  constants: ["constant propagation", "const"],
  signs: ["detection of signs"],
  "conditional-constants": ["conditional constant propagation"],
};

/** Finds the analysis that a title or the prefix of a cell names. */
export class AnalysisNames {
  /** The source of a pattern for any of the names. It is to be matched without regard to case. */
  readonly pattern: string;
  private readonly byKey = new Map<string, Analysis>();
  private readonly inTitle: RegExp;

  /** Of two analyses with one name, the earlier wins. */
  constructor(analyses: readonly Analysis[]) {
    const names: string[] = [];
    for (const analysis of analyses) {
      const others = Object.hasOwn(OTHER_NAMES, analysis.name) ? OTHER_NAMES[analysis.name] : [];
      const spellings = [analysis.name, ...others].flatMap((name) => [name, name.replace(/(?<!s)s$/, "")]);
      for (const name of [abbreviationOf(analysis), ...spellings]) {
        if (keyOf(name) === "" || this.byKey.has(keyOf(name))) continue;
        this.byKey.set(keyOf(name), analysis);
        names.push(name);
      }
    }
    const patternOf = (some: readonly string[]): string =>
      some
        .toSorted((a, b) => b.length - a.length)
        .map((name) => name.replace(/[^\p{L}\d]/gu, ".?"))
        .join("|");
    this.pattern = patternOf(names);
    // A word such as "signs" names an analysis only before "analysis", or if it stands alone. "Values" heads any table.
    const words = patternOf(names.filter((name) => !/^values?$/.test(name)));
    const telling = patternOf(["liveness", ...names.filter((name) => /[ -]/.test(name))]);
    const alone = String.raw`(?<=(?:^|[-–—#%,;:()|&\t"]) {0,2})(${words})(?= {0,2}(?:[-–—,;:()|&\t"]|$))`;
    this.inTitle = new RegExp(
      String.raw`(?<![\p{L}\d])(?:(${telling})(?!\p{L})|(${this.pattern})[ -]analys|${alone})`,
      "iu",
    );
  }

  named(name: string | undefined): Analysis | undefined {
    return name === undefined ? undefined : this.byKey.get(keyOf(name));
  }

  namedIn(title: string): Analysis | undefined {
    return this.named(this.inTitle.exec(title)?.slice(1).find(Boolean));
  }
}

const keyOf = (name: string): string => name.replace(/[^\p{L}\d]/gu, "").toLowerCase();
