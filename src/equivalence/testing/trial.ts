import type { Chooser } from "../../interpreter/choices.js";

export type Arrays = ReadonlyMap<string, ReadonlyMap<bigint, bigint>>;

/** How one run starts. Variables and cells that it lacks are 0, and so are the input and the choices past their ends. */
export interface Trial {
  readonly state: ReadonlyMap<string, bigint>;
  readonly arrays?: Arrays | undefined;
  readonly input: readonly bigint[];
  readonly choices?: readonly bigint[] | undefined;
  /** If given, the input runs out after so many numbers. */
  readonly inputLength?: number | undefined;
  /** If given, it supplies the cells and choices that the trial lacks. */
  readonly draws?: Draws | undefined;
}

/** Any further cell or choice is 0, so that a trial stays finite. */
const MOST_DRAWS = 10_000;

/**
 * Only a run shows which cells matter, and what range each choice has. So they are drawn when a run first asks for
 * them, and remembered for the other runs of the trial.
 */
export class Draws {
  readonly arrays = new Map<string, Map<bigint, bigint>>();
  readonly choices = new Map<number, bigint>();
  private cells = 0;

  constructor(
    private readonly drawCell: () => bigint,
    private readonly drawChoice: Chooser,
  ) {}

  cell(array: string, index: bigint): bigint {
    const known = this.arrays.get(array)?.get(index);
    if (known !== undefined || this.cells >= MOST_DRAWS) return known ?? 0n;
    this.cells++;
    const value = this.drawCell();
    this.arrays.set(array, (this.arrays.get(array) ?? new Map()).set(index, value));
    return value;
  }

  choice(position: number, least?: bigint, most?: bigint): bigint {
    if (position >= MOST_DRAWS) return 0n;
    const value = this.choices.get(position) ?? this.drawChoice(least, most);
    this.choices.set(position, value);
    return value;
  }
}

export const initialCell = ({ arrays, draws }: Trial, array: string, index: bigint): bigint =>
  arrays?.get(array)?.get(index) ?? draws?.cell(array, index) ?? 0n;

/** The trial's choices, from the first on. */
export function chooserOf({ choices, draws }: Trial): Chooser {
  let next = 0;
  return (least, most) => {
    const position = next++;
    return choices?.[position] ?? draws?.choice(position, least, most) ?? 0n;
  };
}

/** The cells of all of these. Where two have the same cell, the later counts. */
export function mergedArrays(...layers: readonly (Arrays | undefined)[]): Arrays {
  const merged = new Map<string, ReadonlyMap<bigint, bigint>>();
  for (const [name, cells] of layers.flatMap((layer) => [...(layer ?? [])])) {
    merged.set(name, new Map([...(merged.get(name) ?? []), ...cells]));
  }
  return merged;
}

/** A trial without `draws`, on which each run that was made so far goes the same way. */
export function withoutDraws({ draws, ...trial }: Trial): Trial {
  if (draws === undefined) return trial;
  const listed = trial.choices ?? [];
  const length = Math.max(listed.length, ...Array.from(draws.choices.keys(), (position) => position + 1));
  return {
    ...trial,
    arrays: mergedArrays(draws.arrays, trial.arrays),
    choices: Array.from({ length }, (_, position) => listed[position] ?? draws.choices.get(position) ?? 0n),
  };
}
