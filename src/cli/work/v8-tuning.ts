const MANY_FILES = 100;
const LONG_TEXT = 50_000;

let isTuned = false;

/**
 * In a run of a second or two, V8 spends a third of the CPU on optimizing whilec's code, and that pays
 * better with less inlining. It is set only on the V8 that it was measured on, which is Node 20's.
 */
export function tuneV8(files: number, characters: number): void {
  if (isTuned || (files < MANY_FILES && characters < LONG_TEXT) || !process.versions.v8.startsWith("11.")) {
    return;
  }
  isTuned = true;
  require("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}
