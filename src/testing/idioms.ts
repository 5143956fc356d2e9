import { BOOLEANS } from "./features.js";
import type { Random } from "./random.js";

// The shapes that peephole rules look for. Random trees hardly ever have them, since an operand must repeat.
//
// Within one idiom a capital stands for the same thing each time: A, B and C for operands, V and W for
// variables, K and L for small constants, P for a power of two, G and H for huge constants, T and U for
// tests, and S and R for statements. Each `?` is any arithmetic operator, each `~` any comparison and
// each `&` a connective. `@` prints what follows it, or stores it in a result. For the extensions, X stands for an
// array, E and F for booleans, and Q for a choice.

const NUMBERS = `
  A / B * B | A * B / B | B * (A / B) | A * B / A | A / B * B + A % B | A - A / B * B | A % B % B | A / B / C
  A + B - B | A - B + B | A - (B - C) | A - (B + C) | A * B + A * C | A / C + B / C | (A + B) / C | (A + B) % B
  A * (B / C) | A * B / C | A * B % B | A / (B / C) | A ? A | A / A | A % A | A - A | A * A | A + A | (A ? B) ? A
  (A ? B) ? B | A ? (A ? B) | (A ? B) ? (A ? B) | (A ? B) ? (B ? A) | -(-A) | -(A ? B) | -A ? B | A ? -B | -A ? -B
  A ? 0 | 0 ? A | A ? 1 | 1 ? A | A ? -1 | A * 0 | 0 * A | 0 / A | 0 % A | A ? 2 | A ? P | A / P * P | A * P / P
  A ? K ? L | (A ? K) ? K | K ? (A ? L) | (A + K) / K | (A * K + L) / K | (A + K) % K | A % K % L | A * K / L
  K ? L | -7 / 2 | 7 % -2 | -7 % K | K / -L | G ? H | G * H | G * K | G + 1 | G ? K | A * G * H | A ? G`;

const TESTS = `
  V % 2 != 0 | V % 2 = 1 | V % 2 = 0 | V % 2 != 1 | A % 2 ~ 0 | A % K ~ 0 | A % K ~ L | A % B ~ B | A ~ A
  A + K ~ B | A + K ~ A | A - B ~ 0 | A + C ~ B + C | A * C ~ B * C | A * K ~ L | A * K ~ B * K | A / K ~ L
  A / K ~ B / K | A / B ~ 0 | A * B ~ 0 | A * A ~ 0 | -A ~ B | -A ~ -B | K ~ A | G ~ G + 1 | K ~ L
  not (A ~ B) | not not T | not (T & U) | T & T | T & not T | T & true | T & false | true & T | false & T
  T & U | T & (T & U) | A ~ B & B ~ A | A ~ B & A ~ B | A ~ K & A ~ L | B != 0 and A / B ~ K | B = 0 or A % B ~ K
  V / W ~ K and false | V % W ~ K or true | (V / W ~ K or U) and false | (V / W ~ K and U) or true`;

const STATEMENTS = `
  if T then { S } else { S } | if A / B ~ K then { S } else { S } | if T then { S; R } else { S } | if T then {}
  if T then { S; R } else { R } | if T then { S; R } else { S; @A } | if T then { R; S } else { @A; S }
  if T then { S }; if T then { R } | if T then { if U then { S } } else { R } | if T then { if T then { S } else { R } }
  if not T then { S } else { R } | if T then {} else { S } | if V = K then { @V } else { @K } | S; S | S; R; S
  if V ~ W then { V := W }; @V | V := A; V := V ? B; @V | V := A ? B; W := A ? B; @W | V := V ? K; V := V ? L; @V
  V := W; W := V; @W | V := A; read V; @V | V := A; W := B; @V | assert T or U; S | assume V ~ K; @V ? K
  while V < K do { S; V := V + 1 }; @V | while V > 0 do { W := A ? B; V := V - 1 }; @W | while false do { S }
  while W = 0 or V > K / W do { V := V - 1 }; @1 | while W != 0 and V < K / W do { V := V + 1 }; @1
  assume V > 0; W := V; V := K; W := A / W | assume V > K; W := V; V := A; if W ~ L then { S } | W := V; V := A; V := W; @V
  assume V = W; @V; V := W + K; V := W; @V`;

