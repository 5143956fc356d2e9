import { dominanceOf, ROOT } from "../../cfg/dominance.js";
import { ssaOf } from "../../cfg/ssa.js";
import { Multimap } from "../../collections/multimap.js";
import { WhilecError } from "../../error.js";
import type { Table } from "../analysis/formula.js";
import { BLANK, cell, words } from "../analysis/tables.js";
import type { Diagram } from "../graph/diagram.js";
import { namesIn, showInSsa, showPhi, sortedOperands, sortedPhis } from "./ssa-text.js";
import { blockNode, type GraphView, labelAt } from "./view.js";

/** The SSA form that the sparse analyses use, and the dominator tree that it is built from. */
export function ssaView(diagram: Diagram): GraphView {
  const { cfg, title } = diagram;
  const ssa = ssaOf(cfg, new Set());
  if (ssa === undefined) throw new WhilecError("input", "the SSA form has too many φ functions to be built");
  const nameOf = namesIn(ssa);
  const { parents, frontiers } = dominanceOf(cfg);
  const textAt = (index: number): string => showInSsa(cfg.blocks[index].node, ssa.blocks[index], nameOf);
  const linesAt = (index: number): string[] => [
    ...sortedPhis(ssa.blocks[index].phis).map((phi) => showPhi(phi, nameOf)),
    textAt(index),
  ];
  const labels = (indices: readonly number[]): string[] =>
    indices.map((index) => `${cfg.blocks[index].label}`);

  function tables(): Table[] {
    const children = new Multimap<number, number>();
    for (const [child, parent] of parents.entries()) children.add(parent, child);
    const form = cfg.blocks.flatMap(({ label }, index) =>
      linesAt(index).map((line) => [cell({ word: `${label}` }), cell(line)]),
    );
    const tree = cfg.blocks.map(({ label }, index) => [
      cell({ word: `${label}` }),
      parents[index] === ROOT ? BLANK : cell({ word: `${cfg.blocks[parents[index]].label}` }),
      cell({ set: labels(children.get(index)) }),
      cell({ set: labels(frontiers[index]) }),
    ]);
    return [
      { title: "SSA form", header: words("Label", "Statement"), rows: form },
      {
        title: "Dominator tree",
        header: words("Label", "Immediate dominator", "Children", "Dominance frontier"),
        rows: tree,
      },
    ];
  }

  const blockToJson = (index: number): object => ({
    label: cfg.blocks[index].label,
    text: textAt(index),
    successors: cfg.blocks[index].successors,
    phis: sortedPhis(ssa.blocks[index].phis).map((phi) => ({
      variable: phi.variable,
      name: nameOf(phi),
      operands: sortedOperands(phi).map(({ from, definition }) => ({
        from: labelAt(cfg, from, null),
        name: nameOf(definition),
      })),
    })),
    reads: Array.from(ssa.blocks[index].uses.values(), nameOf),
    writes: ssa.blocks[index].writes.map(nameOf),
    immediateDominator: labelAt(cfg, parents[index], null),
    frontier: frontiers[index].map((join) => cfg.blocks[join].label),
  });

  return {
    tables,
    json: () => ({ blocks: cfg.blocks.map((_, index) => blockToJson(index)) }),
    diagram: {
      ...diagram,
      linesAt: (index) =>
        linesAt(index).map((line, at) => (at === 0 ? `${cfg.blocks[index].label}: ${line}` : line)),
    },
    figure: () => ({
      title: title === undefined ? "dominator tree" : `dominator tree of ${title}`,
      shape: "tree",
      nodes: cfg.blocks.map(({ label }, index) => ({ ...blockNode(diagram, index), text: `${label}` })),
      edges: [...parents].flatMap((from, to) => (from === ROOT ? [] : { from, to })),
    }),
  };
}
