import { realPath, STANDARD } from "../../files/paths.js";
import { writeFile } from "../../files/write.js";
import { usageError } from "../arguments/command.js";
import { stdout } from "../terminal/streams.js";

/** Sends a result where `-o` says. */
export function writeResult(output: string | undefined, pieces: Iterable<string>): void {
  if (output === undefined || output === STANDARD) stdout.writeAll(pieces);
  else writeFile(output, Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece))));
}

export function refuseToOverwrite(
  flag: string,
  output: string | undefined,
  precious: string | undefined,
): void {
  if (output === undefined || precious === undefined || output === STANDARD || precious === STANDARD) return;
  if (realPath(output) === realPath(precious)) throw usageError(`${flag} would overwrite ${precious}`);
}
