import fc from "fast-check";
import type { Effort } from "../equivalence/testing/verify.js";
import { QUICK, THOROUGH } from "../equivalence/testing/verify.js";
import { isWhilecError, messageOf, WhilecError } from "../error.js";
import { Catalogue } from "../pipeline/catalogue.js";
import { UnprovedError } from "../pipeline/checks.js";
import { ExtensionGate } from "../pipeline/extension-gate.js";
import { optimizeProgram } from "../pipeline/job.js";
import { liveOutOfProgram } from "../pipeline/live-out.js";
import type { Pass } from "../pipeline/pass.js";
import { EndlessGrowthError } from "../pipeline/progress.js";
import { PASSES_UP_TO_LEVEL_4 } from "../prove/levels.js";
import { proverWithin } from "../prove/prover.js";
import type { Program } from "../syntax/ast.js";
import {
  checkExtensions,
  type Extensions,
  extensionsOf,
  nameExtensions,
  unlisted,
} from "../syntax/extensions.js";
import { EXTENSIONS, type Extension } from "../syntax/kinds.js";
import { print } from "../syntax/print/print.js";
import { count, didYouMean } from "../wording.js";
import { parseAny, Sources } from "./programs.js";

export interface FuzzOptions {
  /** How many programs to try. Default 300. */
  readonly runs?: number | undefined;
  /** Default 1. The same seed gives the same programs. */
  readonly seed?: number | undefined;
  /** Programs of your own. Each is tried as it is, and about half of the `runs` are small changes to them. */
  readonly programs?: readonly (string | Program)[] | undefined;
  /** What the generated programs may have. Default: all that every pass lists, or none if every pass is built in. */
  readonly extensions?: Extensions | undefined;
  /** Also gives each change to the prover, which finds differences that no sampled run shows. */
  readonly prove?: boolean | undefined;
  /** The seconds that the proofs for one program may take. Default 5. */
  readonly timeout?: number | undefined;
}

export interface FuzzResult {
  readonly runs: number;
  /** The programs that the pass did something to. */
  readonly changed: number;
  /** With `prove`: those of them for which the prover could tell neither way. */
  readonly unknown?: number;
  /** The texts of those, if there are any. */
  readonly unproved?: readonly string[];
}

/** Steered trials are costly, so only one program in so many gets them. */
const STEERED_EVERY = 8;
const UNSTEERED: Effort = { ...QUICK, isSteered: false };

/**
 * Tries a pass, or a pipeline, on generated programs. If it crashes, never settles or changes what one
 * of them does, this throws with the smallest such program that it can find.
 */
export function fuzzPass(
  pass: Pass | string | readonly (Pass | string)[],
  {
    runs = 300,
    seed = 1,
    programs = [],
    extensions,
    prove = false,
    timeout = 5,
    ...others
  }: FuzzOptions = {},
): FuzzResult {
  if (!Number.isInteger(runs) || runs < 1) {
    throw new WhilecError("usage", `runs must be 1 or more, not ${runs}`);
  }
  for (const key of Object.keys(others)) {
    console.warn(
      `fuzzPass has no option "${key}".${didYouMean(key, ["runs", "seed", "programs", "extensions", "prove", "timeout"])}`,
    );
  }
  const catalogue = new Catalogue(PASSES_UP_TO_LEVEL_4);
  const passes = catalogue.pipeline({ passes: [pass].flat() });
  const examples = sourcesOf(programs, passes);
  // Programs with extensions cost more, and a test of the built-in passes alone has not asked for them.
  const isOwn = passes.some((each) => !catalogue.builtIn.has(each));
  const generated = extensions === undefined && isOwn ? listedByAll(passes) : checkExtensions(extensions);
  for (const each of passes) checkListed(each, generated, 'the option "extensions" has');
  const unproved: string[] = [];
  let changed = 0;
  let tried = 0;
  /** A failure is shrunk with the effort that found it. */
  let failingEffort: Effort | undefined;
  let isShrinkable = true;

  function effortFor(source: string): Effort {
    if (examples.includes(source)) return THOROUGH;
    return tried++ % STEERED_EVERY === 0 ? QUICK : UNSTEERED;
  }

  function check(source: string): void {
    const program = parseAny(source);
    // A mutant may lack a variable that its `live-out` comment names.
    fc.pre(isShrinkable && (examples.length === 0 || hasValidLiveOut(program)));
    const job = {
      passes,
      // A pass may handle only some of the bodies, and a mutant may have none of those.
      named: program.procedures ? undefined : new Set(passes),
      builtIn: new Set<Pass>(),
      liveOut: { warn: () => {} },
      wantsRemarks: true,
      timeout,
      verify: failingEffort ?? effortFor(source),
      prove: prove ? proverWithin(timeout) : undefined,
    };
    try {
      if (optimizeProgram(program, job).changed) changed++;
    } catch (error) {
      // Each try at a smaller program would take as long again.
      if (error instanceof EndlessGrowthError) isShrinkable = false;
      if (!(error instanceof UnprovedError)) {
        failingEffort = job.verify;
        throw error;
      }
      changed++;
      unproved.push(print(program));
    }
  }

  const total = examples.length + runs;
  const {
    counterexample,
    errorInstance: cause,
    numRuns,
  } = fc.check(fc.property(new Sources(examples, generated), check), {
    numRuns: total,
    seed,
    examples: examples.map((source): [string] => [source]),
  });
  if (counterexample !== null) {
    const how = isShrinkable ? "and shrunk to" : "in";
    const found = `Found after ${count(numRuns, "program")} with seed ${seed}, ${how} this program.while:`;
    const message = `${messageOf(cause)}\n${found}\n${indented(print(parseAny(counterexample[0])))}`;
    throw new WhilecError(isWhilecError(cause) ? cause.kind : "pass", message, { cause });
  }
  const result = {
    runs: total,
    changed,
    ...(prove && { unknown: unproved.length }),
    ...(unproved.length > 0 && { unproved }),
  };
  warnOfGaps(passes, result);
  return result;
}

