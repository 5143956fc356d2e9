import type { Warning } from "../error.js";
import { WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { extensionsOf, nameExtensions, unlisted } from "../syntax/extensions.js";
import type { Extension } from "../syntax/kinds.js";
import type { Part } from "./bodies.js";
import { bodyAsProgram, nameBodies, ownersOfBodies } from "./bodies.js";
import type { Pass } from "./pass.js";

/**
 * Keeps a pass from meeting a node that it does not know. An extension still counts for a body once its last node
 * there has been removed, because a pass may look at the source too.
 */
export class ExtensionGate {
  /** By the name of the procedure. */
  private usedByBody: Map<string | undefined, Set<Extension>> | undefined;
  private readonly skipped = new Set<Pass>();

  constructor(
    private readonly source: Program,
    private readonly named: ReadonlySet<Pass> | undefined,
    private readonly warn: ((warning: Warning) => void) | undefined,
  ) {}

  /** The parts of a program that a pass can handle. */
  partsFor(pass: Pass, program: Program): readonly Part[] {
    if (pass.needsProcedures && !program.procedures?.length) return [];
    const parts: readonly Part[] = pass.wholeProgram ? ["whole"] : ownersOfBodies(program);
    if (pass.extensions === "all") return parts;
    const lacks = (part: Part): Extension[] => unlisted(this.usedIn(part), pass.extensions);
    const [admitted, refused] = [true, false].map((isWanted) =>
      parts.filter((part) => (lacks(part).length === 0) === isWanted),
    );
    if (refused.length === 0) return parts;

    const missing = nameExtensions(unlisted(refused.flatMap(lacks), []));
    const cause = `does not list ${missing}, which this program uses`;
    // Passes may have removed the last body that it can handle.
    if (this.skipped.has(pass)) return admitted;
    if (admitted.length === 0 && this.named?.has(pass))
      throw new WhilecError("usage", `the pass "${pass.name}" ${cause}`);
    const where = admitted.length === 0 ? "" : ` on ${nameBodies(refused as (Procedure | undefined)[])}`;
    this.warn?.({ message: `the pass "${pass.name}" was skipped${where}: it ${cause}` });
    this.skipped.add(pass);
    return admitted;
  }

  /** A plugin may bring in the extensions that it lists. */
  note(program: Program): void {
    const used = this.usedSoFar();
    for (const procedure of ownersOfBodies(program)) {
      const found = extensionsOf(bodyAsProgram(program, procedure));
      used.set(procedure?.name, new Set([...(used.get(procedure?.name) ?? []), ...found]));
    }
  }

  private usedIn(part: Part): Iterable<Extension> {
    const used = this.usedSoFar();
    if (part !== "whole") return used.get(part?.name) ?? [];
    return [...used].flatMap(([name, own]): Extension[] =>
      name === undefined ? [...own] : ["procedures", ...own],
    );
  }

  private usedSoFar(): Map<string | undefined, Set<Extension>> {
    if (this.usedByBody === undefined) {
      this.usedByBody = new Map();
      this.note(this.source);
    }
    return this.usedByBody;
  }
}
