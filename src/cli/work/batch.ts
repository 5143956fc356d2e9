import { isWhilecError, messageOf, WhilecError } from "../../error.js";
import { type Decoded, encode } from "../../files/encoding.js";
import type { Input, Inputs } from "../../files/find.js";
import { realPath } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import type { Program } from "../../syntax/ast.js";
import type { KeptSpan } from "../../syntax/edit/keep-layout.js";
import { isSameProgram, parseLike } from "../../syntax/edit/reads-back.js";
import { MAX_BYTES } from "../../syntax/limits.js";
import { count } from "../../wording.js";
import { type ExitCode, worst } from "../arguments/command.js";
import { reportError } from "../terminal/messages.js";
import { stderr, stdout } from "../terminal/streams.js";
import { type DestinationFlags, planDestinations } from "./destinations.js";
import { tuneForWork } from "./engine.js";
import { show, showJson, summary } from "./show.js";
import { type Reading, Subject } from "./subject.js";

// What `optimize` and `format` share: many files in, and each result to the place that the flags name.

export interface Transformed {
  readonly program: Program;
  readonly code: string;
  readonly kept?: readonly KeptSpan[];
  /** `--write` and `--diff` leave alone a file that this is false for. */
  readonly changed: boolean;
  /** What `--check` lists, one line each. */
  readonly findings: readonly string[];
  /** What `--format json` says. */
  readonly json?: object | undefined;
}

export interface Batch {
  readonly inputs: Inputs;
  readonly flags: DestinationFlags;
  readonly reading: Reading;
  readonly asJson?: boolean;
  transform(subject: Subject): Promise<Transformed>;
}

export interface Item {
  readonly input: Input;
  readonly subject: Subject;
  result?: Omit<Transformed, "program">;
  error?: unknown;
}

const PROGRESS_AFTER = 500;

/** Works on every file before it writes any, because a pass that fails on one is suspect on all. */
export async function runBatch(batch: Batch): Promise<ExitCode> {
  const { inputs, flags } = batch;
  const destinations = planDestinations(inputs, flags);
  const items: Item[] = inputs.files.map((input) => ({
    input,
    subject: new Subject(input.path, batch.reading, input.name),
  }));
  const start = Date.now();
  let exitCode: ExitCode = 0;

  async function each(verb: string, work: (item: Item) => Promise<void>): Promise<void> {
    for (const [index, item] of items.entries()) {
      if (item.error !== undefined) continue;
      if (!inputs.isSingle && Date.now() - start > PROGRESS_AFTER) {
        stderr.progress(`${verb} ${index + 1}/${items.length}`);
      }
      try {
        await work(item);
      } catch (error) {
        item.error = error ?? "failed";
      }
      await item.subject.reportWarnings();
      if (item.error !== undefined) {
        exitCode = worst(exitCode, await reportError(item.error, item.subject));
      }
    }
    stderr.progress("");
  }

  await each("reading", async (item) => {
    if (item.input.error) throw item.input.error;
    const { text } = await item.subject.read();
    if (item.input.isIgnored) {
      item.result = { code: text, changed: false, findings: [], json: { code: text, changed: false } };
      return;
    }
    tuneForWork(items.length, text.length);
    const { program, ...result } = await batch.transform(item.subject);
    if (destinations.has(item.input) && result.code !== text) {
      checkReadable(result.code, program);
    }
    item.result = result;
  });
  if (
    items.some(({ error }) => isWhilecError(error) && (error.kind === "pass" || error.kind === "difference"))
  ) {
    if (!inputs.isSingle) {
      stderr.line(`${count(items.length, "file")}: nothing was written, because a pass went wrong`);
    }
    if (batch.asJson)
      showJson(
        items.filter(({ error }) => error !== undefined),
        inputs.isSingle,
      );
    return exitCode;
  }
  if (destinations.size > 0) {
    await each("writing", (item) => save(item, destinations.get(item.input) as string, flags));
  }

  const done = items.filter((item) => item.error === undefined);
  const changed = done.filter((item) => item.result?.changed).length;
  if (batch.asJson) showJson(items, inputs.isSingle);
  else for (const item of done) await show(item, batch, destinations.size > 0);
  if (!inputs.isSingle) {
    stderr.line(summary(items.length, changed, items.length - done.length, destinations.size > 0));
  }
  return worst(exitCode, flags.check && changed > 0 ? 1 : 0);
}

function checkReadable(code: string, program: Program): void {
  try {
    if (!isSameProgram(parseLike(code, program), program))
      throw new Error("it reads back as another program");
  } catch (error) {
    throw new WhilecError(
      "input",
      `the result was not written, because whilec could not read it again: ${messageOf(error)}`,
    );
  }
}

async function save({ subject, result }: Item, target: string, flags: DestinationFlags): Promise<void> {
  const isInPlace = flags.write || realPath(target) === realPath(subject.path);
  if (result === undefined || (isInPlace && !result.changed)) return;
  const bytes = await encode(result.code, subject.source as Decoded, result.kept);
  if (bytes.length > MAX_BYTES) {
    throw new WhilecError(
      "input",
      "the result was not written, because it is larger than the limit of 16 MiB",
    );
  }
  stdout.flush();
  writeFile(target, bytes);
}
