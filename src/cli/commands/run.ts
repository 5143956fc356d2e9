import { lower } from "../../cfg/lower.js";
import { WhilecError } from "../../error.js";
import { STANDARD } from "../../files/paths.js";
import {
  initialStateFrom,
  inputReaderFor,
  integerFrom,
  readCall,
  truthFrom,
} from "../../interpreter/initial-values.js";
import { type FinishedRun, runWithListener } from "../../interpreter/run.js";
import type { Change } from "../../interpreter/state.js";
import { listResults, listState, type PlainState } from "../../interpreter/state.js";
import { escapeControls } from "../../report/escape.js";
import { exampleCallIn, listChanges, stepsOf, traceLines } from "../../report/run-trace.js";
import type { Program } from "../../syntax/ast.js";
import { build } from "../../syntax/builders.js";
import { callGraphOf, prints } from "../../syntax/call-graph.js";
import { globalsOf, variablesOf } from "../../syntax/scope.js";
import { didYouMean, someOf } from "../../wording.js";
import { defineCommand, flag } from "../arguments/command.js";
import { CONFIG_FLAGS, READING_FLAGS } from "../arguments/flags.js";
import { loadSettings } from "../project/project.js";
import { readingOf } from "../project/settings.js";
import { place, report } from "../terminal/messages.js";
import { integersFromStdin } from "../terminal/stdin-integers.js";
import { stderr, stdout } from "../terminal/streams.js";
import { SourceFile } from "../work/source-file.js";

/** Ends a run whose output nobody reads any more. */
const OUTPUT_CLOSED = Symbol("the reader left");

export default defineCommand({
  syntax: "run [file]",
  description: "Run a program; if it has no print, show its final state",
  flags: {
    set: flag.list("--set <values>", "Initial values, as in x=1,b=true,a[0]=3; all else starts at 0"),
    input: flag.list("--input <numbers>", "What read takes, as in 3,4 (default: standard input)", {
      mayBeEmpty: true,
    }),
    call: flag.text("--call <call>", "Run one procedure in place of the main program, as in 'f(3, 4)'"),
    seed: flag.text("--seed <n>", "Make the choices at random, from this seed (default: 1)"),
    choices: flag.list(
      "--choices <numbers>",
      "What the first choices take, as in 3,1; then 0, or from --seed",
      {
        mayBeEmpty: true,
      },
    ),
    maxSteps: flag.integer("--max-steps <n>", "Stop after so many blocks (default: 10000000)"),
    trace: flag.toggle("--trace", "Show each step: its block, its label and what it changed"),
    format: flag.choice("--format <name>", "What to print", ["text", "json"]),
    ...READING_FLAGS,
    ...CONFIG_FLAGS,
  },
  examples: [
    "whilec run program.while --set n=5",
    "whilec run program.while --input 12,18 --format json",
    "whilec run program.while --set 'a[0]=3' --seed 7",
    "whilec run library.while --call 'gcd(12, 18)'",
    "echo 12 18 | whilec run program.while",
  ],
  async run([path = STANDARD], flags) {
    const seed = flags.seed === undefined ? undefined : integerFrom(flags.seed, "--seed");
    const choices = flags.choices?.map((word) => truthFrom(word, "--choices"));
    const call = flags.call === undefined ? undefined : readCall(flags.call, "--call");
    const file = new SourceFile(path, await readingOf(await loadSettings(flags), flags));
    let program: Program;
    try {
      program = await file.parse();
    } catch (error) {
      return file.reportFailure(flags.format, error);
    }
    // These need the program's types, but a mistake in them is not the file's.
    const initial = initialStateFrom(flags.set ?? [], program, "--set");
    const callee = call && callGraphOf(program).procedure(call.name);
    if (program.isLibrary && !call)
      throw new WhilecError(
        "usage",
        `${place(path)} has no main program: run a procedure, as in --call '${exampleCallIn(program)}'`,
      );
    const valueFrom = inputReaderFor(program);
    const input =
      flags.input?.map((word) => valueFrom(word, "--input")) ??
      (path === STANDARD ? [] : integersFromStdin(valueFrom));
    return file.attempt(flags.format, async () => {
      const known = variablesOf(program);
      for (const name of Object.keys({ ...initial.state, ...initial.arrays }).filter(
        (name) => !known.has(name),
      )) {
        file.warn({
          message: `--set names "${name}", which is not in this program.${didYouMean(name, known)}`,
        });
      }
      await file.reportWarnings();

      const [listener, onCall] = flags.trace ? tracer(program, initial, call) : [];
      let result: FinishedRun;
      try {
        result = runWithListener(
          program,
          {
            ...initial,
            input,
            call,
            seed,
            choices,
            maxSteps: flags.maxSteps,
            onPrint: flags.format === "json" ? undefined : printLine,
          },
          listener,
          onCall,
        );
      } catch (thrown) {
        if (thrown === OUTPUT_CLOSED) return 0;
        throw thrown;
      }
      const { status, unset } = result;
      const results = callee && result.results && listResults(callee, result.results);
      if (flags.format === "json") stdout.write(`${asJson(program, result, results)}\n`);
      else if (status === "done") {
        const state = finalStateToShow(program, result, callee?.name);
        stdout.writeAll([...(results ?? []), ...state].map(({ name, value }) => `${name} = ${value}\n`));
      }

      if (unset.length > 0) file.warn({ message: describeUnset(unset) });
      await file.reportWarnings();
      if (status === "done") return 0;
      await report("error", { ...result, message: `${result.message}${hintFor(`${result.message}`)}` }, file);
      return 1;
    });
  },
});

