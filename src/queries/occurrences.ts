import type { Cfg } from "../cfg/cfg.js";
import type { Statement } from "../syntax/ast.js";

/** The indices at which a statement stands: none if it is not there, and several if a pass has placed it twice. */
export type Occurrences = (node: Statement) => readonly number[];

/** Goes by id where there is one, so that a copy such as `{ ...node, value }` is found too. */
export function occurrencesIn({ blocks }: Cfg): Occurrences {
  const statements = blocks.map(({ node }) => node);
  // The ids of one procedure lie close together, but not near 0.
  const lowest = statements.reduce(
    (least, { origin }) => (origin && origin.id >= 0 ? Math.min(least, origin.id) : least),
    Infinity,
  );
  const idOf = ({ origin }: Statement): number => (origin && origin.id >= lowest ? origin.id - lowest : -1);
  const firstById = new Int32Array(statements.reduce((most, node) => Math.max(most, idOf(node) + 1), 0)).fill(
    -1,
  );
  /** For ids that repeat, and for statements that have none. */
  const lists = new Map<number | Statement, number[]>();
  statements.forEach((node, index) => {
    const id = idOf(node);
    if (firstById[id] === -1) {
      firstById[id] = index;
      return;
    }
    const key = id < 0 ? node : id;
    if (!lists.has(key)) lists.set(key, id < 0 ? [] : [firstById[id]]);
    lists.get(key)?.push(index);
  });
  return (node) => {
    const id = idOf(node);
    const list = lists.get(id < 0 ? node : id);
    if (list === undefined) return firstById[id] >= 0 ? [firstById[id]] : [];
    const itself = list.filter((index) => statements[index] === node);
    return itself.length > 0 ? itself : list;
  };
}

/** The answer that holds at every occurrence of a statement, if there is one. */
export function commonAnswer<T>(
  indices: readonly number[],
  answerAt: (index: number) => T | undefined,
): T | undefined {
  const first = indices.length > 0 ? answerAt(indices[0]) : undefined;
  return indices.length === 1 || indices.every((index) => answerAt(index) === first) ? first : undefined;
}
