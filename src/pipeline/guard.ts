import { messageOf, WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { outlineOfProgram } from "../syntax/show.js";
import { findMisuse } from "./misuse.js";
import type { Pass, PassContext } from "./pass.js";
import type { ProgressWatch } from "./progress.js";
import { findFlaw } from "./validate.js";

function blame(pass: Pass, what: string, cause?: unknown): WhilecError {
  return new WhilecError("pass", `the pass "${pass.name}" ${what}`, cause === undefined ? {} : { cause });
}

/** Does work for a pass, so that a crash names it. */
export function onBehalfOf<Result>(pass: Pass, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw blame(pass, `failed: ${messageOf(cause)}`, cause);
  }
}

/**
 * Runs a pass and holds it to its contract. A mere copy of the program counts as no change. Mutation
 * is found by comparing and not by freezing, since sloppy-mode code writes to frozen objects in silence.
 */
export function runGuardedPass(
  pass: Pass,
  program: Program,
  context: PassContext,
  watch: ProgressWatch,
): Program {
  const before = outlineOfProgram(program);
  const result: unknown = onBehalfOf(pass, () => pass.run(program, context));
  if (typeof (result as PromiseLike<unknown>)?.then === "function") {
    Promise.resolve(result).catch(() => {});
    throw blame(pass, 'returned a promise: "run" must be synchronous');
  }
  if (findFlaw(program, watch.mostStatements) !== undefined || outlineOfProgram(program) !== before) {
    throw blame(pass, "mutated its input: return new nodes instead, for instance with rewrite()");
  }
  if (result === program) return program;
  if (result === undefined) throw blame(pass, "returned nothing: to change nothing, return the program");
  const flaw = findFlaw(result, watch.mostStatements, pass.extensions ?? []);
  if (flaw?.limit && watch.hasGrown(pass)) throw watch.endlessGrowth(pass);
  if (flaw?.limit === "statements") throw blame(pass, `made the program too large: ${flaw.message}`);
  if (flaw !== undefined) throw blame(pass, `returned a malformed tree: ${flaw.message}`);
  if ((result as Program).procedures?.length && !pass.wholeProgram)
    throw blame(pass, 'returned procedures, but was given one body: define it with "wholeProgram: true"');
  return outlineOfProgram(result as Program) === before ? program : (result as Program);
}

/** Holds the whole program to the rules that no single body shows, once a plugin has had its turn. */
export function checkUse(pass: Pass, result: Program, earlier: Program): void {
  const misuse = (pass.extensions || earlier.procedures) && findMisuse(result, earlier);
  if (misuse) throw blame(pass, `returned a malformed tree: ${misuse}`);
}

/** Makes a set unchangeable: a pass that removed a name from live-out would mislead all the others. */
export function readOnlySet(names: ReadonlySet<string>): ReadonlySet<string> {
  if (Object.hasOwn(names, "add")) return names;
  const refuse = (): never => {
    throw new TypeError("it mutated liveOut: work on a copy, new Set(liveOut)");
  };
  return Object.defineProperties(names, {
    add: { value: refuse },
    delete: { value: refuse },
    clear: { value: refuse },
  });
}
