import { ROOT } from "../../cfg/dominance.js";
import type { PersistentSet } from "../../collections/set.js";
import type { Solution } from "../../dataflow/equations.js";
import { chainsFrom, type VariableChain } from "../../queries/chains.js";
import type { Label } from "../../syntax/ast.js";
import type { Table } from "../analysis/formula.js";
import { cell, words } from "../analysis/tables.js";
import type { Diagram } from "../graph/diagram.js";
import type { Figure } from "../graph/picture.js";
import { showSet } from "../solved.js";
import { blockNode, type GraphView, labelAt } from "./view.js";

/** Use-definition and definition-use chains. `?` is the initial value, as in reaching definitions. */
export function chainsView(diagram: Diagram, reaching: Solution<PersistentSet>): GraphView {
  const { cfg } = diagram;
  const { useDefinition, definitionUse } = chainsFrom(cfg, reaching);
  const label = (index: number): Label => labelAt(cfg, index, "?");
  const set = ({ ends }: VariableChain): string[] => ends.map((index) => `${label(index)}`);

  const table = (title: string, heading: string, chains: readonly VariableChain[]): Table => ({
    title,
    header: words("Label", "Block", "Variable", heading),
    rows: chains.map((chain) => [
      cell({ word: `${label(chain.block)}` }),
      cell(chain.block === ROOT ? { word: "initial value" } : cfg.blocks[chain.block].text),
      cell(chain.variable),
      cell({ set: set(chain) }),
    ]),
  });
  const lines = (name: string, chains: readonly VariableChain[]): string[] =>
    chains.map((chain) => `${name}(${chain.variable}, ${label(chain.block)}) = ${showSet(set(chain))}`);
  const json = (key: string, chains: readonly VariableChain[]): object[] =>
    chains.map(({ block, variable, ends }) => ({
      label: label(block),
      variable,
      [key]: ends.map(label),
    }));

  /** An edge from each definition to each of its uses. */
  function figure(): Figure {
    const blocks = [...new Set([...definitionUse, ...useDefinition].map(({ block }) => block))].sort(
      (a, b) => a - b,
    );
    const positions = new Map(blocks.map((block, position) => [block, position]));
    const at = (block: number): number => positions.get(block) as number;
    return {
      title: diagram.title,
      shape: "column",
      nodes: blocks.map((block) =>
        block === ROOT ? { text: "?: initial values" } : blockNode(diagram, block),
      ),
      edges: definitionUse.flatMap(({ block, variable, ends }) =>
        ends.map((use) => ({ from: at(block), to: at(use), label: variable })),
      ),
    };
  }

  return {
    tables: () => [
      table("Use-definition chains", "Definitions", useDefinition),
      table("Definition-use chains", "Uses", definitionUse),
    ],
    lines: () => [
      ...lines("ud", useDefinition),
      ...(useDefinition.length > 0 ? [""] : []),
      ...lines("du", definitionUse),
    ],
    json: () => ({ ud: json("definitions", useDefinition), du: json("uses", definitionUse) }),
    figure,
  };
}
