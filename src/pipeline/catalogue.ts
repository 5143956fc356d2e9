import { availableAssignments } from "../analyses/available-assignments.js";
import { availableExpressions } from "../analyses/available-expressions.js";
import { conditionalConstants } from "../analyses/conditional-constants.js";
import { constants } from "../analyses/constants.js";
import { deadCells } from "../analyses/dead-cells.js";
import { dominators } from "../analyses/dominators.js";
import { intervals } from "../analyses/intervals.js";
import { liveness } from "../analyses/liveness.js";
import { reachability } from "../analyses/reachability.js";
import { reachingDefinitions } from "../analyses/reaching-definitions.js";
import { signs } from "../analyses/signs.js";
import { strongLiveness } from "../analyses/strong-liveness.js";
import { strongLivenessWithTests } from "../analyses/strong-liveness-with-tests.js";
import { values } from "../analyses/values.js";
import { veryBusyExpressions } from "../analyses/very-busy-expressions.js";
import { type Analysis, abbreviationOf, checkAnalysis } from "../dataflow/analysis.js";
import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import { checkPass, type Pass } from "./pass.js";
import { withPlugins } from "./placement.js";

export type Plugin = Pass | Analysis;

export interface PassChoice {
  /**
   * 1 (the default) removes dead assignments; 2 adds the passes that uncover more; 3 reasons about values. 4 also
   * removes what it can prove dead: `optimize` then needs `provedDeadCode` from `whilec/prove` among its plugins.
   */
  readonly level?: 1 | 2 | 3 | 4 | undefined;
  /** The whole pipeline, in order, in place of the level's passes and the plugins. `"O2"` stands for that level's passes. */
  readonly passes?: readonly (Pass | string)[] | undefined;
}

const BUILT_IN_ANALYSES: readonly Analysis[] = [
  liveness,
  strongLiveness,
  reachingDefinitions,
  availableExpressions,
  veryBusyExpressions,
  constants,
  availableAssignments,
  signs,
  intervals,
  dominators,
  values,
  strongLivenessWithTests,
  conditionalConstants,
  reachability,
  deadCells,
];

const LEVELS = [1, 2, 3, 4];

/** A built-in pass, with the lowest level that includes it. */
export interface LevelledPass {
  readonly pass: Pass;
  readonly level: number;
}

/** The one pass of level 4. It needs Node, so it is not in every catalogue. */
export const PROVED_DEAD_CODE = "proved-dead-code";

/** The passes and analyses that can be asked for by name: the built-in ones, then the plugins. */
export class Catalogue {
  /** The built-in passes, each with the lowest level that includes it. */
  readonly levels: ReadonlyMap<Pass, number>;
  readonly builtIn: ReadonlySet<Pass>;
  readonly passes: Pass[];
  readonly analyses: Analysis[] = [...BUILT_IN_ANALYSES];

  constructor(builtIn: readonly LevelledPass[], plugins: readonly Plugin[] = []) {
    this.levels = new Map(builtIn.map(({ pass, level }) => [pass, level]));
    this.builtIn = new Set(this.levels.keys());
    this.passes = [...this.builtIn];
    for (const plugin of plugins) {
      if (isAnalysis(plugin)) {
        checkAnalysis(plugin);
        this.addOnce(this.analyses, plugin, "analysis", (other) => other.transfer === plugin.transfer);
      } else {
        checkPass(plugin);
        this.addOnce(
          this.passes,
          plugin,
          "pass",
          (other) => other.run === plugin.run && !this.yieldsToPlugins(other),
        );
      }
    }
  }

  /** Lets passes that a config lists outright be asked for by name too. */
  addListed(passes: readonly Pass[]): void {
    for (const pass of passes) {
      const namesake = this.passes.find(({ name }) => name === pass.name);
      if (namesake && namesake.run !== pass.run && this.yieldsToPlugins(namesake))
        this.passes.splice(this.passes.indexOf(namesake), 1);
      else if (namesake) continue;
      this.passes.push(pass);
    }
  }

  analysis(name: string): Analysis {
    const abbreviated = this.analyses.filter(
      (analysis) => abbreviationOf(analysis).toUpperCase() === name.toUpperCase(),
    );
    const found =
      this.analyses.find((analysis) => analysis.name === name) ??
      abbreviated.find((analysis) => !this.yieldsToPlugins(analysis)) ??
      abbreviated[0];
    if (found) return found;
    const names = this.analyses.map((analysis) => analysis.name);
    throw new WhilecError("usage", `there is no analysis "${name}".${didYouMean(name, names)}`);
  }

