import { BUILT_IN_PASSES } from "../passes/index.js";
import { THOROUGH } from "./equivalence/testing/verify.js";
import type { Warning } from "./error.js";
import { Catalogue, type LevelledPass, type PassChoice, type Plugin } from "./pipeline/catalogue.js";
import { type Job, type OptimizeResult, optimizeProgram, resultOf } from "./pipeline/job.js";
import type { LiveOutOption } from "./pipeline/live-out.js";
import type { DialectSetting } from "./syntax/dialect-settings.js";
import { printKeepingLayout } from "./syntax/edit/keep-layout.js";
import type { Extensions } from "./syntax/extensions.js";
import { parse } from "./syntax/parse/parse.js";
import { type PrintOptions, print } from "./syntax/print/print.js";

export interface OptimizeOptions extends PassChoice, PrintOptions {
  /** Default: the file's `live-out:` comment; else nothing if it prints, and everything if it does not. */
  readonly liveOut?: LiveOutOption | undefined;
  /** Passes to add to the level's, which `passes` may then also name. */
  readonly plugins?: readonly Plugin[] | undefined;
  /** Tests each change on seeded runs, and throws a `WhilecError` of kind `difference` if one shows. */
  readonly verify?: boolean | undefined;
  /** Settles what courses disagree on. */
  readonly dialect?: readonly DialectSetting[] | undefined;
  /** The parts of the wider language to accept. Default: none. */
  readonly extensions?: Extensions | undefined;
  /** Edits the source where it changes, in place of laying all of it out anew. */
  readonly keepLayout?: boolean | undefined;
}

/** Parses a program, runs the passes until nothing changes, and prints the result. */
export function optimize(source: string, options: OptimizeOptions = {}): OptimizeResult {
  return optimizeWith({}, source, options);
}

interface Extras extends Pick<Job, "prove" | "onStage" | "timeout"> {
  readonly builtInPasses?: readonly LevelledPass[];
}

/** The same, for callers that bring a prover or watch the stages. */
export function optimizeWith(
  { builtInPasses = BUILT_IN_PASSES, ...extras }: Extras,
  source: string,
  options: OptimizeOptions,
): OptimizeResult {
  const catalogue = new Catalogue(builtInPasses, options.plugins);
  const pipeline = catalogue.choose(options);
  const warnings: Warning[] = [];
  const warn = (warning: Warning): void => void warnings.push(warning);
  const program = parse(source, {
    onWarning: warn,
    dialect: options.dialect,
    extensions: options.extensions,
  });
  const optimization = optimizeProgram(program, {
    ...extras,
    ...pipeline,
    builtIn: catalogue.builtIn,
    liveOut: { option: options.liveOut, warn },
    wantsRemarks: true,
    verify: options.verify ? THOROUGH : undefined,
  });
  const code = options.keepLayout
    ? printKeepingLayout(optimization.program, { text: source, program }, options, warn).code
    : print(optimization.program, options);
  return resultOf(optimization, code, warnings);
}
