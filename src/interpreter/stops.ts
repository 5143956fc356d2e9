import type { Assert, Assume, Read } from "../syntax/ast.js";
import { cellOf } from "../syntax/cells.js";
import type { Cell, CellWrite, ReadCell } from "../syntax/extended-ast.js";
import { showExpression } from "../syntax/show.js";
import { clip, count, withCommas } from "../wording.js";

/** Why a run stopped early. It is thrown, but it is no Error: a stack trace would only cost time. */
export class Stop {
  constructor(
    readonly reason: "fault" | "steps" | "depth" | "size",
    readonly message: string,
  ) {}
}

/** Every way in which a run can stop early. */
export const STOPS = {
  division: (): Stop => new Stop("fault", "division by zero"),
  input(reader?: Read | ReadCell): Stop {
    const target = reader?.type === "ReadCell" ? clip(showExpression(cellOf(reader))) : reader?.target;
    return new Stop(
      "fault",
      `there is no input left to read${target === undefined ? "" : ` into ${target}`}`,
    );
  },
  check: ({ type }: Assert | Assume): Stop =>
    new Stop("fault", `${type === "Assert" ? "assertion" : "assumption"} failed`),
  bounds({ array, size = 0n }: Cell | CellWrite, index: bigint): Stop {
    const cells = size === 0n ? "no cells" : `the cells 0 to ${clip(`${size - 1n}`)}`;
    return new Stop("fault", `the index ${clip(`${index}`)} is out of bounds: ${array} has ${cells}`);
  },
  steps: (most: number): Stop => new Stop("steps", `still running at the limit of ${count(most, "step")}`),
  depth: (most: number): Stop =>
    new Stop("depth", `calls are nested deeper than the limit of ${withCommas(most)}`),
  size: (bits: number): Stop =>
    new Stop("size", `an integer grew past the limit of ${withCommas(bits)} bits`),
  cells: (most: number): Stop => new Stop("size", `an array grew past the limit of ${count(most, "cell")}`),
};
