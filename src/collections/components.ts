/**
 * The strongly connected components of a graph, by Tarjan's algorithm. Each comes after all that it has an edge to, and
 * within one the nodes are in the order in which the search finished them. It does not recurse, so a long chain is safe.
 */
export function stronglyConnectedComponents<T>(
  nodes: Iterable<T>,
  successorsOf: (node: T) => readonly T[],
): T[][] {
  const components: T[][] = [];
  const numbers = new Map<T, number>();
  const placed = new Set<T>();
  /** Finished, and waiting for the root of their component. */
  const finished: T[] = [];
  const path: { node: T; next: number; lowest: number; firstFinished: number }[] = [];

  function enter(node: T): void {
    path.push({ node, next: 0, lowest: numbers.size, firstFinished: finished.length });
    numbers.set(node, numbers.size);
  }

  for (const root of nodes) {
    if (!numbers.has(root)) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const successors = successorsOf(top.node);
      if (top.next < successors.length) {
        const successor = successors[top.next++];
        if (!numbers.has(successor)) enter(successor);
        else if (!placed.has(successor)) top.lowest = Math.min(top.lowest, numbers.get(successor) as number);
        continue;
      }
      path.pop();
      finished.push(top.node);
      if (top.lowest === numbers.get(top.node)) {
        const component = finished.splice(top.firstFinished);
        for (const node of component) placed.add(node);
        components.push(component);
      } else {
        const parent = path[path.length - 1];
        parent.lowest = Math.min(parent.lowest, top.lowest);
      }
    }
  }
  return components;
}
