import {
  cellOf,
  cellsOverwrittenAtOnce,
  deadCells,
  definePass,
  type Expression,
  mayFault,
  mustStay,
  rewrite,
  type Store,
  show,
  type UpdateCell,
} from "whilec";

/** Liveness knows an array only as a whole. This removes a store whose one cell is dead. */
export default definePass({
  name: "overwritten-stores",
  description: "Removes a store to a cell that no path reads before it overwrites it.",
  extensions: "all",
  run(program, context) {
    function unlessRead(node: Store | UpdateCell): null | undefined {
      const cell = show(cellOf(node));
      if (!context.analysis(deadCells).after(node).has(cell)) return undefined;
      const isAtOnce = (): boolean => context.analysis(cellsOverwrittenAtOnce).after(node).has(cell);
      // A store that overwrites it at once faults wherever this one's index would, so then only the value counts.
      const canFault = (operand: Expression): boolean => operand === node.value && mayFault(operand);
      if (mustStay(node) && (!isAtOnce() || mustStay(node, { canFault }))) return undefined;
      context.remarkRemoval(node, () => {
        const analysis = isAtOnce() ? cellsOverwrittenAtOnce : deadCells;
        return {
          text: isAtOnce()
            ? `the value of ${cell} is overwritten before any read`
            : `no path reads this value of ${cell}`,
          about: [node.index],
          holdsInSource: (written) => context.source.analysis(analysis).after(written).has(cell),
        };
      });
      return null;
    }

    return rewrite(program, { Store: unlessRead, UpdateCell: unlessRead });
  },
});