function asJson(
  program: Program,
  { status, output, finalState }: FinishedRun,
  results?: readonly Change[],
): string {
  const { state, arrays } = finalState();
  const values = Object.fromEntries(listState(program, { state }).map(({ name, value }) => [name, value]));
  const asText = (_: string, value: unknown): unknown => (typeof value === "bigint" ? `${value}` : value);
  return JSON.stringify(
    { status, output, state: values, arrays, results: results?.map(({ value }) => value) },
    asText,
    2,
  );
}

/** What may print shows only that. After one call, the rest of the main program's variables say nothing. */
function finalStateToShow(
  program: Program,
  { finalState }: FinishedRun,
  callee: string | undefined,
): Change[] {
  if (callee === undefined) return prints(program) ? [] : listState(program, finalState());
  const mayPrint = prints({ ...program, isLibrary: false, body: [build.call(callee)] });
  return mayPrint ? [] : listState(program, globalsIn(program, finalState()));
}

function globalsIn(program: Program, { state, arrays = {} }: PlainState): PlainState {
  const globals = globalsOf(program);
  const shared = <T>(all: Readonly<Record<string, T>>) =>
    Object.fromEntries(Object.entries(all).filter(([name]) => globals.has(name)));
  return { state: shared(state), arrays: shared(arrays) };
}

/** Like all commentary, the trace goes to standard error. */
function tracer(
  program: Program,
  initial: PlainState,
  call: ReturnType<typeof readCall> | undefined,
): ReturnType<typeof stepsOf> {
  const cfg = lower(program);
  const lineOf = traceLines(cfg);
  stderr.line(`  start: [${listChanges(listState(program, initial))}]`);
  if (call) stderr.line(escapeControls(`⇒ call ${call.name}(${call.arguments.join(", ")})`));
  return stepsOf(cfg, (step) => {
    stderr.line(escapeControls(lineOf(step)));
    stdout.flush();
    if (stderr.isClosed) throw OUTPUT_CLOSED;
  });
}

function printLine(line: string): void {
  stdout.write(`${line}\n`);
  if (stdout.isClosed) throw OUTPUT_CLOSED;
}

function describeUnset(names: readonly string[]): string {
  const [verb, pronoun] = names.length === 1 ? ["is", "it starts"] : ["are", "they start"];
  return `${someOf([...names].sort())} ${verb} read before being set, so ${pronoun} at 0: choose values with --set`;
}

function hintFor(message: string): string {
  if (message.startsWith("still running")) return ": raise it with --max-steps";
  return message.startsWith("there is no input") ? ": give more with --input" : "";
}
