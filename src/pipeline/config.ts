import type { Analysis } from "../dataflow/analysis.js";
import type { DialectSetting } from "../syntax/dialect-settings.js";
import type { PrintOptions } from "../syntax/print/print.js";
import type { LiveOutOption } from "./live-out.js";
import type { Pass } from "./pass.js";

/** The default export of `whilec.config.ts`. A flag on the command line overrides the same setting. */
export interface Config extends Omit<PrintOptions, "blocks"> {
  /** Passes to add and analyses to offer. A string is a package, or a path from the config file. */
  readonly plugins?: readonly (Pass | Analysis | string)[] | undefined;
  /** The whole pipeline, in order, in place of the level's passes and the plugins. `"O2"` stands for that level's passes. */
  readonly passes?: readonly (Pass | string)[] | undefined;
  readonly level?: 1 | 2 | 3 | 4 | undefined;
  readonly liveOut?: LiveOutOption | undefined;
  readonly verify?: boolean | undefined;
  readonly prove?: boolean | undefined;
  /** The seconds that the proofs for one file may take. */
  readonly timeout?: number | undefined;
  /** Settles what courses disagree on. */
  readonly dialect?: readonly DialectSetting[] | undefined;
  readonly keepLayout?: boolean | undefined;
  /** How files without a byte-order mark are encoded. */
  readonly encoding?: string | undefined;
  /** Globs for what `optimize` and `format` leave out, from the config file's folder. */
  readonly ignore?: readonly string[] | undefined;
  /** How many files `optimize` and `format` work on at once. */
  readonly jobs?: number | undefined;
}

export const MOST_JOBS = 256;

/** Returns its argument; it is there for the types. */
export function defineConfig(config: Config): Config {
  return config;
}
