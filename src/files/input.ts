import type { WhilecError } from "../error.js";

/** A file that the arguments name or lead to. */
export interface Input {
  readonly path: string;
  /** What to call it, if not by its path. */
  readonly name?: string | undefined;
  /** The folder argument that it was found in. */
  readonly folder?: string;
  /** Set for a folder that cannot be read, and for a folder or a glob that yields no file. */
  readonly error?: WhilecError;
  /** Standard input under an ignored name. It passes through as it is, since an editor expects text back. */
  readonly isIgnored?: boolean;
}
