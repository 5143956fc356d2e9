import { expect, test } from "vitest";
import { optimize } from "whilec";
import { EXTENSIONS } from "../../src/syntax/kinds.js";
import { generateSource, parseAny } from "../../src/testing/programs.js";
import { forDice } from "../support/properties.js";
import { mainProgramFor, seededMachine } from "../support/runs.js";

/** The summaries that a plugin is given, by procedure. */
function summariesOf(source) {
  const summaries = new Map();
  function run(program, { summaryOf }) {
    for (const { name } of program.procedures) summaries.set(name, summaryOf(name));
    return program;
  }
  optimize(source, {
    extensions: "all",
    passes: [{ name: "look", extensions: "all", wholeProgram: true, run }],
  });
  return summaries;
}

/** Runs a program, and returns what each call did, with the calls that it made in turn. */
function observedCalls(program, below) {
  const machine = seededMachine(program, below, () => did("output"));
  const records = new Map();
  const active = () => machine.calls.map((call) => records.get(call));
  const did = (effect) => {
    for (const { effects } of active()) effects.add(effect);
  };
  const withGlobal = (name, note) => machine.memoryOf(name) === machine.memory && active().forEach(note);
  const read = (name) => withGlobal(name, ({ reads, writes }) => writes.has(name) || reads.add(name));
  const before = (method, watch) => {
    const original = machine[method].bind(machine);
    machine[method] = (...values) => {
      watch(...values);
      return original(...values);
    };
  };

  machine.onCall = (call) =>
    records.set(call, {
      name: call.procedure.name,
      reads: new Set(),
      writes: new Set(),
      stores: new Set(),
      effects: new Set(),
    });
  before("variable", read);
  before("number", (node) => node.type === "Cell" && read(node.array));
  before("truth", (node) => node.type === "Nondet" && did("choice"));
  before("choose", () => did("choice"));
  before("read", () => did("input"));
  before("assign", (name) => withGlobal(name, ({ writes }) => writes.add(name)));
  before("writeCell", ({ array }) => withGlobal(array, ({ stores }) => stores.add(array)));
  before("simple", ({ type }) => type === "Halt" && did("halt"));
  before("leave", () => Object.assign(active().at(-1), { hasReturned: true }));

  const stop = machine.run(program);
  if (stop?.reason === "fault" && !stop.message.includes("no input left")) did("fault");
  // No run shows that a call never ends, but one that was stopped within a recursion might not.
  for (const [at, { procedure }] of machine.calls.entries())
    if (machine.calls.slice(at + 1).some((inner) => inner.procedure === procedure))
      active()[at].effects.add("divergence");
  return [...records.values()];
}

test("a summary covers all that each call reads, writes and does", () => {
  const seen = new Set();
  forDice(300, (below) => {
    const source = generateSource(
      below,
      EXTENSIONS.filter((name) => name === "procedures" || below(3) === 0),
    );
    const [program, summaries] = [parseAny(source), summariesOf(source)];
    for (let trial = 0; trial < 3; trial++) {
      for (const call of observedCalls(mainProgramFor(program, below)(program), below)) {
        const { reads, mayWrite, mustWrite, effects } = summaries.get(call.name);
        const covered = {
          reads: [call.reads, reads],
          mayWrite: [[...call.writes, ...call.stores], mayWrite],
          mustWrite: [call.hasReturned ? mustWrite : [], [...call.writes]],
          effects: [call.effects, effects.map((effect) => (effect === "bounds-check" ? "fault" : effect))],
        };
        for (const [part, [some, all]] of Object.entries(covered)) {
          for (const item of some) {
            seen.add(part === "effects" ? item : part);
            if (!all.includes(item))
              expect.fail(`"${part}" of ${call.name} is wrong about ${item} in\n${source}`);
          }
        }
      }
    }
  });
  expect([...seen].sort().join(" ")).toBe(
    "choice divergence fault halt input mayWrite mustWrite output reads",
  );
});