  /** All the passes, in the order in which the highest level runs them. */
  get orderedPasses(): Pass[] {
    const isBuiltIn = (pass: Pass): boolean => this.builtIn.has(pass);
    return this.withPlugins(
      this.passes.filter(isBuiltIn),
      this.passes.filter((pass) => !isBuiltIn(pass)),
    );
  }

  withPlugins(passes: readonly Pass[], plugins: readonly Pass[]): Pass[] {
    return withPlugins(
      passes,
      plugins,
      this.passes.map(({ name }) => name),
    );
  }

  /** The pipeline, with those of its passes that were asked for by name. */
  choose(choice: PassChoice): { passes: Pass[]; named: ReadonlySet<Pass> } {
    const passes = this.pipeline(choice);
    return { passes, named: new Set(choice.passes && passes) };
  }

  pipeline({ level = 1, passes }: PassChoice): Pass[] {
    if (!LEVELS.includes(level))
      throw new WhilecError("usage", `the level must be 1, 2, 3 or 4, not ${level}`);
    if (passes === undefined) {
      if (level === 4) this.passesNamed(PROVED_DEAD_CODE);
      return this.orderedPasses.filter((pass) => (this.levels.get(pass) ?? 0) <= level);
    }
    if (!Array.isArray(passes)) {
      throw new WhilecError("usage", "passes must be a list of passes or their names");
    }
    return passes.flatMap((pass) => {
      if (typeof pass === "string") return this.passesNamed(pass);
      checkPass(pass);
      return pass;
    });
  }

  /** One pass, or for `O2` the built-in passes of that level. */
  private passesNamed(name: string): Pass[] {
    const pass = this.passes.find((other) => other.name === name);
    if (pass) return [pass];
    if (name === PROVED_DEAD_CODE) {
      throw new WhilecError(
        "usage",
        'level 4 needs Node, so optimize() lacks its pass: import { provedDeadCode } from "whilec/prove", and add it to the plugins',
      );
    }
    const level = LEVELS.find((each) => name === `O${each}`);
    if (level === 4) return ["O3", PROVED_DEAD_CODE].flatMap((each) => this.passesNamed(each));
    if (level === undefined) {
      // Of names that fit equally well, the first is suggested.
      const byLevel = this.passes.toSorted((a, b) => (this.levels.get(a) ?? 0) - (this.levels.get(b) ?? 0));
      const names = [...byLevel.map((other) => other.name), ...LEVELS.map((each) => `O${each}`)];
      throw new WhilecError("usage", `there is no pass "${name}".${didYouMean(name, names)}`);
    }
    return [...this.levels].flatMap(([builtIn, lowest]) =>
      lowest <= level ? this.passesNamed(builtIn.name) : [],
    );
  }

  private addOnce<T extends Plugin>(list: T[], plugin: T, noun: string, isSame: (other: T) => boolean): void {
    const namesake = list.find(({ name }) => name === plugin.name);
    if (namesake && isSame(namesake)) return;
    if (namesake && !this.yieldsToPlugins(namesake)) {
      throw new WhilecError("usage", `a plugin's ${noun} is named "${plugin.name}", but that name is taken`);
    }
    if (namesake) list.splice(list.indexOf(namesake), 1);
    list.push(plugin);
  }

  private yieldsToPlugins(entry: Plugin): boolean {
    const isBuiltIn = isAnalysis(entry) ? BUILT_IN_ANALYSES.includes(entry) : this.builtIn.has(entry);
    return isBuiltIn && !RESERVED.has(entry.name);
  }
}

/** All that a module exports, alone or in lists. Anything shaped like a pass is taken, so that a missing field gets a precise error. */
export function pluginsIn(module: Readonly<Record<string, unknown>>): Plugin[] {
  const isPlugin = (value: unknown): value is Plugin =>
    isAnalysis(value) || (typeof value === "object" && value !== null && "run" in value);
  const exported = [module, module.default, ...Object.values(module), ...Object.values(module.default ?? {})];
  return [...new Set(exported.flatMap((value) => [value].flat().filter(isPlugin)))];
}

export function isAnalysis(plugin: unknown): plugin is Analysis {
  return typeof plugin === "object" && plugin !== null && ("transfer" in plugin || "lattice" in plugin);
}

/** The built-in names of the first release. A plugin could have taken any later one first, so there the plugin wins. */
const RESERVED = new Set([
  ...[
    "constant-propagation",
    "unreachable-code",
    "dead-assignments",
    "common-subexpressions",
    "copy-propagation",
  ],
  ...["liveness", "strong-liveness", "reaching-definitions", "available-expressions"],
  ...["very-busy-expressions", "constants", "available-assignments"],
]);
