import { liveness } from "../../analyses/liveness.js";
import { solve } from "../../dataflow/analyze.js";
import { initialStateFrom, inputReaderFor, wordsIn } from "../../interpreter/initial-values.js";
import { runWithListener } from "../../interpreter/run.js";
import { liveOutOfProgram } from "../../pipeline/live-out.js";
import { stepsOf } from "../../report/run-trace.js";
import { locator } from "../../syntax/locate.js";
import { variablesOf } from "../../syntax/walk.js";
import { clip } from "../../wording.js";
import type { Views } from "../views.js";
import { rowsOf } from "./analysis-views.js";
import type { Session } from "./session.js";

/** The page records every step, and nobody would step through more than these. */
const MOST_STEPS = 5000;
const LONGEST_VALUE = 200;

export function runView(session: Session): Views["run"] {
  const { source, dialect, liveOut, initial, input } = session.work;
  return session.cached("run", [source, dialect, liveOut, initial, input], () => {
    const rows = rowsOf(session);
    const { program, cfg } = session.parsed;
    const { names } = liveOutOfProgram(program, { option: session.liveOut, warn: () => {} });
    const { before } = solve(liveness, { cfg, liveOut: names });
    const state = new Map(
      Object.entries(initialStateFrom(wordsIn(initial), program, "Initial values").state),
    );
    const steps: Views["run"]["steps"][number][] = [];
    const output: string[] = [];
    const options = {
      state: Object.fromEntries(state),
      input: wordsIn(input).map((word) => inputReaderFor(program)(word, "Input")),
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
      start: [...variablesOf(program)].sort().map((name) => [name, `${state.get(name) ?? 0n}`] as const),
      liveAtEnd: [...(status === "done" ? names : before[stoppedAt])],
      steps,
      output,
      ending: status === "done" ? "The program has ended." : `Stopped on line ${line}: ${message}.`,
    };
  });
}
