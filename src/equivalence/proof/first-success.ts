import { type Gap, type Goal, isGap } from "./core/goal.js";

/** Tries rules in turn. If every one fails, it returns the gap of the first, the likeliest. */
export function firstSuccess(tries: readonly (() => Goal | Gap)[]): Goal | Gap {
  let first: Gap | undefined;
  for (const attempt of tries) {
    const outcome = attempt();
    if (!isGap(outcome)) return outcome;
    first ??= outcome;
  }
  return first as Gap;
}
