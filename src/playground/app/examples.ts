import collatz from "../../../examples/collatz.while";
import factorial from "../../../examples/factorial.while";
import gcd from "../../../examples/gcd.while";
import liveness from "../../../examples/liveness.while";
import primes from "../../../examples/primes.while";
import procedures from "../../../examples/procedures.while";
import ranges from "../../../examples/ranges.while";
import sieve from "../../../examples/sieve.while";
import sort from "../../../examples/sort.while";
import type { Work } from "../work.js";

/** A hint about the command line has no place on the page, and its flag for a level is a menu here. */
const plain = (source: string): string =>
  source.replace(/\s+(?:\/\/ |# )?Try: whilec [^*\n]*[^*\s]/, "").replace(/-O(\d)/g, "Level $1");

/** Each with the settings under which it has something to show. */
export const EXAMPLES: Readonly<Record<string, Partial<Work>>> = {
  Factorial: { source: plain(factorial), level: 1, initial: "n=5" },
  "Live variables": { source: plain(liveness), level: 1 },
  "Greatest common divisor": { source: plain(gcd), level: 1, input: "12, 18" },
  Collatz: { source: plain(collatz), level: 1, input: "6" },
  Primes: { source: plain(primes), level: 2 },
  "Ranges of values": { source: plain(ranges), level: 3, input: "3", analysis: "intervals" },
  Sieve: { source: plain(sieve), level: 3 },
  Sorting: { source: plain(sort), level: 2 },
  Procedures: { source: plain(procedures), level: 3, input: "2, 5" },
};
