// `whilec/testing`, for Vitest. Importing it also adds the snapshot serializer and `toBehaveLike`.
import { expect } from "vitest";
import type { Program } from "../syntax/ast.js";
import { type BehaviourOptions, toBehaveLike } from "./matcher.js";
import { serializer } from "./serializer.js";

export { fuzzPass } from "./fuzz.js";
export { goldenTests } from "./golden.js";

expect.addSnapshotSerializer(serializer);
expect.extend({ toBehaveLike });

declare module "vitest" {
  interface Matchers {
    /** Runs both programs on seeded states and inputs, and compares all that a pass must preserve. */
    toBehaveLike(original: string | Program, options?: BehaviourOptions): void;
  }
}
