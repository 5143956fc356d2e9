import { liveness } from "../../analyses/liveness.js";
import { solve } from "../../dataflow/analyze.js";
import { initialStateFrom, inputReaderFor, integerFrom, wordsIn } from "../../interpreter/initial-values.js";
import { runWithListener } from "../../interpreter/run.js";
import { finalStateOf, type InitialState, listState, memoryFor } from "../../interpreter/state.js";
import { liveOutOfProgram } from "../../pipeline/live-out.js";
import { stepsOf } from "../../report/run-trace.js";
import type { Program } from "../../syntax/ast.js";
import { locator } from "../../syntax/locate.js";
import { variablesOf } from "../../syntax/scope.js";
import { typesOf } from "../../syntax/variable-types.js";
import { clip } from "../../wording.js";
import { variableOf } from "../state-rows.js";
import type { Views } from "../views.js";
import { rowsOf } from "./analysis-views.js";
import type { Session } from "./session.js";

/** The page records every step, and nobody would step through more than these. */
const MOST_STEPS = 5000;
const LONGEST_VALUE = 200;

function rowsAtStart(program: Program, start: InitialState): Views["run"]["start"] {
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

export function runView(session: Session): Views["run"] {
  const { source, dialect, liveOut, initial, input, choices, seed } = session.work;
  return session.cached("run", [source, dialect, liveOut, initial, input, choices, seed], () => {
    const rows = rowsOf(session);
    const { program, cfg } = session.parsed;
    const { names } = liveOutOfProgram(program, { option: session.liveOut, warn: () => {} });
    const { before } = solve(liveness, { cfg, liveOut: names });
    const start = initialStateFrom(wordsIn(initial), program, "Initial values");
    const readInput = inputReaderFor(program);
    const steps: Views["run"]["steps"][number][] = [];
    const output: string[] = [];
    const options = {
      ...start,
      input: wordsIn(input).map((word) => readInput(word, "Input")),
      choices:
        choices.trim() === "" ? undefined : wordsIn(choices).map((word) => integerFrom(word, "Choices")),
      seed: seed.trim() === "" ? undefined : integerFrom(seed.trim(), "Seed"),
      maxSteps: MOST_STEPS,
      onPrint: (line: string) => void output.push(clip(line, LONGEST_VALUE)),
    };
    const record = stepsOf(cfg, (step) =>
      steps.push({
        ...step,
        changes: step.changes.map(({ name, value }) => ({ name, value: clip(value, LONGEST_VALUE) })),
        lines: output.length,
      }),
    );
    const { status, message, line, column } = runWithListener(program, options, record);
    const locate = locator(program);
    const stoppedAt = cfg.blocks.findIndex(({ node }) => {
      const place = locate(node.origin?.start);
      return place?.line === line && place?.column === column;
    });
    return {
      rows: rows.map((row, index) => ({ ...row, live: [...before[index]] })),
      start: rowsAtStart(program, start),
      liveAtEnd: [...(status === "done" ? names : before[stoppedAt])],
      steps,
      output,
      ending: status === "done" ? "The program has ended." : `Stopped on line ${line}: ${message}.`,
    };
  });
}
