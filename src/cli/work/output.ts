import { usageError } from "../../error.js";
import { realPath, STANDARD } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import { stdout } from "../terminal/streams.js";

/** Sends a result where `-o` says. */
export function writeResult(output: string | undefined, pieces: Iterable<string>): void {
  if (output === undefined || output === STANDARD) stdout.writeAll(pieces);
  else {
    stdout.flush();
    writeFile(output, Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))));
  }
}

export function refuseToOverwrite(
  flag: string,
  output: string | undefined,
  protectedPath: string | undefined,
): void {
  if (
    output === undefined ||
    protectedPath === undefined ||
    output === STANDARD ||
    protectedPath === STANDARD
  )
    return;
  if (realPath(output) === realPath(protectedPath))
    throw usageError(`${flag} would overwrite ${protectedPath}`);
}

/**
 * Refuses an output name such as `x.png` or `x.pdf`: the file would hold text, which no viewer of that format
 * opens.
 */
export function refuseOtherFormats(flag: string, output: string | undefined, offer: string): void {
  const [, kind] =
    /\.(png|jpe?g|gif|webp|avif|bmp|tiff?|pdf|e?ps|docx?|pptx?|xlsx?|od[tps])$/i.exec(output ?? "") ?? [];
  if (kind !== undefined) throw usageError(`${flag} cannot write ${kind.toUpperCase()}: ${offer}`);
}

/** The format that the extension of the output's name stands for. */
export function formatImpliedBy<Format>(
  output: string | undefined,
  byExtension: Readonly<Record<string, Format>>,
): Format | undefined {
  return Object.entries(byExtension).find(([end]) => output?.toLowerCase().endsWith(`.${end}`))?.[1];
}
