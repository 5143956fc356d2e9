import type iconv from "iconv-lite";

// Shift JIS, Big5 and others have several codes for some characters, and an encoder always picks the same one.

interface Occurrence {
  /** Its place in the source's text. */
  readonly offset: number;
  readonly code: Buffer;
}

/** How far to compare the text on each side of two occurrences. */
const CONTEXT = 100;

/** Encodes a text that was made from `source`, giving each character the code that it had there. */
export function encodeLike(
  text: string,
  source: { readonly text: string; readonly bytes: Buffer },
  codec: { readonly decoder: ReturnType<typeof iconv.getDecoder>; encode(text: string): Buffer },
): Buffer {
  const occurrences = occurrencesIn(source.bytes, codec.decoder);
  const used = new Set<Occurrence>();
  const pieces: Buffer[] = [];
  let done = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const candidates = occurrences.get(character);
    if (candidates === undefined) continue;
    const score = (candidate: Occurrence): number =>
      sharedContext(text, index, source.text, candidate.offset) + (used.has(candidate) ? 0 : 0.5);
    const best = candidates.reduce((one, other) => (score(other) > score(one) ? other : one));
    used.add(best);
    if (index > done) pieces.push(codec.encode(text.slice(done, index)));
    pieces.push(best.code);
    done = index + character.length;
  }
  return Buffer.concat([...pieces, codec.encode(text.slice(done))]);
}

/** By character. For one that always has the same code, the first occurrence stands for all. */
function occurrencesIn(
  bytes: Buffer,
  decoder: ReturnType<typeof iconv.getDecoder>,
): Map<string, Occurrence[]> {
  const found = new Map<string, Occurrence[]>();
  let [start, offset] = [0, 0];
  for (let end = 1; end <= bytes.length; end++) {
    const isAscii = end === start + 1 && bytes[start] < 0x80;
    const character = isAscii ? " " : decoder.write(bytes.subarray(end - 1, end));
    if (character === "") continue;
    if (!isAscii) {
      if (!found.has(character)) found.set(character, []);
      found.get(character)?.push({ offset, code: bytes.subarray(start, end) });
    }
    [start, offset] = [end, offset + character.length];
  }
  for (const all of found.values()) if (all.every(({ code }) => code.equals(all[0].code))) all.length = 1;
  return found;
}

/** How many characters agree, going left and going right from a place in each text. Other lines only break ties. */
function sharedContext(one: string, inOne: number, other: string, inOther: number): number {
  let shared = 0;
  for (const direction of [-1, 1]) {
    let weight = 1;
    for (let distance = 1; distance < CONTEXT; distance++) {
      const character = one[inOne + direction * distance];
      if (character !== other[inOther + direction * distance]) break;
      shared += weight;
      if (character === undefined) break;
      if (character === "\n") weight = 1 / CONTEXT;
    }
  }
  return shared;
}
