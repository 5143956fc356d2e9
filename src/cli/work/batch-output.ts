import { type Decoded, encode } from "../../files/encoding.js";
import type { Inputs } from "../../files/find.js";
import { count, withCommas } from "../../wording.js";
import { stdout } from "../terminal/streams.js";
import type { BatchItem, Transformed } from "./batch-item.js";
import type { DestinationFlags } from "./destinations.js";
import type { SourceFile } from "./source-file.js";

// What a batch puts on standard output.

export async function showResult(
  { file, result }: BatchItem,
  flags: DestinationFlags,
  inputs: Inputs,
  isSaved: boolean,
): Promise<void> {
  const { encoding } = file.source as Decoded;
  if (result === undefined) return;
  if (flags.diff) {
    if (result.changed) await showDiff(file, result);
  } else if (flags.check) {
    stdout.writeAll(result.findings.map((finding) => `${finding}\n`));
  } else if (!isSaved) {
    // Standard output is always UTF-8, and a byte-order mark belongs only at the start of a file.
    const keepsMark = inputs.isSingle && encoding === "utf-8" && !stdout.isTerminal;
    if (!inputs.isSingle) stdout.write(`// ==> ${file.name} <==\n`);
    stdout.write(keepsMark ? result.code : result.code.replace(/^\ufeff/, ""));
  }
}

/** `patch` compares bytes, so a diff that goes to a program is in the file's own encoding. */
async function showDiff(file: SourceFile, { code, kept }: Pick<Transformed, "code" | "kept">): Promise<void> {
  const source = file.source as Decoded;
  const { text, encoding } = source;
  const { diffHeader, unifiedDiff } = await import("../../report/diff.js");
  const obstacle = /^(utf-?(16|32)|ucs)/i.test(encoding)
    ? "is in UTF-16 or UTF-32"
    : /\r(?!\n)/.test(text) && "ends lines with CR alone";
  stdout.write(diffHeader(file.name, stdout.palette));
  if (stdout.isTerminal) return stdout.write(unifiedDiff(text, code, stdout.palette));
  if (obstacle) {
    stdout.write(unifiedDiff(text, code, stdout.palette));
    file.warn({ message: `this diff can be read but not applied, as the file ${obstacle}: use --write` });
    return file.reportWarnings();
  }
  // Latin-1 has one character for each byte.
  const [before, after] = [source.bytes, await encode(code, source, kept)].map((bytes) =>
    bytes.toString("latin1"),
  );
  stdout.writeBytes(Buffer.from(unifiedDiff(before, after, stdout.palette), "latin1"));
}

export function showJson(items: readonly BatchItem[], isSingle: boolean): void {
  const entries = items.map(
    ({ file, result, failure }) => failure?.json ?? { file: file.name, ...result?.json },
  );
  stdout.write(`${JSON.stringify(isSingle ? entries[0] : entries, null, 2)}\n`);
}

export function summaryLine(total: number, changed: number, failed: number, isSaved: boolean): string {
  const parts = [
    `${withCommas(changed)} ${isSaved ? "changed" : "to change"}`,
    `${withCommas(total - changed - failed)} unchanged`,
  ];
  return `${count(total, "file")}: ${[...parts, ...(failed > 0 ? [`${withCommas(failed)} failed`] : [])].join(", ")}`;
}
