import { memoized } from "../../collections/memoized.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { isLoop, type Loop } from "../../syntax/compound.js";
import type { Call } from "../../syntax/extended-ast.js";
import { outline, showBlock } from "../../syntax/show.js";
import { forEachStatementOfProgram } from "../../syntax/walk.js";
import type { Both, Side } from "./core/invariant.js";
import { relatedStatements } from "./related.js";
import { loopsOf } from "./sources.js";

/** Whether a loop seems to be in the other program too. */
export type CounterpartTest = (side: Side, loop: Loop) => boolean;

const haveOneSource = ([one, other]: Both<Program>): boolean =>
  one.origin !== undefined && one.origin === other.origin;

/** Goes by a loop's id if a pass made one program from the other, and otherwise by its text. */
export function counterpartTestFor(programs: Both<Program>, checkDeadline: () => void): CounterpartTest {
  const areRelated = haveOneSource(programs);
  function keyOf(loop: Loop): unknown {
    checkDeadline();
    return areRelated ? loop.origin?.id : outline([loop]);
  }
  const keys = programs.map((program) => {
    const found = new Set<unknown>();
    forEachStatementOfProgram(program, (node) => isLoop(node) && found.add(keyOf(node)));
    return found;
  });
  return (side, loop) => keys[1 - side].has(keyOf(loop));
}

/** Which statements two programs seem to have in common, whatever their bodies. */
export interface StatementMatching {
  /** It errs toward false. */
  isShared(side: Side, node: Statement): boolean;
  /** Whether one program is the other without some statements. */
  isRemoval(): boolean;
  haveAsManyLoops(): boolean;
  /** Whether a loop may have to do with what the other program lacks. It errs toward true. */
  mayMatter(side: Side, loop: Loop): boolean;
  /** Whether one has a statement more often than the other, which has it too. */
  hasCopies(): boolean;
}

export function statementMatchingFor(programs: Both<Program>): StatementMatching {
  const areRelated = haveOneSource(programs);
  const keyOf = (node: Statement): string => `${areRelated && node.origin?.id} ${showBlock(node)}`;
  const countsOn = memoized((side: number) => {
    const counts = new Map<string, number>();
    forEachStatementOfProgram(programs[side], (node) => {
      if (node.type !== "Skip") counts.set(keyOf(node), (counts.get(keyOf(node)) ?? 0) + 1);
    });
    return counts;
  });
  const loopCounts = (): number[] => programs.map((program) => loopsOf(program).length);
  const countOn = (side: number, key: string): number => countsOn(side).get(key) ?? 0;
  const isShared = (side: Side, node: Statement): boolean =>
    countOn(1 - side, keyOf(node)) >= countOn(side, keyOf(node));

  function isRemoval(): boolean {
    const [first, second] = loopCounts();
    // A further loop may be an unrolled one, which leaves the remaining trips to its original.
    if (!areRelated && first !== second && first > 0 && second > 0) return false;
    return [0, 1].some((side) =>
      [...countsOn(side)].every(([key, count]) => countOn(1 - side, key) === count),
    );
  }

  /** The tests of the loops that matter, which an unrolled one keeps. Undefined if all may. */
  const testsThatMatter = memoized((side: Side) => {
    if (programs[side].procedures || !isRemoval()) return undefined;
    const related = relatedStatements(programs[side].body, (node) => !isShared(side, node));
    return related.length > 0
      ? new Set(loopsOf(build.program(related)).map(({ loop }) => loop.test))
      : undefined;
  });

  return {
    isShared,
    isRemoval,
    haveAsManyLoops: () => new Set(loopCounts()).size === 1,
    mayMatter: (side, { test }) => testsThatMatter(side)?.has(test) ?? true,
    hasCopies: () => [...countsOn(0)].some(([key, count]) => ![0, count].includes(countOn(1, key))),
  };
}

/** Which calls of two flat programs seem to be the same. */
export interface CallMatching {
  /** Whether a pass made one program from the other. */
  readonly areRelated: boolean;
  /** They have one name, or else neither has a namesake in the other program. */
  arePartners(first: string, second: string): boolean;
  /** How many calls like this one its own program has, and how many the other. */
  countsLike(side: Side, call: Call): Both<number>;
}

/** Goes by the callee, and by the place in the source if a pass made one program from the other. */
export function callMatchingFor(programs: Both<Program>): CallMatching {
  const areRelated = haveOneSource(programs);
  const names = programs.map(({ procedures }) => new Set(procedures?.map(({ name }) => name)));
  const sharedName = (name: string): string => (names.every((all) => all.has(name)) ? name : "");
  const keyOf = ({ callee, origin }: Call): string => `${sharedName(callee)} ${areRelated && origin?.start}`;
  const counts = programs.map((program) => {
    const found = new Map<string, number>();
    if (program.procedures === undefined) return found;
    forEachStatementOfProgram(program, (node) => {
      if (node.type === "Call") found.set(keyOf(node), (found.get(keyOf(node)) ?? 0) + 1);
    });
    return found;
  });
  return {
    areRelated,
    arePartners: (first, second) => sharedName(first) === sharedName(second),
    countsLike: (side, call) => [counts[side].get(keyOf(call)) ?? 0, counts[1 - side].get(keyOf(call)) ?? 0],
  };
}
