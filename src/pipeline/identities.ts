import type { Program, Statement } from "../syntax/ast.js";
import { isName } from "../syntax/parse/names.js";
import { rewrite } from "../syntax/rewrite.js";
import { ownVariablesOf, variablesOf } from "../syntax/scope.js";
import { declaredNames } from "../syntax/sugar/scopes.js";
import { mapBodies, mapBodiesOfProgram } from "../syntax/walk.js";

/** Hands out what must be unique during one run of the pipeline: statement ids and variable names. */
export class Identities {
  private names: Set<string> | undefined;
  private namesSeenIn: Program | undefined;
  private readonly lastSuffix = new Map<string, number>();

  constructor(
    private readonly source: Program,
    /** The parser has used the ids below this. */
    private nextId: number,
    private readonly liveOut: ReadonlySet<string>,
  ) {}

  /** Gives an id to each new statement, and to each repeat of a node that a pass placed twice. */
  distinguish(program: Program): { program: Program; hadCopies: boolean } {
    let hadCopies = false;
    const isTaken = new Uint8Array(this.nextId);
    const visit = (body: readonly Statement[]): readonly Statement[] => {
      let changed: Statement[] | undefined;
      for (let index = 0; index < body.length; index++) {
        let node = body[index];
        const id = node.origin?.id ?? -1;
        hadCopies ||= isTaken[id] === 1;
        if (isTaken[id] === 0) isTaken[id] = 1;
        else
          node = {
            ...node,
            origin: { start: -1, end: -1, type: undefined, ...node.origin, id: this.nextId++ },
          };
        node = mapBodies(node, visit);
        if (node === body[index]) continue;
        changed ??= body.slice();
        changed[index] = node;
      }
      return changed ?? body;
    };
    const result = mapBodiesOfProgram(program, visit);
    const { origin, isLibrary } = this.source;
    if (result.origin === origin && result.isLibrary === isLibrary) return { program: result, hadCopies };
    const { body, procedures } = result;
    const fields = {
      ...(procedures && { procedures }),
      ...(isLibrary && { isLibrary }),
      ...(origin && { origin }),
    };
    return { program: { type: "Program", body, ...fields }, hadCopies };
  }

  /** Avoids the source's names too: a variable that a pass removed may still be a result. */
  freshName(stem: string, current: Program): string {
    if (!isName(`${stem}1`)) throw new TypeError(`freshName cannot make a name from "${stem}"`);
    this.names ??= new Set([...namesOf(this.source), ...declaredNames(this.source), ...this.liveOut]);
    if (current !== this.namesSeenIn) for (const name of namesOf(current)) this.names.add(name);
    this.namesSeenIn = current;
    let suffix = this.lastSuffix.get(stem) ?? 0;
    let name = stem;
    while (this.names.has(name) || !isName(name)) name = `${stem}${++suffix}`;
    this.lastSuffix.set(stem, suffix);
    this.names.add(name);
    return name;
  }
}

const namesOf = (program: Program): string[] => [
  ...variablesOf(program),
  ...(program.procedures ?? []).flatMap((procedure) => [procedure.name, ...ownVariablesOf(procedure)]),
];

/** The parser shares one node among all uses of a variable or a numeral. This gives each use its own. */
export function withSeparateLeaves(program: Program): Program {
  return rewrite(program, { Variable: (node) => ({ ...node }), Integer: (node) => ({ ...node }) });
}
