import { MAX_BYTES } from "../syntax/limits.js";
import { type Work, workFrom } from "./work.js";

// A link's fragment is `v1.` and then the work as JSON, compressed as zlib and written in base64url.
// Every later release must open it.

const VERSION = 1;
/** The limit on the JSON. It is twice that of a file, because JSON writes a line end as two characters. */
const MOST_BYTES = 2 * MAX_BYTES;

class LinkTooLargeError extends RangeError {
  override message =
    "The link is too large: the limit is 16 MiB for each text in it, as for a file, and twice that for all.";
}

const hasLongText = (work: Work): boolean =>
  [...Object.values(work), ...Object.values(work.answers), work.exercise?.source].some(
    (field) => typeof field === "string" && field.length > MAX_BYTES,
  );

export const isLink = (fragment: string): boolean => /^v\d/.test(fragment);

async function piped(
  bytes: BlobPart,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  const reader = new Blob([bytes]).stream().pipeThrough(transform).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MOST_BYTES) throw new LinkTooLargeError();
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function fragmentFor(work: Work): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(work));
  if (json.length > MOST_BYTES || hasLongText(work)) throw new LinkTooLargeError();
  const bytes = await piped(json, new CompressionStream("deflate"));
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
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
    work = workFrom(
      JSON.parse(new TextDecoder().decode(await piped(bytes, new DecompressionStream("deflate")))),
    );
  } catch (error) {
    if (error instanceof LinkTooLargeError) throw error;
    // Whichever other layer failed, the reader can only ask for the link again.
  }
  if (work === undefined)
    throw new Error("This link is damaged. Perhaps it was cut short when it was copied.");
  if (hasLongText(work)) throw new LinkTooLargeError();
  return work;
}
