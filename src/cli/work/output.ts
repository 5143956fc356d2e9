import { realPath, STANDARD } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import { usageError } from "../arguments/command.js";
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
  precious: string | undefined,
): void {
  if (output === undefined || precious === undefined || output === STANDARD || precious === STANDARD) return;
  if (realPath(output) === realPath(precious)) throw usageError(`${flag} would overwrite ${precious}`);
}

/** Refuses a name that promises a picture or a document, which would get text that no viewer opens. */
export function refuseOtherFormats(flag: string, output: string | undefined, offer: string): void {
  const [, kind] =
    /\.(png|jpe?g|gif|webp|avif|bmp|tiff?|pdf|e?ps|docx?|pptx?|xlsx?|od[tps])$/i.exec(output ?? "") ?? [];
  if (kind !== undefined) throw usageError(`${flag} cannot write ${kind.toUpperCase()}: ${offer}`);
}
