import { isUtf8 } from "node:buffer";
import { type Position, type Warning, WhilecError } from "../error.js";
import type { KeptSpan } from "../syntax/edit/keep-layout.js";
import { LineIndex } from "../syntax/line-index.js";
import { withPlainLineEnds } from "../syntax/parse/parse.js";
import { clip } from "../wording.js";
import { encodeLike } from "./variant-codes.js";
import { firstForeignWord } from "./western.js";

export interface Decoded {
  /** A byte-order mark stays in the text, as U+FEFF, and so comes back when the text is encoded. */
  readonly text: string;
  readonly encoding: string;
  readonly bytes: Buffer;
  /** Present if the encoding is a doubtful guess. */
  readonly doubt?: Warning | undefined;
}

const BUILT_IN_ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252"];

/** A byte-order mark decides, then the encoding that the user `named`, then a guess. */
export async function decode(bytes: Buffer, named?: string): Promise<Decoded> {
  const asked = named === undefined ? undefined : await checkEncoding(named);
  const encoding = asked?.startsWith("utf-32") ? asked : (byteOrderMarkOf(bytes) ?? asked ?? guess(bytes));
  const text = await decodeAs(bytes, encoding);
  if (looksBinary(text, encoding)) {
    throw new WhilecError("input", "this is a binary file, not text");
  }
  // A file that could not be written back byte for byte is refused.
  if (isDamaged(bytes, text, encoding)) {
    const name = encoding.toUpperCase();
    throw new WhilecError(
      "input",
      encoding === asked
        ? `this character is not valid ${name}: is --encoding right?`
        : `the file is marked as ${name}, but this character is damaged`,
      positionAfter(text.toWellFormed().split("\ufffd", 1)[0]),
    );
  }
  return {
    text,
    encoding,
    bytes,
    doubt: asked === undefined && encoding === "windows-1252" ? doubtAbout(text) : undefined,
  };
}

/** Encodes a text that was made from `source`. What is `kept` of the source keeps its bytes. */
export async function encode(text: string, source: Decoded, kept: readonly KeptSpan[] = []): Promise<Buffer> {
  const { encoding } = source;
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  const table = encoding === "windows-1252" ? await windows1252() : undefined;
  const bytes = table
    ? Buffer.from(Array.from(text, (character) => Math.max(0, table.indexOf(character))))
    : await encodeWithLibrary(text, source, kept);
  const again = await decodeAs(bytes, encoding);
  if (again === text) return bytes;
  const lacking = [...text].find((character) => !again.includes(character));
  throw new WhilecError(
    "input",
    `the result holds "${lacking}", which ${encoding} lacks: save the file as UTF-8`,
  );
}

async function encodeWithLibrary(text: string, source: Decoded, kept: readonly KeptSpan[]): Promise<Buffer> {
  const library = await iconv();
  const encoding = source.encoding as never;
  const plainly = (part: string): Buffer => library.encode(part, encoding, { addBOM: false });
  if (plainly(source.text).equals(source.bytes)) return plainly(text);
  const decode = (bytes: Buffer): string => library.decode(bytes, encoding, { stripBOM: false });
  const bytes = encodeLike(text, source.bytes, kept, { decode, encode: plainly });
  // In a stateful encoding, such as UTF-7, pieces cannot be spliced, so the whole text is encoded anew.
  return decode(bytes) === text ? bytes : plainly(text);
}

/** The name under which this module knows an encoding. Undefined for UTF-16, whose byte order the bytes tell. */
export async function checkEncoding(name: string): Promise<string | undefined> {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace(/[^a-z\d]/g, "")
      .replace(/^(cp|win)(?=\d)/, "windows");
  const own = [...BUILT_IN_ENCODINGS, "utf-32le", "utf-32be"].find((known) => plain(known) === plain(name));
  if (own !== undefined || plain(name) === "utf16") return own;
  if ((await iconv()).encodingExists(name) && !/^(hex|base64|utf32)$/.test(plain(name))) return name;
  throw new WhilecError(
    "usage",
    `there is no encoding "${name}": try utf-8, utf-16le, windows-1250, windows-1251, koi8-r, gbk, shift_jis or euc-kr`,
  );
}

const iconv = async (): Promise<typeof import("iconv-lite")> => (await import("iconv-lite")).default;

function positionAfter(start: string): Position {
  const before = withPlainLineEnds(start);
  return new LineIndex(before).positionOf(before.length);
}

function doubtAbout(text: string): Warning | undefined {
  const foreign = firstForeignWord(text);
  return (
    foreign && {
      message:
        `the file is not UTF-8, so it was read as Windows-1252, which makes this "${clip(foreign.word, 20)}". ` +
        "If that is wrong, name the encoding, as in --encoding windows-1251, gbk or shift_jis",
      ...positionAfter(text.slice(0, foreign.offset)),
    }
  );
}

function isDamaged(bytes: Buffer, text: string, encoding: string): boolean {
  if (encoding === "utf-8") return !isUtf8(bytes);
  return encoding.startsWith("utf-16")
    ? !text.isWellFormed() || bytes.length % 2 === 1
    : text.includes("\ufffd");
}

function byteOrderMarkOf(bytes: Buffer): string | undefined {
  const head = bytes.toString("hex", 0, 4);
  if (head === "fffe0000" || head === "0000feff") {
    throw new WhilecError("input", "the file is in UTF-32, which is not supported: save it as UTF-8");
  }
  if (head.startsWith("efbbbf")) return "utf-8";
  if (head.startsWith("fffe")) return "utf-16le";
  return head.startsWith("feff") ? "utf-16be" : undefined;
}

function guess(bytes: Buffer): string {
  // Without a mark, UTF-16 shows in the zero bytes of its ASCII characters, all on one side.
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return isUtf8(bytes) ? "utf-8" : "windows-1252";
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 32) return "utf-8";
  return odd > even ? "utf-16le" : "utf-16be";
}

async function decodeAs(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === "utf-8") return bytes.toString();
  if (encoding === "windows-1252") {
    const table = await windows1252();
    return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (byte) => table[byte.charCodeAt(0)]);
  }
  if (!BUILT_IN_ENCODINGS.includes(encoding))
    return (await iconv()).decode(bytes, encoding as never, { stripBOM: false });
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
}

let table1252: string | undefined;

/** The character for each byte. The five unassigned bytes stand for themselves, so that none is lost. */
async function windows1252(): Promise<string> {
  // Node 20's TextDecoder reads this encoding as Latin-1.
  table1252 ??= (await iconv())
    .decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "windows-1252")
    .replace(/\ufffd/g, (_, byte: number) => String.fromCharCode(byte));
  return table1252;
}

function looksBinary(text: string, encoding: string): boolean {
  if (text.includes("\0")) return true;
  const sample = text.slice(0, 4096);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what text files lack
  const controls = sample.match(/[\x01-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(1, sample.length / (encoding === "utf-8" ? 10 : 50));
}