export const listOf = (text: string): string[] => text.trim().split(/\s*[|\n]\s*/);
const [numbers, tests, statements] = [NUMBERS, TESTS, STATEMENTS].map(listOf);
const HUGE = [
  "9007199254740993",
  "94906267",
  "4294967297",
  "2147483647",
  "-9007199254740991",
  "123456789012345678901",
];

const CHOICES = ["rand(0, 1)", "rand(0, 9)", "rand(1, 6)", "rand(-2, 2)"];

/** What a feature adds to the idioms. */
export interface Vocabulary {
  /** What else A, B and C, T and U, and S and R may stand for. */
  readonly operands: readonly string[];
  readonly tests: readonly string[];
  readonly statements: readonly string[];
  /** Statements for the bodies of loop-idioms.ts. */
  readonly inLoops: readonly string[];
  /** The few idioms that show the commonest mistakes. They are chosen more often than the other `idioms`. */
  readonly basics: readonly string[];
  readonly idioms: readonly string[];
}

/** Fills in idioms for one program. If that does not print, each `@` stores in a new variable. */
export class IdiomWriter {
  private results = 0;

  constructor(
    private readonly random: Random,
    private readonly prints: boolean,
    private readonly vocabularies: readonly Vocabulary[] = [],
  ) {}

  /** A few statements with the shapes that peephole rules look for. Each longer one is there with this chance. */
  peepholes(percent: number): string[] {
    const { pick, chance } = this.random;
    const longer = [
      `if ${pick(tests)} then { @1 } else { @2 }`,
      `if ${pick(tests)} then { @1 }`,
      pick(statements),
    ];
    const idioms = [
      `@${pick(numbers)}`,
      `@${pick(numbers)}`,
      `@${pick(numbers)}`,
      ...longer.filter(() => chance(percent)),
    ];
    return idioms.map((idiom) => this.filled(idiom));
  }

  /** Now and then, what a feature has for this hole. */
  private fromFeature(hole: string): string | undefined {
    const part = "ABC".includes(hole)
      ? "operands"
      : "TU".includes(hole)
        ? "tests"
        : "SR".includes(hole) && "statements";
    const texts = part ? this.vocabularies.flatMap((vocabulary) => vocabulary[part]) : [];
    return texts.length > 0 && this.random.chance(25) ? this.filled(this.random.pick(texts)) : undefined;
  }

  filled(idiom: string): string {
    const { below, pick } = this.random;
    const booleans = [...BOOLEANS];
    const unused = ["a", "b", "c", "x", "y"];
    const variable = (): string => unused.splice(below(unused.length), 1)[0] ?? "a";
    const small = (): string => pick(["2", "2", "3", "4", "5", "10", "1", "-2", "-3"]);

    const choose = (hole: string): string => {
      if ("ABC".includes(hole))
        return below(4) > 0 ? variable() : below(3) > 0 ? small() : this.filled("(V ? W)");
      if ("VW".includes(hole)) return variable();
      if ("KL".includes(hole)) return small();
      if ("TU".includes(hole)) return this.filled(pick(["(V ~ K)", "(V ~ W)", "(V / W ~ K)", "(V ~ 0)"]));
      if ("SR".includes(hole)) return this.filled(pick(["@A", "@V ? K", "V := A", "V := V + 1"]));
      if ("EF".includes(hole)) return booleans.splice(below(booleans.length), 1)[0];
      if (hole === "X") return pick(["q", "q", "q", "p"]);
      if (hole === "Q") return pick(CHOICES);
      return hole === "P" ? pick(["2", "4", "8"]) : pick(HUGE);
    };
    const chosen = new Map<string, string>();
    const text = idiom.replace(/[A-Z?~&@]/g, (hole) => {
      if (hole === "?") return pick(["+", "-", "*", "/", "%"]);
      if (hole === "~") return pick(["=", "!=", "<", "<=", ">", ">="]);
      if (hole === "&") return pick(["and", "or"]);
      if (hole === "@") return this.prints ? "print " : `r${this.results++} := `;
      if (!chosen.has(hole)) chosen.set(hole, this.fromFeature(hole) ?? choose(hole));
      return chosen.get(hole) as string;
    });
    return text.replaceAll("--", "- -");
  }
}
