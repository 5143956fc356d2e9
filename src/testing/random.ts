/** Gives a whole number from 0 up to, but not including, `bound`. */
export type Below = (bound: number) => number;

/** The choices that a generator makes. */
export interface Random {
  readonly below: Below;
  readonly pick: <T>(choices: readonly T[]) => T;
  /** True in about so many cases of a hundred. */
  readonly chance: (percent: number) => boolean;
}

export function randomFrom(below: Below): Random {
  return {
    below,
    pick: (choices) => choices[below(choices.length)],
    chance: (percent) => below(100) < percent,
  };
}
