import { colouringOf, MOST_EXACT } from "../../collections/colouring.js";
import type { InterferenceGraph } from "../../queries/interference.js";
import { count } from "../../wording.js";
import { cell, words } from "../analysis/tables.js";
import type { Diagram } from "../graph/diagram.js";
import type { GraphView } from "./view.js";

export function interferenceView(
  { title }: Diagram,
  { variables, neighbours }: InterferenceGraph,
): GraphView {
  const colours = colouringOf(neighbours);
  const isExact = variables.length <= MOST_EXACT;
  const method = isExact
    ? "the fewest possible"
    : `by the DSATUR heuristic, since there are over ${MOST_EXACT} variables`;
  const summary = `${count(new Set(colours).size, "colour")}, ${method}`;
  const sorted = neighbours.map((others) => [...others].sort((a, b) => a - b));
  const edges = sorted.flatMap((others, from) =>
    others.filter((to) => to > from).map((to) => ({ from, to })),
  );
  return {
    tables: () => [
      {
        title: `Interference graph: ${summary}`,
        header: words("Variable", "Interferes with", "Colour"),
        rows: variables.map((name, at) => [
          cell(name),
          cell({ set: sorted[at].map((other) => variables[other]) }),
          cell({ word: `${colours[at]}` }),
        ]),
      },
    ],
    json: () => ({
      variables,
      edges: edges.map(({ from, to }) => [variables[from], variables[to]]),
      colours: Object.fromEntries(variables.map((name, at) => [name, colours[at]])),
      heuristic: isExact ? undefined : "DSATUR",
    }),
    figure: () => ({
      title: title === undefined ? summary : `${title}: ${summary}`,
      shape: "circle",
      nodes: variables.map((name, at) => ({ text: `${name}: ${colours[at]}`, colour: colours[at] })),
      edges,
    }),
  };
}
