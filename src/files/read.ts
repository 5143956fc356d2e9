import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { WhilecError } from "../error.js";
import { MAX_BYTES, TOO_LARGE } from "../syntax/limits.js";
import { whenReady } from "./descriptors.js";
import { type Decoded, decode } from "./encoding.js";
import { STANDARD } from "./paths.js";
import { codeOf, fileError } from "./system-errors.js";

/** Reads a file, or standard input for `-`. */
export function readText(path: string, encoding: string | undefined): Promise<Decoded> {
  return decode(readBytes(path), encoding);
}

/** The next bytes of an open file; none at its end. */
export function readChunk(descriptor: number, size = 64 * 1024): Buffer {
  const chunk = Buffer.allocUnsafe(size);
  try {
    return chunk.subarray(
      0,
      whenReady(() => readSync(descriptor, chunk)),
    );
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === "EOF") return chunk.subarray(0, 0);
    throw fileError("read it", error);
  }
}

/** Reads in pieces, because a pipe or a device does not tell its size and may never end. */
function readBytes(path: string): Buffer {
  let descriptor = 0;
  try {
    if (path !== STANDARD) descriptor = openSync(path, "r");
    const stats = fstatSync(descriptor);
    const size = stats.isFile() ? stats.size : 0;
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= MAX_BYTES; ) {
      // Asks for one byte more than the file's size, so that a short read shows that it has not grown.
      const chunk = readChunk(descriptor, size > total ? size - total + 1 : undefined);
      total += chunk.length;
      chunks.push(size > 0 ? chunk : Buffer.from(chunk));
      if (chunk.length === 0 || total === size) {
        return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      }
    }
    throw new WhilecError("input", TOO_LARGE);
  } catch (error) {
    throw fileError("read it", error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
