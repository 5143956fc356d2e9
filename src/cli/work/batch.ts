import { isWhilecError, messageOf, WhilecError } from "../../error.js";
import { type Decoded, encode } from "../../files/encoding.js";
import type { Inputs } from "../../files/find.js";
import { realPath } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import type { Program } from "../../syntax/ast.js";
import { isSameProgram, parseLike } from "../../syntax/edit/reads-back.js";
import { MAX_BYTES } from "../../syntax/limits.js";
import { count } from "../../wording.js";
import { type ExitCode, worst } from "../arguments/command.js";
import { reportError } from "../terminal/messages.js";
import { stderr, stdout } from "../terminal/streams.js";
import type { BatchItem, Transformed } from "./batch-item.js";
import { showJson, showResult, summaryLine } from "./batch-output.js";
import { type DestinationFlags, planDestinations } from "./destinations.js";
import { type ReadOptions, SourceFile } from "./source-file.js";
import { tuneV8 } from "./v8-tuning.js";

// What `optimize` and `format` share: many files in, and each result to the place that the flags name.

export interface Batch {
  readonly inputs: Inputs;
  readonly flags: DestinationFlags;
  readonly reading: ReadOptions;
  readonly asJson?: boolean;
  transform(file: SourceFile): Promise<Transformed>;
}

const PROGRESS_AFTER = 500;

/** Works on every file before it writes any, because a pass that fails on one is suspect on all. */
export async function runBatch(batch: Batch): Promise<ExitCode> {
  const { inputs, flags } = batch;
  const destinations = planDestinations(inputs, flags);
  const items: BatchItem[] = inputs.files.map((input) => ({
    input,
    file: new SourceFile(input.path, batch.reading, input.name),
  }));
  const start = Date.now();
  let exitCode: ExitCode = 0;

  async function each(verb: string, work: (item: BatchItem) => Promise<void>): Promise<void> {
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
      await item.file.reportWarnings();
      if (item.error !== undefined) {
        exitCode = worst(exitCode, await reportError(item.error, item.file));
      }
    }
    stderr.progress("");
  }

  await each("reading", async (item) => {
    if (item.input.error) throw item.input.error;
    const { text } = await item.file.read();
    if (item.input.isIgnored) {
      item.result = { code: text, changed: false, findings: [], json: { code: text, changed: false } };
      return;
    }
    tuneV8(items.length, text.length);
    const { program, ...result } = await batch.transform(item.file);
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
  else for (const item of done) await showResult(item, flags, inputs, destinations.size > 0);
  if (!inputs.isSingle) {
    stderr.line(summaryLine(items.length, changed, items.length - done.length, destinations.size > 0));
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

async function save({ file, result }: BatchItem, target: string, flags: DestinationFlags): Promise<void> {
  const isInPlace = flags.write || realPath(target) === realPath(file.path);
  if (result === undefined || (isInPlace && !result.changed)) return;
  const bytes = await encode(result.code, file.source as Decoded, result.kept);
  if (bytes.length > MAX_BYTES) {
    throw new WhilecError(
      "input",
      "the result was not written, because it is larger than the limit of 16 MiB",
    );
  }
  stdout.flush();
  writeFile(target, bytes);
}
