import { type Work, workFrom } from "./work.js";

// A link's fragment is `v1.` and then the work as JSON, compressed as zlib and written in base64url.
// Every later release must open it.

const VERSION = 1;
const MOST_BYTES = 32 * 1024 * 1024;

export const isLink = (fragment: string): boolean => /^v\d/.test(fragment);

async function piped(
  bytes: BlobPart,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough(transform).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MOST_BYTES) throw new RangeError("too large");
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function fragmentFor(work: Work): Promise<string> {
  const bytes = await piped(JSON.stringify(work), new CompressionStream("deflate"));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Throws an error with a message for the reader. */
export async function workIn(fragment: string): Promise<Work> {
  const [, version, payload = ""] = /^v(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION)
    throw new Error("This link was made by a later version of whilec, so this page cannot open it.");
  let work: Work | undefined;
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
      character.charCodeAt(0),
    );
    work = workFrom(
      JSON.parse(new TextDecoder().decode(await piped(bytes, new DecompressionStream("deflate")))),
    );
  } catch {
    // Whichever layer failed, the reader can only ask for the link again.
  }
  if (work === undefined)
    throw new Error("This link is damaged. Perhaps it was cut short when it was copied.");
  return work;
}
