import { usageError } from "../../error.js";
import { readChunk } from "../../files/read.js";
import { MAX_BYTES } from "../../syntax/limits.js";
import { stdout } from "./streams.js";

/** The numbers on standard input, between spaces or commas. It reads only when the program asks. */
export function* integersFromStdin(valueFrom: (word: string, where: string) => bigint): Generator<bigint> {
  const decoder = new TextDecoder();
  let unfinished = "";
  for (let atEnd = false; !atEnd; ) {
    // A prompt must show before the program waits for its answer.
    stdout.flush();
    const chunk = readChunk(0);
    atEnd = chunk.length === 0;
    const words = decoder.decode(chunk, { stream: !atEnd }).split(/[\s,]+/);
    words[0] = unfinished + words[0];
    unfinished = atEnd ? "" : (words.pop() as string);
    if (unfinished.length > MAX_BYTES) {
      throw usageError("standard input: a number is longer than 16 MiB");
    }
    for (const word of words) if (word !== "") yield valueFrom(word, "standard input");
  }
}
