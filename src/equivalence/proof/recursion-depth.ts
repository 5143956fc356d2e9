import type { ProgramPosition } from "./core/execution.js";

/** For a program at a call: how many calls of the same procedure have been unfolded around it. */
export function recursionDepthAt({ call, rest }: ProgramPosition): number {
  let count = 0;
  for (let place = rest; place; place = place.below)
    if (place.frame.kind === "leave" && place.frame.call.node.callee === call?.node.callee) count++;
  return count;
}
