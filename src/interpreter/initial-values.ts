import { WhilecError } from "../error.js";
import { canonicalName, isName } from "../syntax/parse/names.js";
import { clip } from "../wording.js";

// The values that a run starts from, as people type them. `where` names the flag or the field for an error.

export function integerFrom(word: string, where: string): bigint {
  if (/^[-+−]?\d+$/.test(word)) return BigInt(word.replace("−", "-"));
  throw new WhilecError("usage", `${where}: "${clip(word)}" is not an integer`);
}

/** `x=1` */
export function initialValueFrom(word: string, where: string): [string, bigint] {
  const [, written = "", value] = /^([^=]*)=(.*)$/.exec(word) ?? [];
  const name = canonicalName(written);
  if (!isName(name)) throw new WhilecError("usage", `${where} takes pairs such as x=1,y=-2, not "${word}"`);
  return [name, integerFrom(value, `${where} ${name}`)];
}

/** Words between commas or spaces. */
export const wordsIn = (text: string): string[] => text.replace(/\s*=\s*/g, "=").match(/[^\s,]+/g) ?? [];
