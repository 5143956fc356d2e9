import { listOf } from "./idioms.js";
import type { Random } from "./random.js";

// Counted loops of the kind that loop passes look for, each with a good chance of the one feature that makes such
// a pass wrong: another step, a second write to the counter, no trip at all, an operand that is not invariant.
//
// The texts have the holes of idioms.ts, and I for the counter. The loops write only i, j, k, m, n, s, t and u.

/** What strength reduction and the search for induction variables look for. */
const USES_OF_THE_COUNTER = listOf(`
  @I * K | @K * I | @I * k | @k * I | s := s + I * K | s := s + I * k | t := I * K; @t | t := I * k + m; s := s + t
  @I * I | s := s + I * k | @I * k + m | @I | s := s + I | s := s + K | s := s + k | s := s * 2 + I | t := I + K | u := u + K; @u | t := I * K`);

/** What code motion looks for. Some of it is not safe to move. */
const INVARIANTS = listOf(`
  t := k * m; s := s + t | t := k + K; @t | t := k ? m | t := k / m; s := s + t | t := K | @k ? m | @t; t := k + m
  u := t + 1; t := k - m; @u | t := k; @t; t := m; @t | if I ~ K then { t := k + m }; @t | u := k * m; t := u + 1; @t
  if m != 0 then { t := k / m; @t } | s := s + k * m | t := s; s := u; u := t
  t := k / m; @t | u := K % k; s := s + u | u := k / m | s := s + u; u := k * m | @u; u := K`);

/** What unswitching and peeling look for. */
const BRANCHES = listOf(`
  if k ~ m then { @I } else { s := s + 1 } | if k ~ K then { s := s + I } | if s ~ K then { s := s + 2 } else { @s }
  if I % 2 = 0 then { @I * K } else { s := s + I } | if I = 0 then { t := 1 } else { @t } | if k > 0 then { k := k - 1; @k }
  if m / k > 0 then { @1 } else { @2 } | if K % m = 0 then { s := s + I }`);

/** Each spoils something that a pass may take for granted. */
const SPOILERS = listOf(`
  k := k + 1 | k := k + I | read k | if I ~ K then { k := 5 } | u := k; k := m; m := u | if I % 2 = 0 then { m := I }
  if s ~ K then { STEP } | if I % 3 = 1 then { STEP } | STEP | STEP | if I > 0 then { LIMIT } | k := k - 2
  read t; @t | assert I != K`);

const PLAIN_BODIES = listOf(
  "s := s + I | s := s * 2 + I | u := u + s | t := t + I * k | k := k + 1 | @s | @I * K | @I | @k + I | read t",
);

const BEFORE = listOf(
  "s := 0 | s := 0 | s := 0; t := 0 | t := k + m | t := k ? K | k := K | t := I * K | u := s + k | t := k / m",
);

/** Sinking looks for a value that only some of the later paths use. */
const AFTER = listOf(`
  if m ~ K then { @t } else { @u } | if t ~ K then { @t } | if s ~ k then { @t }; @t | @I * K | k := k + 1; if m > 0 then { @t }
  t := k + s; if m ~ 0 then { @t } else { @m } | t := s / k; if m ~ K then { @t } | t := k + 1; k := m; if s ~ m then { @t } else { @k }
  u := m / k; if s ~ K then { @u } | t := s + 1; if t ~ m then { @t } | t := m + 1; @m; if k ~ 0 then { @u } else { @t }; if m ~ K then { @t }`);

interface Counter {
  readonly start: string | undefined;
  readonly test: string;
  readonly step: string;
  /** A statement that moves the loop's bound toward the counter. */
  readonly limit: string;
}

function counterOf({ pick, chance }: Random, bounds: readonly string[]): Counter {
  const bound = pick(bounds);
  if (chance(5))
    return { start: pick(["1", "3"]), test: `I < ${bound} + 9`, step: "I := I * 2", limit: "n := n - 1" };
  const size = pick(["1", "1", "1", "1", "2", "2", "3"]);
  if (chance(25)) {
    const test = pick(["I > 0", "I > 0", "I >= 0", "0 < I", "I > n", "I > -3"]);
    return {
      start: pick([bound, bound, "7", undefined]),
      test,
      step: `I := I - ${size}`,
      limit: "n := n + 1",
    };
  }
  const step = pick([`I := I + ${size}`, `I := I + ${size}`, `I := I + ${size}`, `I := ${size} + I`]);
  const tests = [
    `I < ${bound}`,
    `I < ${bound}`,
    `I < ${bound}`,
    `I <= ${bound}`,
    `I <= ${bound}`,
    `${bound} > I`,
  ];
  const test = chance(10) ? pick(["I != 6", `I < ${bound} and s < 9`, `I * 2 < ${bound}`]) : pick(tests);
  const start = test === "I != 6" ? "0" : pick(["0", "0", "0", "0", "1", "1", "3", "-2", "m", undefined]);
  return { start, test, step, limit: "n := n - 1" };
}

function loopOf(random: Random, name: "i" | "j", counter: Counter): string {
  const { below, pick, chance } = random;
  const kinds = [USES_OF_THE_COUNTER, USES_OF_THE_COUNTER, INVARIANTS, INVARIANTS, BRANCHES];
  const body = Array.from({ length: chance(40) ? 1 : 2 }, () => pick(pick(kinds)));
  const insert = (statement: string): void => void body.splice(below(body.length + 1), 0, statement);
  // A second step could jump over the bound of a `!=`.
  if (chance(45) && counter.test !== "I != 6") insert(pick(SPOILERS));
  if (chance(15) && /\bn\b/.test(counter.test)) insert(counter.limit);
  if (name === "i" && chance(15)) insert(loopOf(random, "j", counterOf(random, ["i", "i", "2", "3"])));
  if (chance(75)) body.push(counter.step);
  else insert(counter.step);
  const start = counter.start === undefined ? "" : `I := ${counter.start}; `;
  return `${start}while ${counter.test} do { ${body.join("; ")} }`
    .replaceAll("STEP", counter.step)
    .replaceAll("LIMIT", counter.limit)
    .replaceAll("I", name);
}

/** Fusion looks for two plain loops that count alike. The second may depend on the first. */
function adjacentLoops({ pick }: Random, { start = "0", test, step }: Counter): string {
  const loop = (): string => `I := ${start}; while ${test} do { ${pick(PLAIN_BODIES)}; ${step} }`;
  return `${loop()}; ${loop()}`;
}

/** A loop or two with the statements around them, as idioms whose holes are still to be filled. */
export function loopIdioms(random: Random): string[] {
  const { pick, chance } = random;
  const counter = counterOf(random, ["n", "n", "n", "n", "0", "1", "3", "4", "5", "7"]);
  const statements = [
    chance(70) && pick(BEFORE),
    chance(20) ? adjacentLoops(random, counter) : loopOf(random, "i", counter),
    chance(50) && pick(AFTER),
    chance(80) && "@s",
    chance(40) && "@I",
    chance(40) && "@t",
  ];
  return statements.filter((text) => text !== false).map((text) => text.replaceAll("I", "i"));
}
