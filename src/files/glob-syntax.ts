import { expand } from "brace-expansion";
import { WhilecError } from "../error.js";
import { withCommas } from "../wording.js";

const MOST_ALTERNATIVES = 1000;

/** A glob as a shell reads it, in the form that picomatch needs. */
export const patternsOf = (glob: string): string[] => alternativesOf(glob).map(withLiteralsEscaped);

/** What the braces in a glob expand to. */
export function alternativesOf(glob: string): string[] {
  // The library would take the backslash from a doubled one, or one before a brace, a comma or a full stop.
  const alternatives = expand(glob.replace(/\\[\\{},.]/g, "\\\\$&"), { max: MOST_ALTERNATIVES + 1 });
  if (alternatives.length > MOST_ALTERNATIVES) {
    throw new WhilecError(
      "usage",
      `the braces in "${glob}" pass the limit of ${withCommas(MOST_ALTERNATIVES)} alternatives: use "*"`,
    );
  }
  return alternatives;
}

/** `(1)` and a leading `!` are part of a name. Only `(a|b)` and `@(a)` with its relatives are patterns. */
function withLiteralsEscaped(pattern: string): string {
  return pattern.replace(/(?<![?*+@!\\])\(([^()|]*)\)/g, "\\($1\\)").replace(/^!(?!\()/, "\\!");
}
