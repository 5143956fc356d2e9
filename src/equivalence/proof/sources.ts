import type { Expression, Program } from "../../syntax/ast.js";
import { isLoop, type Loop } from "../../syntax/compound.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { globalNamed, isLocal } from "../../syntax/scope.js";
import { forEachStatement } from "../../syntax/walk.js";
import { localName, renamed } from "./core/local-names.js";

// The rules work on flat programs, and analyses and messages on their sources.

export interface PlacedLoop {
  readonly loop: Loop;
  /** Undefined in the main program. */
  readonly procedure: Procedure | undefined;
}

/** A program and its flat form have their loops in the same order. */
export function loopsOf(program: Program): PlacedLoop[] {
  const loops: PlacedLoop[] = [];
  for (const procedure of [...(program.procedures ?? []), undefined])
    forEachStatement((procedure ?? program).body, (loop) => isLoop(loop) && loops.push({ loop, procedure }));
  return loops;
}

/** An unrolled loop is a new node, but it has its original's test. */
export function positionAmong(loops: readonly PlacedLoop[], wanted: Loop): number {
  const at = loops.findIndex(({ loop }) => loop === wanted);
  return at >= 0 ? at : loops.findIndex(({ loop }) => loop.test === wanted.test);
}

/** What the flat program calls a variable that an analysis of this procedure names. */
export const flatName = (name: string, procedure: Procedure | undefined): string =>
  procedure && isLocal(name, procedure) ? localName(name, procedure.name) : globalNamed(name);

export const withFlatNames = <E extends Expression>(node: E, procedure: Procedure | undefined): E =>
  procedure ? renamed(node, (name) => flatName(name, procedure)) : node;
