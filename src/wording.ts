import { distance } from "fastest-levenshtein";

/** `1 file`, `2,000 files`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? noun : plural}`;
}

/** Written out because `toLocaleString` loads the locale tables, which slows start-up. */
export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `a, b, c and 7 more`. */
export function someOf(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${withCommas(names.length - most)} more` : shown;
}

export function clip(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;
}

/** A sentence to append that names the candidate nearest to `word`, or "" if there is no candidate. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const typed = word.toLowerCase();
  let nearest: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const score = typed.length > 2 && known.startsWith(typed) ? 0.5 : distance(typed, known);
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
