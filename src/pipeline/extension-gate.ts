import { type Warning, WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { extensionsOf, nameExtensions, unlisted } from "../syntax/extensions.js";
import type { Extension } from "../syntax/kinds.js";
import type { Pass } from "./pass.js";

/**
 * Keeps a pass from meeting a node that it does not know. An extension still counts once its last node has been
 * removed, because a pass may look at the source too.
 */
export class ExtensionGate {
  private used: Set<Extension> | undefined;
  private readonly skipped = new Set<Pass>();

  constructor(
    private readonly source: Program,
    private readonly named: ReadonlySet<Pass> | undefined,
    private readonly warn: ((warning: Warning) => void) | undefined,
  ) {}

  admits(pass: Pass): boolean {
    const missing = pass.extensions === "all" ? [] : unlisted(this.usedSoFar(), pass.extensions);
    if (missing.length === 0) return true;
    const cause = `does not list ${nameExtensions(missing)}, which this program uses`;
    if (this.named?.has(pass)) throw new WhilecError("usage", `the pass "${pass.name}" ${cause}`);
    if (!this.skipped.has(pass)) this.warn?.({ message: `the pass "${pass.name}" was skipped: it ${cause}` });
    this.skipped.add(pass);
    return false;
  }

  /** A plugin may bring in the extensions that it lists. */
  note(result: Program): void {
    for (const extension of extensionsOf(result)) this.usedSoFar().add(extension);
  }

  private usedSoFar(): Set<Extension> {
    this.used ??= extensionsOf(this.source);
    return this.used;
  }
}
