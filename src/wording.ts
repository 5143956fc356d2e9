import { distance } from "fastest-levenshtein";

/** `1 file`, `2,000 files`. */
export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${withCommas(amount)} ${amount === 1 ? noun : plural}`;
}

/** Written out because `toLocaleString` loads the locale tables, which slows start-up. */
export function withCommas(amount: number): string {
  return String(amount).replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ",");
}

/** `a, b, c and 7 more`. */
export function someOf(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${withCommas(names.length - most)} more` : shown;
}

export function clip(text: string, most = 60): string {
  return text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;
}

/** A sentence to append: the candidate that `word` is close to, or else the candidates. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const choices = [...candidates];
  const nearest = closeMatch(word, choices);
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`;
  return choices.length === 0 ? "" : ` The choices are: ${someOf(choices, 30)}.`;
}

/**
 * The candidate that `word` is most likely a typo for: one that contains it, has its letters, or differs in a
 * few.
 */
export function closeMatch(word: string, candidates: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/^-+/, "");
  const letters = (text: string): string => [...text].sort().join("");
  const typed = plain(word);
  let nearest: string | undefined;
  let least = Math.floor((typed.length + 1) / 4) + 0.75;
  for (const candidate of candidates) {
    const known = plain(candidate);
    let score = distance(typed, known);
    if (score === 2 && letters(typed) === letters(known)) score = 1;
    if (score > 0 && typed.length > 2 && `-${known}`.includes(`-${typed}`)) {
      score = known.startsWith(typed) ? 0.5 : 0.6;
    }
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest;
}
