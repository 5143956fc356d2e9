/** An undirected graph: for each vertex, its neighbours. */
type Graph = readonly ReadonlySet<number>[];

/** The search for the fewest colours takes exponential time, so it is made only up to this many vertices. */
export const MOST_EXACT = 20;

/** A colour for each vertex, counted from 0, so that no two neighbours have the same. */
export function colouringOf(graph: Graph): number[] {
  const greedy = dsatur(graph);
  if (graph.length > MOST_EXACT) return greedy;
  for (let most = 1; most <= Math.max(...greedy); most++) {
    const colours = colouringWith(graph, most);
    if (colours) return colours;
  }
  return greedy;
}

/** Brélaz's heuristic: the next vertex is the one that sees the most colours, and then the one with the most neighbours. */
function dsatur(graph: Graph): number[] {
  const colours = graph.map(() => 0);
  const seen = graph.map(() => new Set<number>());
  const uncoloured = new Set(graph.keys());
  while (uncoloured.size > 0) {
    let [next] = uncoloured;
    for (const vertex of uncoloured)
      if ((seen[vertex].size - seen[next].size || graph[vertex].size - graph[next].size) > 0) next = vertex;
    uncoloured.delete(next);
    while (seen[next].has(colours[next])) colours[next]++;
    for (const neighbour of graph[next]) seen[neighbour].add(colours[next]);
  }
  return colours;
}

/** Backtracks. Colours that are not used yet are all alike, so only one of them is tried. */
function colouringWith(graph: Graph, most: number): number[] | undefined {
  const order = [...graph.keys()].sort((a, b) => graph[b].size - graph[a].size);
  const colours = graph.map(() => -1);
  function extend(done: number, used: number): boolean {
    if (done === order.length) return true;
    const vertex = order[done];
    const taken = Array.from(graph[vertex], (neighbour) => colours[neighbour]);
    for (let colour = 0; colour < Math.min(most, used + 1); colour++) {
      colours[vertex] = colour;
      if (!taken.includes(colour) && extend(done + 1, Math.max(used, colour + 1))) return true;
    }
    colours[vertex] = -1;
    return false;
  }
  return extend(0, 0) ? colours : undefined;
}
