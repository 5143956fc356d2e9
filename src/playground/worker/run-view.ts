import { liveness } from "../../analyses/liveness.js";
import type { Block } from "../../cfg/cfg.js";
import { lower } from "../../cfg/lower.js";
import type { PersistentSet } from "../../collections/set.js";
import {
  initialStateFrom,
  inputReaderFor,
  integerFrom,
  readCall,
  wordsIn,
} from "../../interpreter/initial-values.js";
import { type FinishedRun, runWithListener } from "../../interpreter/run.js";
import {
  type Change,
  finalStateOf,
  type InitialState,
  listResults,
  listState,
  memoryFor,
  showValue,
} from "../../interpreter/state.js";
import { liveOutOfProgram } from "../../pipeline/live-out.js";
import { blocksOf } from "../../report/procedures.js";
import { exampleCallIn, listArguments, listChanges, stepsOf } from "../../report/run-trace.js";
import { solveEachGraph } from "../../report/solved.js";
import type { Program } from "../../syntax/ast.js";
import { callGraphOf } from "../../syntax/call-graph.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { locator } from "../../syntax/locate.js";
import { globalsOf, usedLocalsOf, variablesOf } from "../../syntax/scope.js";
import { typesOf, typesWithin } from "../../syntax/variable-types.js";
import { clip } from "../../wording.js";
import { variableOf } from "../state-rows.js";
import type { StateRows, Views } from "../views.js";
import { rowsOf } from "./analysis-views.js";
import type { Session } from "./session.js";

/** The page records every step, and nobody would step through more than these. */
const MOST_STEPS = 5000;
const LONGEST_VALUE = 200;

function rowsAtStart(program: Program, start: InitialState): StateRows {
  const types = typesOf(program);
  const used = variablesOf(program);
  const values = listState(program, finalStateOf(program, memoryFor(start, types), types));
  const otherCells = [...types].flatMap(([name, { kind }]) =>
    kind === "array" ? { name: `${name}[…]`, value: "0" } : [],
  );
  return [...values, ...otherCells]
    .filter(({ name }) => used.has(variableOf(name)))
    .map(({ name, value }) => [name, value]);
}

function ownRowsOf(procedure: Procedure): StateRows {
  const types = typesWithin(procedure, new Map());
  return [...procedure.parameters, ...procedure.results, ...usedLocalsOf(procedure)].map((name) => [
    types.get(name)?.kind === "array" ? `${name}[…]` : name,
    showValue(0n, types.get(name)),
  ]);
}

/** What is live once a block's calls have returned. Unless it is only a call, it may still have operands to read. */
function liveOnReturn({ node, reads, writes }: Block, after: PersistentSet): PersistentSet {
  return node.type === "Call" ? after.minus(node.targets) : after.minus(writes).union(reads);
}

const clipped = (changes: readonly Change[]): Change[] =>
  changes.map(({ name, value }) => ({ name, value: clip(value, LONGEST_VALUE) }));

function endingOf({ status, message, line, results }: FinishedRun, callee: Procedure | undefined): string {
  if (status !== "done") return `Stopped on line ${line}: ${message}.`;
  if (callee === undefined || results === undefined) return "The program has ended.";
  const values = listChanges(clipped(listResults(callee, results)));
  return `${callee.name} has returned${values && `, with ${values}`}.`;
}

export function runView(session: Session): Views["run"] {
  const { source, dialect, liveOut, initial, input, choices, seed, call: callText } = session.work;
  return session.cached("run", [source, dialect, liveOut, initial, input, choices, seed, callText], () => {
    const rows = rowsOf(session);
    const { program, cfg } = session.parsed;
    const call = callText.trim() === "" ? undefined : readCall(callText, "Call");
    if (program.isLibrary && !call)
      throw new Error(`This file has no main program. Fill in a call, such as ${exampleCallIn(program)}.`);
    const callee = call && callGraphOf(program).procedure(call.name);
    const { names } = liveOutOfProgram(program, { option: session.liveOutOption, warn: () => {} });
    const graphs = solveEachGraph(liveness, { cfg, liveOut: names });
    const [before, after] = (["before", "after"] as const).map(
      (side) => graphs.flatMap(({ solution }) => solution[side]) as PersistentSet[],
    );
    const start = initialStateFrom(wordsIn(initial), program, "Initial values");
    const readInput = inputReaderFor(program);
    const steps: Views["run"]["steps"][number][] = [];
    const output: string[] = [];
    const options = {
      ...start,
      call,
      input: wordsIn(input).map((word) => readInput(word, "Input")),
      choices:
        choices.trim() === "" ? undefined : wordsIn(choices).map((word) => integerFrom(word, "Choices")),
      seed: seed.trim() === "" ? undefined : integerFrom(seed.trim(), "Seed"),
      maxSteps: MOST_STEPS,
      onPrint: (line: string) => void output.push(clip(line, LONGEST_VALUE)),
    };
    const listeners = stepsOf(lower(program), (step) =>
      steps.push({ ...step, changes: clipped(step.changes), lines: output.length }),
    );
    const result = runWithListener(program, options, ...listeners);
    const isDone = result.status === "done";
    const blocks = blocksOf(cfg);
    const locate = locator(program);
    const stoppedAt = blocks.findIndex(({ node }) => {
      const place = locate(node.origin?.start);
      return place?.line === result.line && place?.column === result.column;
    });
    return {
      rows: rows.map((row, index) => ({
        ...row,
        live: [...before[index]],
        liveOnReturn: [...liveOnReturn(blocks[index], after[index])],
      })),
      start: rowsAtStart(program, start),
      locals: (program.procedures ?? []).map((procedure) => [procedure.name, ownRowsOf(procedure)] as const),
      globals: [...globalsOf(program)],
      call: callee && { callee: callee.name, changes: clipped(listArguments(callee, call.arguments)) },
      liveAtEnd: [...(isDone ? names : before[stoppedAt])],
      stoppedIn: isDone
        ? undefined
        : cfg.procedures?.find((graph) => graph.blocks.includes(blocks[stoppedAt]))?.procedure?.name,
      steps,
      output,
      ending: endingOf(result, callee),
    };
  });
}
