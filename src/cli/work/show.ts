import { type Decoded, encode } from "../../files/encoding.js";
import { count, withCommas } from "../../wording.js";
import { stdout } from "../terminal/streams.js";
import type { Batch, Item, Transformed } from "./batch.js";
import type { Subject } from "./subject.js";

// What a batch puts on standard output.

export async function show(
  { subject, result }: Item,
  { flags, inputs }: Batch,
  isSaved: boolean,
): Promise<void> {
  const { encoding } = subject.source as Decoded;
  if (result === undefined) return;
  if (flags.diff) {
    if (result.changed) await showDiff(subject, result);
  } else if (flags.check) {
    stdout.writeAll(result.findings.map((finding) => `${finding}\n`));
  } else if (!isSaved) {
    // Standard output is always UTF-8, and a mark belongs only at the start of a file.
    const keepsMark = inputs.isSingle && encoding === "utf-8" && !stdout.isTerminal;
    if (!inputs.isSingle) stdout.write(`// ==> ${subject.name} <==\n`);
    stdout.write(keepsMark ? result.code : result.code.replace(/^\ufeff/, ""));
  }
}

/** `patch` compares bytes, so a diff that goes to a program is in the file's own encoding. */
async function showDiff(subject: Subject, { code, kept }: Pick<Transformed, "code" | "kept">): Promise<void> {
  const source = subject.source as Decoded;
  const { text, encoding } = source;
  const { diffHeader, unifiedDiff } = await import("../../report/diff.js");
  const obstacle = /^(utf-?(16|32)|ucs)/i.test(encoding)
    ? "is in UTF-16 or UTF-32"
    : /\r(?!\n)/.test(text) && "ends lines with CR alone";
  stdout.write(diffHeader(subject.name, stdout.palette));
  if (stdout.isTerminal) return stdout.write(unifiedDiff(text, code, stdout.palette));
  if (obstacle) {
    stdout.write(unifiedDiff(text, code, stdout.palette));
    subject.warn({ message: `this diff can be read but not applied, as the file ${obstacle}: use --write` });
    return subject.reportWarnings();
  }
  // Latin-1 has one character for each byte.
  const [before, after] = [source.bytes, await encode(code, source, kept)].map((bytes) =>
    bytes.toString("latin1"),
  );
  stdout.writeBytes(Buffer.from(unifiedDiff(before, after, stdout.palette), "latin1"));
}

export function showJson(items: readonly Item[], isSingle: boolean): void {
  const entries = items.map(({ subject, result, error }) =>
    error === undefined ? { file: subject.name, ...result?.json } : subject.failureAsJson(error),
  );
  stdout.write(`${JSON.stringify(isSingle ? entries[0] : entries, null, 2)}\n`);
}

export function summary(total: number, changed: number, failed: number, isSaved: boolean): string {
  const parts = [
    `${withCommas(changed)} ${isSaved ? "changed" : "to change"}`,
    `${withCommas(total - changed - failed)} unchanged`,
  ];
  return `${count(total, "file")}: ${[...parts, ...(failed > 0 ? [`${withCommas(failed)} failed`] : [])].join(", ")}`;
}
