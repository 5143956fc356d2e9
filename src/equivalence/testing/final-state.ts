import type { Memory } from "../../interpreter/memory.js";
import type { VariableType } from "../../syntax/origin.js";
import { clip } from "../../wording.js";

/** A result in which two final states differ, as each has it: `x = 1` and `x = 2`. */
export function differingResult(
  memories: readonly [Memory, Memory],
  liveOut: ReadonlySet<string>,
  types: ReadonlyMap<string, VariableType>,
): string[] | undefined {
  function differing(place: string, valueIn: (memory: Memory) => bigint | boolean): string[] | undefined {
    const values = memories.map(valueIn);
    return values[0] === values[1] ? undefined : values.map((value) => `${place} = ${clip(`${value}`)}`);
  }

  for (const name of liveOut) {
    const kind = types.get(name)?.kind;
    const found = differing(name, ({ variables }) => {
      const value = variables.get(name) ?? 0n;
      return kind === "boolean" ? value !== 0n : value;
    });
    if (found) return found;
    if (kind !== "array") continue;
    // A cell that neither run wrote is as it was at the start in both.
    for (const index of memories.flatMap((memory) => [...memory.array(name).written.keys()])) {
      const cell = differing(`${name}[${clip(`${index}`)}]`, (memory) => memory.array(name).get(index));
      if (cell) return cell;
    }
  }
  return undefined;
}
