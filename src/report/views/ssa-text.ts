import type { Definition, Phi, Ssa, SsaBlock } from "../../cfg/ssa.js";
import type { Expression, Statement } from "../../syntax/ast.js";
import { fieldOf, kindOf } from "../../syntax/kinds.js";
import { showBlock } from "../../syntax/show.js";
import { mapOperands } from "../../syntax/walk.js";

export type NameOf = (definition: Definition) => string;

/** `x_0` is the initial value of x. Its other definitions are numbered in the order of the blocks. */
export function namesIn({ blocks }: Ssa): NameOf {
  const latest = new Map<string, number>();
  const versions = new Map<Definition, number>();
  for (const definition of blocks.flatMap(({ phis, writes }) => [...sortedPhis(phis), ...writes])) {
    const version = (latest.get(definition.variable) ?? 0) + 1;
    latest.set(definition.variable, version);
    versions.set(definition, version);
  }
  return (definition) => `${definition.variable}_${versions.get(definition) ?? 0}`;
}

export const sortedPhis = (phis: readonly Phi[]): Phi[] =>
  phis.toSorted((a, b) => (a.variable < b.variable ? -1 : 1));

/** In the order of the blocks that they come from, the start of the program first. */
export const sortedOperands = ({ operands }: Phi): Phi["operands"] =>
  operands.toSorted((a, b) => a.from - b.from);

export const showPhi = (phi: Phi, nameOf: NameOf): string =>
  `${nameOf(phi)} := φ(${sortedOperands(phi)
    .map(({ definition }) => nameOf(definition))
    .join(", ")})`;

/** The statement with its variables numbered. A comment gives the reads and writes that its text does not show. */
export function showInSsa(statement: Statement, { uses, writes }: SsaBlock, nameOf: NameOf): string {
  const shown = new Set<Definition>();
  function numbered(variable: string, isWritten: boolean): string {
    const definition = (
      isWritten ? writes.find((write) => write.variable === variable) : uses.get(variable)
    ) as Definition;
    shown.add(definition);
    return nameOf(definition);
  }
  function renamed<Node extends Statement | Expression>(node: Node): Node {
    const { reads, mayWrite, writeList } = kindOf(node);
    const fields: Record<string, unknown> = {};
    for (const field of new Set([...reads, ...mayWrite]))
      fields[field] = numbered(fieldOf<string>(node, field), mayWrite.includes(field));
    if (writeList) fields[writeList] = fieldOf<string[]>(node, writeList).map((name) => numbered(name, true));
    return { ...mapOperands(node, renamed), ...fields };
  }
  const text = showBlock(renamed(statement));
  const updated = new Set(writes.map(({ previous }) => previous));
  const notes = [
    ...[...uses.values()]
      .filter((use) => !shown.has(use) && !updated.has(use))
      .map((use) => `reads ${nameOf(use)}`),
    ...writes.flatMap((write) => {
      if (write.previous) return `${nameOf(write)} updates ${nameOf(write.previous)}`;
      return shown.has(write) ? [] : `writes ${nameOf(write)}`;
    }),
  ];
  return notes.length === 0 ? text : `${text} // ${notes.join(", ")}`;
}