function sourcesOf(programs: FuzzOptions["programs"], passes: readonly Pass[]): string[] {
  if (!Array.isArray(programs))
    throw new WhilecError("usage", "programs must be a list of While texts or trees");
  return programs.map((program, index) => {
    if (typeof program !== "string" && program?.type !== "Program") {
      throw new WhilecError("usage", `programs[${index}] is neither a While text nor a Program node`);
    }
    const source = typeof program === "string" ? program : print(program);
    try {
      const parsed = parseAny(source);
      liveOutOfProgram(parsed, { warn: () => {} });
      const gate = new ExtensionGate(parsed, undefined, undefined);
      for (const pass of passes)
        if (gate.partsFor(pass, parsed).length === 0) checkListed(pass, extensionsOf(parsed), "it uses");
      return source;
    } catch (error) {
      if (!isWhilecError(error)) throw error;
      const { line, column, message } = error;
      const place = line === undefined ? "" : `, line ${line}, column ${column}`;
      throw new WhilecError("input", `programs[${index}]${place}: ${message}`, { line, column });
    }
  });
}

const listedByAll = (passes: readonly Pass[]): Extension[] =>
  EXTENSIONS.filter((name) => passes.every(({ extensions }) => unlisted([name], extensions).length === 0));

function checkListed({ name, extensions }: Pass, used: Iterable<Extension>, subject: string): void {
  const missing = unlisted(used, extensions);
  if (missing.length === 0) return;
  throw new WhilecError(
    "usage",
    `${subject} ${nameExtensions(missing)}, which the pass "${name}" does not list in "extensions"`,
  );
}

function hasValidLiveOut(program: Program): boolean {
  try {
    liveOutOfProgram(program, { warn: () => {} });
    return true;
  } catch {
    return false;
  }
}

const indented = (source: string): string => source.trimEnd().replace(/^/gm, "  ");

/** So many of the programs without a proof are shown. The result has all. */
const MOST_SHOWN = 3;

function warnOfGaps(passes: readonly Pass[], { runs, changed, unproved = [] }: FuzzResult): void {
  const names = passes.map(({ name }) => `"${name}"`).join(", ");
  if (changed === 0) {
    const advice = 'Give it programs that it changes, with the option "programs".';
    console.warn(
      `fuzzPass: ${names} changed none of ${count(runs, "program")}, so nothing was tested. ${advice}`,
    );
  }
  if (unproved.length === 0) return;
  const shortest = unproved.toSorted((a, b) => a.length - b.length).slice(0, MOST_SHOWN);
  const summary = `${unproved.length} of the ${count(changed, "program")} that ${names} changed could not be proved`;
  console.warn(
    `fuzzPass: ${summary}. The result lists them as "unproved". The shortest:\n${shortest.map(indented).join("\n\n")}`,
  );
}
