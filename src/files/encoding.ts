import { isUtf8 } from "node:buffer";
import { WhilecError } from "../error.js";
import { Lines } from "../syntax/lines.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A byte-order mark stays in the text, as U+FEFF, and so comes back when the text is encoded. */
export async function decode(bytes: Buffer): Promise<{ text: string; encoding: Encoding }> {
  const encoding = detect(bytes);
  const text = await decodeAs(bytes, encoding);
  if (looksBinary(text, encoding)) {
    throw new WhilecError("input", "this is a binary file, not a While program");
  }
  // What could not be written back as it was must not be read either.
  const isWhole = encoding === "utf-8" ? isUtf8(bytes) : text.isWellFormed();
  if (!isWhole || (encoding.startsWith("utf-16") && bytes.length % 2 === 1)) {
    const before = withPlainLineEnds(text.toWellFormed().split("\ufffd", 1)[0]);
    throw new WhilecError(
      "input",
      `the file is marked as ${encoding.toUpperCase()}, but this character is damaged`,
      new Lines(before).positionOf(before.length),
    );
  }
  return { text, encoding };
}

export async function encode(text: string, encoding: Encoding): Promise<Buffer> {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const table = await windows1252();
  return Buffer.from(
    Array.from(text, (character) => {
      const byte = character < "\x80" ? character.charCodeAt(0) : table.indexOf(character);
      if (byte >= 0) return byte;
      throw new WhilecError(
        "input",
        `the result holds "${character}", which Windows-1252 lacks: save the file as UTF-8`,
      );
    }),
  );
}

function detect(bytes: Buffer): Encoding {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000" || head === "0000feff") {
    throw new WhilecError("input", "the file is in UTF-32, which is not supported: save it as UTF-8");
  }
  if (head.startsWith("efbbbf")) return "utf-8";
  if (head.startsWith("fffe")) return "utf-16le";
  if (head.startsWith("feff")) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters, all on one side.
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return isUtf8(bytes) ? "utf-8" : "windows-1252";
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 32) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

async function decodeAs(bytes: Buffer, encoding: Encoding): Promise<string> {
  if (encoding === "utf-8") return bytes.toString();
  if (encoding === "windows-1252") {
    const table = await windows1252();
    return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => table[byte.charCodeAt(0)]);
  }
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
}

let table1252: string | undefined;

/** The character for each byte. The five unassigned bytes stand for themselves, so that none is lost. */
async function windows1252(): Promise<string> {
  // Node 20's TextDecoder reads this encoding as Latin-1.
  table1252 ??= (await import("iconv-lite")).default
    .decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "windows-1252")
    .replace(/\ufffd/g, (_, byte: number) => String.fromCharCode(byte));
  return table1252;
}

function looksBinary(text: string, encoding: Encoding): boolean {
  if (text.includes("\0")) return true;
  const sample = text.slice(0, 4096);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what text files lack
  const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(1, sample.length / (encoding === "utf-8" ? 10 : 50));
}
