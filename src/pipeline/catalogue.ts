import { availableAssignments } from "../analyses/available-assignments.js";
import { availableExpressions } from "../analyses/available-expressions.js";
import { constants } from "../analyses/constants.js";
import { liveness } from "../analyses/liveness.js";
import { reachingDefinitions } from "../analyses/reaching-definitions.js";
import { strongLiveness } from "../analyses/strong-liveness.js";
import { veryBusyExpressions } from "../analyses/very-busy-expressions.js";
import { type Analysis, checkAnalysis } from "../dataflow/analysis.js";
import { WhilecError } from "../error.js";
import { didYouMean } from "../wording.js";
import { checkPass, type Pass } from "./pass.js";

export type Plugin = Pass | Analysis;

export interface PassChoice {
  /** 1 (the default) removes dead assignments; 2 adds the passes that uncover more of them. */
  readonly level?: 1 | 2 | undefined;
  /** The whole pipeline, in order, in place of the level's passes and the plugins. */
  readonly passes?: readonly (Pass | string)[] | undefined;
}

/** The passes and analyses that can be asked for by name: the built-in ones, then the plugins. */
export class Catalogue {
  /** The built-in passes, each with the lowest level that includes it. */
  readonly levels: ReadonlyMap<Pass, number>;
  readonly builtIn: ReadonlySet<Pass>;
  readonly passes: Pass[];
  readonly analyses: Analysis[] = [
    liveness,
    strongLiveness,
    reachingDefinitions,
    availableExpressions,
    veryBusyExpressions,
    constants,
    availableAssignments,
  ];

  constructor(builtIn: readonly { pass: Pass; level: number }[], plugins: readonly Plugin[] = []) {
    this.levels = new Map(builtIn.map(({ pass, level }) => [pass, level]));
    this.builtIn = new Set(this.levels.keys());
    this.passes = [...this.builtIn];
    for (const plugin of plugins) {
      if (isAnalysis(plugin)) {
        checkAnalysis(plugin);
        addOnce(this.analyses, plugin, "analysis", (other) => other.transfer === plugin.transfer);
      } else {
        checkPass(plugin);
        addOnce(this.passes, plugin, "pass", (other) => other.run === plugin.run);
      }
    }
  }

  /** Lets passes that a config lists outright be asked for by name too. */
  offer(passes: readonly Pass[]): void {
    for (const pass of passes) {
      if (!this.passes.some(({ name }) => name === pass.name)) this.passes.push(pass);
    }
  }

  analysis(name: string): Analysis {
    return byName(this.analyses, name, "analysis");
  }

  pipeline({ level = 1, passes }: PassChoice): Pass[] {
    if (level !== 1 && level !== 2) throw new WhilecError("usage", `the level must be 1 or 2, not ${level}`);
    if (passes === undefined) {
      return this.passes.filter((pass) => (this.levels.get(pass) ?? 0) <= level);
    }
    if (!Array.isArray(passes)) {
      throw new WhilecError("usage", "passes must be a list of passes or their names");
    }
    return passes.map((pass) => {
      if (typeof pass === "string") return byName(this.passes, pass, "pass");
      checkPass(pass);
      return pass;
    });
  }
}

export function isAnalysis(plugin: unknown): plugin is Analysis {
  return typeof plugin === "object" && plugin !== null && ("transfer" in plugin || "lattice" in plugin);
}

function addOnce<T extends Plugin>(list: T[], plugin: T, noun: string, isSame: (other: T) => boolean): void {
  const namesake = list.find(({ name }) => name === plugin.name);
  if (namesake === undefined) list.push(plugin);
  else if (!isSame(namesake)) {
    throw new WhilecError("usage", `a plugin's ${noun} is named "${plugin.name}", but that name is taken`);
  }
}

function byName<T extends Plugin>(list: readonly T[], name: string, noun: string): T {
  const found = list.find((entry) => entry.name === name);
  if (found) return found;
  const names = list.map((entry) => entry.name);
  throw new WhilecError("usage", `there is no ${noun} "${name}".${didYouMean(name, names)}`);
}
