// A row of the Run tab's table is named for a variable, for a cell as `a[3]`, or for all other cells as `a[…]`.

export const variableOf = (row: string): string => row.split("[")[0];

const indexOf = (row: string): number => Number(/\[(-?\d+)\]/.exec(row)?.[1] ?? Number.POSITIVE_INFINITY);

/** By variable, and then by index. */
export function compareRows(one: string, other: string): number {
  const [first, second] = [variableOf(one), variableOf(other)];
  if (first !== second) return first < second ? -1 : 1;
  return indexOf(one) - indexOf(other) || 0;
}
