// The entry point `whilec/prove`. See docs/proving.md.

import { WhilecError } from "../error.js";
import type { LiveOutOption } from "../pipeline/live-out.js";
import { findFlaw } from "../pipeline/validate.js";
import type { Program } from "../syntax/ast.js";
import type { DialectSetting } from "../syntax/dialect-settings.js";
import { checkExtensions, type Extensions, extensionsOf, unlisted } from "../syntax/extensions.js";
import { parse } from "../syntax/parse/parse.js";
import { liveOutOfPair, type Proof, proofOf, provePair } from "./pair.js";
import { proverWithin } from "./prover.js";

export { provedDeadCode } from "./dead-code/pass.js";
export type { Proof };

export interface ProveOptions {
  /** Default: as `optimize` would choose for `before`. */
  readonly liveOut?: LiveOutOption | undefined;
  /** For programs given as text. */
  readonly dialect?: readonly DialectSetting[] | undefined;
  /** The parts of the wider language to accept. Default: none. */
  readonly extensions?: Extensions | undefined;
  /** In seconds. Default 30. */
  readonly timeout?: number | undefined;
}

/** Whether two programs, as text or trees, behave alike on every input. */
export async function prove(
  before: string | Program,
  after: string | Program,
  options: ProveOptions = {},
): Promise<Proof> {
  const [first, second] = [before, after].map((value) => asProgram(value, options));
  const liveOut = liveOutOfPair(first, second, { option: options.liveOut, warn: () => {} });
  return proofOf(provePair(first, second, liveOut, proverWithin(options.timeout)), [first, second]);
}

function asProgram(value: string | Program, { dialect, extensions }: ProveOptions): Program {
  if (typeof value === "string") return parse(value, { dialect, extensions });
  if (value?.type !== "Program")
    throw new WhilecError("usage", "prove() compares programs, given as While text or as Program nodes");
  const flaw = findFlaw(value, Infinity);
  if (flaw !== undefined) throw new WhilecError("usage", `prove() got a malformed tree: ${flaw}`);
  const [refused] = unlisted(extensionsOf(value), checkExtensions(extensions));
  if (refused !== undefined)
    throw new WhilecError(
      "usage",
      `prove() got a tree with ${refused}: list "${refused}" in the option "extensions"`,
    );
  return value;
}
