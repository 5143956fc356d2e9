import { indexer } from "../../cfg/cfg.js";
import type { Label } from "../../syntax/ast.js";
import { type FormulaPart, plainText } from "../analysis/formula.js";
import { cell, words } from "../analysis/tables.js";
import type { Diagram } from "../graph/diagram.js";
import type { GraphView } from "./view.js";

/** `init`, `final` and `flow`, as Nielson, Nielson and Hankin define them. */
export function flowView(diagram: Diagram): GraphView {
  const { cfg } = diagram;
  const indexOf = indexer(cfg);
  const sorted = (labels: readonly Label[]): Label[] =>
    [...new Set(labels)].sort((a, b) => indexOf(a) - indexOf(b));
  const final = sorted(cfg.exits);
  const flow = cfg.blocks.flatMap(({ label, successors }) => sorted(successors).map((next) => [label, next]));
  const values: [name: string, value: FormulaPart][] = [
    ["init", `${cfg.entry ?? "none"}`],
    ["final", { set: final.map(String) }],
    ["flow", { set: flow.map(([from, to]) => `(${from},${to})`) }],
  ];
  return {
    tables: () => [
      {
        title: "Flow",
        header: words("Function", "Value"),
        rows: values.map(([word, value]) => [cell({ word }), cell(value)]),
      },
    ],
    lines: () => values.map(([name, value]) => `${name} = ${plainText([value])}`),
    json: () => ({ init: cfg.entry ?? null, final, flow }),
    diagram,
  };
}
