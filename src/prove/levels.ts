import { BUILT_IN_PASSES } from "../../passes/index.js";
import type { LevelledPass } from "../pipeline/catalogue.js";
import { provedDeadCode } from "./dead-code/pass.js";

/** The built-in passes where Node is there to run Z3. The last is a copy, so that the exported one can be a plugin at any level. */
export const PASSES_UP_TO_LEVEL_4: readonly LevelledPass[] = [
  ...BUILT_IN_PASSES,
  { pass: { ...provedDeadCode }, level: 4 },
];
