import { firstWhere } from "../collections/bisect.js";
import type { KeptSpan } from "../syntax/edit/keep-layout.js";

// Shift JIS, Big5 and others have several codes for some characters, and an encoder always picks the same one.

export interface Codec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer;
}

/**
 * Encodes a text that was made from the bytes of a source. What is `kept` has its own bytes. Elsewhere, as in a
 * comment that was printed anew, a character takes the codes that it had in the rest of the source, in their order.
 */
export function encodeLike(text: string, source: Buffer, kept: readonly KeptSpan[], codec: Codec): Buffer {
  const codes = codesIn(source, codec);
  const codeAt = (offset: number): number => firstWhere(codes, (code) => code.offset >= offset);
  const isKept = new Uint8Array(codes.length);
  for (const { start, end } of kept) isKept.fill(1, codeAt(start), codeAt(end));
  /** By character, the last code first. */
  const spare = new Map<string, Buffer[]>();
  for (let at = codes.length - 1; at >= 0; at--) {
    const { character, bytes } = codes[at];
    if (!spare.has(character)) spare.set(character, []);
    if (!isKept[at]) spare.get(character)?.push(bytes);
  }
  const encodeAnew = (part: string): Buffer[] =>
    (part.match(/\P{ASCII}\p{M}*|\p{ASCII}+/gu) ?? []).map(
      (each) => spare.get(each)?.pop() ?? codec.encode(each),
    );

  const pieces: Buffer[][] = [];
  let done = 0;
  for (const { start, end, at } of kept) {
    const [from, to] = [start, end].map((offset) => {
      const next = codes[codeAt(offset)];
      return next.byteOffset - (next.offset - offset);
    });
    pieces.push(encodeAnew(text.slice(done, at)), [source.subarray(from, to)]);
    done = at + end - start;
  }
  return Buffer.concat([...pieces, encodeAnew(text.slice(done))].flat());
}

interface CharacterCode {
  /** In Big5-HKSCS it can be a letter with a combining mark. */
  readonly character: string;
  readonly bytes: Buffer;
  /** Where it is in the text, and in the bytes. */
  readonly offset: number;
  readonly byteOffset: number;
}

const LONGEST_CODE = 6;

/** Leaves out ASCII, and adds an empty code for the end. */
function codesIn(source: Buffer, codec: Codec): CharacterCode[] {
  const codes: CharacterCode[] = [];
  let [offset, byteOffset] = [0, 0];
  while (byteOffset < source.length) {
    let [character, length] = [" ", 1];
    if (source[byteOffset] >= 0x80) {
      const decoded = (): string => codec.decode(source.subarray(byteOffset, byteOffset + length));
      while (length < LONGEST_CODE && decoded().includes("\ufffd")) length++;
      character = decoded();
      codes.push({ character, bytes: source.subarray(byteOffset, byteOffset + length), offset, byteOffset });
    }
    [offset, byteOffset] = [offset + character.length, byteOffset + length];
  }
  return [...codes, { character: "", bytes: Buffer.alloc(0), offset, byteOffset }];
}
