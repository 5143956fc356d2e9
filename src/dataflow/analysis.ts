import { type Block, type Cfg, extensionsOfCfg } from "../cfg/cfg.js";
import type { PersistentSet } from "../collections/set.js";
import { WhilecError } from "../error.js";
import { checkExtensions, type Extensions, nameExtensions, unlisted } from "../syntax/extensions.js";
import type { Extension } from "../syntax/kinds.js";
import type { Budget } from "./budget.js";
import type { Lattice } from "./lattice.js";

/** What an analysis is run on. */
export interface AnalysisScope {
  readonly cfg: Cfg;
  readonly liveOut: ReadonlySet<string>;
  /** @internal Shared with other work, and also paying for questions about the result. Default: one for this solution alone. */
  readonly budget?: Budget | undefined;
}

interface Framework<Fact> {
  readonly name: string;
  readonly description?: string;
  /** The `LV` of `LVIn1`. Default: the initials of the name. */
  readonly abbreviation?: string;
  readonly direction: "forward" | "backward";
  readonly lattice: Lattice<Fact> | ((scope: AnalysisScope) => Lattice<Fact>);
  /** The extensions whose nodes it handles. To solve it on a program that uses another is an error. */
  readonly extensions?: Extensions;
  /** What holds at the entry (forward) or at the exits (backward). Default: bottom. */
  boundary?(scope: AnalysisScope): Fact;
  /** Refines the fact that flows along the true or the false edge of a test. */
  edge?(test: Block, outcome: boolean, fact: Fact): Fact;
}

/** An instance of the monotone framework. */
export interface Analysis<Fact = unknown> extends Framework<Fact> {
  /** Maps In to Out (forward) or Out to In (backward). It must be monotone. */
  transfer(block: Block, fact: Fact, scope: AnalysisScope): Fact;
  /** The transfer function as `--equations` should write it; `input` stands for its argument. */
  equation?(block: Block, input: string): string;
  gen?(block: Block, scope: AnalysisScope): Iterable<unknown>;
  kill?(block: Block, scope: AnalysisScope): Iterable<unknown>;
}

/** An analysis over sets whose transfer function is `(fact − kill) ∪ gen`. */
export interface GenKillAnalysis<T> extends Framework<PersistentSet<T>> {
  gen(block: Block, scope: AnalysisScope): Iterable<T>;
  kill(block: Block, scope: AnalysisScope): Iterable<T>;
}

export function defineAnalysis<Fact>(analysis: Analysis<Fact>): Analysis<Fact>;
export function defineAnalysis<T = string>(analysis: GenKillAnalysis<T>): Analysis<PersistentSet<T>>;
export function defineAnalysis(definition: Analysis | GenKillAnalysis<unknown>): Analysis {
  const analysis =
    "transfer" in definition || !definition.gen || !definition.kill ? definition : withTransfer(definition);
  checkAnalysis(analysis);
  // A copy such as `{ ...liveness, transfer }` is another analysis, whose author may know no extension.
  if (Object.hasOwn(analysis, "extensions"))
    Reflect.defineProperty(analysis, "extensions", { enumerable: false });
  return analysis;
}

function withTransfer<T>(sets: GenKillAnalysis<T>): Analysis<PersistentSet<T>> {
  return {
    ...sets,
    transfer: (block, fact, scope) => fact.minus(sets.kill(block, scope)).union(sets.gen(block, scope)),
  };
}

export function checkAnalysis(value: unknown): asserts value is Analysis {
  const { name, direction, lattice, transfer, extensions } = (value ?? {}) as Partial<Analysis>;
  const fail = (need: string): never => {
    throw new WhilecError("pass", `${name ? `the analysis "${name}"` : "an analysis"} needs ${need}`);
  };
  if (typeof name !== "string" || name === "") fail('a "name"');
  if (direction !== "forward" && direction !== "backward") fail('a "direction": "forward" or "backward"');
  if (typeof lattice !== "function" && !isLattice(lattice)) {
    fail('a "lattice" with "bottom", "join" and "equals"');
  }
  if (typeof transfer !== "function") fail('a "transfer" function, or "gen" and "kill"');
  checkExtensions(extensions, `in the analysis "${name}", "extensions"`);
}

/** The extensions that a graph uses, and the analysis does not list. */
export const unhandledBy = ({ extensions }: Analysis, cfg: Cfg): Extension[] =>
  extensions === "all" ? [] : unlisted(extensionsOfCfg(cfg), extensions);

/** Makes sure that an analysis meets no node that it does not know. */
export function checkHandles(analysis: Analysis, cfg: Cfg): void {
  const missing = unhandledBy(analysis, cfg);
  if (missing.length === 0) return;
  throw new WhilecError(
    "usage",
    `the analysis "${analysis.name}" does not list ${nameExtensions(missing)}, which this program uses`,
  );
}

function isLattice(value: Partial<Lattice<unknown>> | undefined): boolean {
  return typeof value?.join === "function" && typeof value.equals === "function" && "bottom" in value;
}

export function abbreviationOf({ abbreviation, name }: Analysis): string {
  return (
    abbreviation ?? Array.from(name.matchAll(/(\p{L})\p{Ll}*/gu), ([, first]) => first.toUpperCase()).join("")
  );
}
