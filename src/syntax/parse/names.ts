import { parse } from "./generated.js";

/** Names that look alike are one variable: accents are composed, and every prime is `'`. */
export function canonicalName(word: string): string {
  return /^[\w']*$/.test(word) ? word : word.normalize("NFC").replace(/[’′]/g, "'");
}

/** Whether the grammar reads `text` as exactly this variable. */
export function isName(text: string): boolean {
  try {
    parse(text, { startRule: "LoneName" });
    return canonicalName(text) === text;
  } catch {
    return false;
  }
}
