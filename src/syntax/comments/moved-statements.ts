import { longestAscending } from "../../collections/ascending.js";
import type { Statement } from "../ast.js";
import { originOf, type StatementOrigin } from "../origin.js";
import { bodiesOf, forEachStatement } from "../walk.js";

// Finds the statements that a pass took from their place. Removing statements, or the `if` around some, moves nothing.

/** One body of an `if` or a loop of the source. */
export interface Arm {
  readonly owner: StatementOrigin;
  readonly index: number;
}

export interface Move {
  readonly origin: StatementOrigin;
  /** The next statement of its new body that has not moved. */
  readonly before: StatementOrigin | undefined;
  /** The arm that it came from, if all the remaining statements of that arm are now in the other arm of the same `if`. */
  readonly swappedFrom: Arm | undefined;
}

/** The result is keyed by statement id. `ids` is the number of ids that the parser used. */
export function movesIn(body: readonly Statement[], ids: number): Map<number, Move> {
  const originals = originalsIn(body, ids);
  const sourceArms = sourceArmsOf([...originals.values()]);
  const moves = new Map<number, Move>();
  /** Statements that now follow a part of a shorthand that came later in the source, such as the start of a `for`. */
  const afterLaterPart = new Set<Statement>();

  /** The statements of a body that come from the source, including those inside a statement that a pass made. */
  function membersOf(statements: readonly Statement[], members: Statement[] = []): Statement[] {
    let previous: StatementOrigin | undefined;
    for (const node of statements) {
      if (originals.get(node.origin?.id ?? -1) === node) {
        members.push(node);
        if (previous?.partOf !== undefined && previous.start >= originOf(node).end) afterLaterPart.add(node);
      } else for (const inner of bodiesOf(node)) membersOf(inner, members);
      previous = node.origin;
    }
    return members;
  }

  function visit(statements: readonly Statement[], currentArm: Arm | undefined): void {
    const members = membersOf(statements);
    const inSourceArm = members
      .filter((node) => !afterLaterPart.has(node))
      .map(originOf)
      .filter(({ id }) => {
        const sourceArm = sourceArms.get(id);
        return sourceArm?.owner.id === currentArm?.owner.id && sourceArm?.index === currentArm?.index;
      });
    const inPlace = longestAscending(inSourceArm, ({ start }) => start);
    let next = 0;
    for (const node of members) {
      const origin = originOf(node);
      const sourceArm = sourceArms.get(origin.id);
      const isSwapped =
        sourceArm?.owner.id === currentArm?.owner.id && sourceArm?.index !== currentArm?.index;
      if (origin === inPlace[next]) next++;
      else
        moves.set(origin.id, {
          origin,
          before: inPlace[next],
          swappedFrom: isSwapped ? sourceArm : undefined,
        });
      for (const [index, inner] of bodiesOf(node).entries()) visit(inner, { owner: origin, index });
    }
  }

  visit(body, undefined);
  // An arm counts as swapped only if none of its statements stayed. Otherwise its comments remain with those
  // that did.
  const keyOf = (arm: Arm | undefined): string => `${arm?.owner.id} ${arm?.index}`;
  const unswapped = moves.size === 0 ? [] : [...sourceArms].filter(([id]) => !moves.get(id)?.swappedFrom);
  const unswappedArms = new Set(unswapped.map(([, sourceArm]) => keyOf(sourceArm)));
  for (const [id, move] of moves) {
    if (unswappedArms.has(keyOf(move.swappedFrom))) moves.set(id, { ...move, swappedFrom: undefined });
  }
  return moves;
}

/** The statements that were written in the source, by id. Of several copies, the first counts. */
function originalsIn(body: readonly Statement[], ids: number): Map<number, Statement> {
  const originals = new Map<number, Statement>();
  forEachStatement(body, (node) => {
    const { id = -1, partOf } = node.origin ?? {};
    if (id >= 0 && id < ids && partOf === undefined && !originals.has(id)) originals.set(id, node);
  });
  return originals;
}

/** By id: the innermost arm around a statement in the source, of those whose owner is still there. */
function sourceArmsOf(statements: readonly Statement[]): Map<number, Arm> {
  const sourceArms = new Map<number, Arm>();
  const open: StatementOrigin[] = [];
  for (const origin of statements.map(originOf).sort((a, b) => a.start - b.start)) {
    while (open.length > 0 && open[open.length - 1].end <= origin.start) open.pop();
    const owner = open.at(-1);
    const elseStart = owner?.bodies?.[1]?.elseStart ?? Infinity;
    if (owner) sourceArms.set(origin.id, { owner, index: origin.start < elseStart ? 0 : 1 });
    if (origin.bodies) open.push(origin);
  }
  return sourceArms;
}
