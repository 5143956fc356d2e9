import { build } from "whilec";
import { seededChoices } from "../../src/interpreter/choices.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { sortOfName } from "../../src/testing/signatures.js";

// Seeded runs that a test can watch from within.

const machineOn = (memory, input, print, steps) =>
  new Machine(
    memory,
    { input: input.values(), choose: seededChoices(BigInt(steps)), print },
    { steps, integerBits: 512 },
  );

/** Gives a generated library, and any optimized form of it, the same main program: one call. Leaves a program alone. */
export function mainProgramFor(original, below) {
  if (!original.isLibrary) return (program) => program;
  const { name, parameters, results } = original.procedures[below(original.procedures.length)];
  const values = parameters.map((each) =>
    sortOfName(each) === "number" ? below(7) - 2 : build.truth(below(2) === 0),
  );
  const targets = results.length > 0 ? results.map((_, at) => `result${at}`) : ["result"];
  const body = [build.call(name, values, targets), ...targets.map((target) => build.print(target))];
  return (program) => ({ ...program, body, isLibrary: false });
}

/** A machine with a seeded state and input, for a short run of the program. */
export function seededMachine(program, below, print = () => {}) {
  const draw = () => BigInt(below(11) - 3);
  const offset = draw();
  const memory = new Memory(
    new Map(Array.from(variablesOf(program), (name) => [name, draw()])),
    (_, index) => (index + offset) % 7n,
  );
  return machineOn(memory, Array.from({ length: 30 }, draw), print, 100 + below(50));
}

/** What an expression gives where a machine has come to; undefined if it faults. `::g` is a global that a local hides. */
function evaluatedIn(running, procedures, node) {
  const printed = [];
  const machine = machineOn(running.memory, [], (text) => printed.push(text), 1000);
  const inCallee = machine.memoryOf.bind(machine);
  const here = (name) =>
    name.startsWith("::")
      ? {
          variables: new Map([[name, running.memory.variables.get(name.slice(2))]]),
          array: () => running.memory.array(name.slice(2)),
        }
      : running.memoryOf(name);
  machine.memoryOf = (name) => (machine.scope ? inCallee(name) : here(name));
  machine.run({ ...build.program([build.print(node)]), procedures });
  const [item] = printed;
  return item && (/\d/.test(item) ? BigInt(item) : item === "true");
}

/** Runs a program, and calls `visit` just before each block, with a function that evaluates expressions there. */
export function forEachVisit(program, below, visit) {
  const machine = seededMachine(program, below);
  const step = machine.step.bind(machine);
  const runnable = mainProgramFor(program, below)(program);
  machine.step = (node) => {
    step(node);
    if (!program.isLibrary || machine.calls.length > 0)
      visit(node, (expression) => evaluatedIn(machine, program.procedures, expression));
  };
  machine.run(runnable);
}
