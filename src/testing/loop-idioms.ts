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
  read t; @t | assert I != K | read I | read n | read m | read k | t := I; if I = 0 then { t := 7 }; @t`);

/** Whole bodies, for the passes that take only simple loops: closed forms, fusion, interchange, removal. */
const PLAIN_BODIES = listOf(`
  s := s + k | s := s + k | s := s + K | s := s + I | s := s + I | s := s * 2 + I | u := u + s | t := t + I * k | s := s + k / m
  k := k + 1 | t := I | @s | @I * K | @I | @k + I | read t`);

const NESTED_BODIES = listOf(
  "@i * 10 + j | s := s * 2 + i - j | s := s + i * j | @j | s := s + 1 | t := i - j; @t | s := s + j",
);

/** Loops whose tests are not what they seem. */
const ODD_LOOPS = listOf(`
  i := 0; while i < n do { t := i; if i = 0 then { t := 7 }; i := i + 1 }; @t
  i := K; while i != n do { s := s + 1; i := i + 1 }; @s | while i != 3 do { @i; i := i + 1 }
  while t < 5 do { t := 7; s := s + 1 }; @s | while t < n do { @t; t := k + m; n := n - 1 } | while i < n do { n := n + 1; i := i + 1 }
  while i < n do { i := i + 1; if m > 0 then { i := i - 1 } } | i := 0; while i < n do { i := i - 1 } | while i < n do { i := i + k }
  i := 0; while k / m > 0 and false or i < 2 do { @i; i := i + 1 } | i := 0; while i < 2 and (k / m > 0 or true) do { @i; i := i + 1 }
  i := 0; while i < n do { read i; @i * 4; i := i + 1 } | i := 0; while i < n do { read n; @i; i := i + 1 } | while i < n do { u := k / m; i := i + 1 }`);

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

function loopOf(random: Random, name: "i" | "j", counter: Counter, extras: readonly string[] = []): string {
  const { below, pick, chance } = random;
  const kinds = [USES_OF_THE_COUNTER, USES_OF_THE_COUNTER, INVARIANTS, INVARIANTS, BRANCHES];
  const body = Array.from({ length: chance(40) ? 1 : 2 }, () => pick(pick(kinds)));
  const insert = (statement: string): void => void body.splice(below(body.length + 1), 0, statement);
  // A second step could jump over the bound of a `!=`.
  if (chance(45) && counter.test !== "I != 6") insert(pick(SPOILERS));
  if (extras.length > 0 && counter.test !== "I != 6") insert(pick(extras));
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

const anyCounter = (random: Random): Counter =>
  counterOf(random, ["n", "n", "n", "n", "0", "1", "3", "4", "5", "7", "10"]);

const plainLoop = ({ start, test, step }: Counter, body: string | undefined): string =>
  `${start === undefined ? "" : `I := ${start}; `}while ${test} do { ${body === undefined ? "" : `${body}; `}${step} }`;

/** Two loops that count alike, or nearly so. The second may depend on the first. */
function adjacentLoops(random: Random): string {
  const { pick } = random;
  const counter = { ...anyCounter(random), start: pick(["0", "0", "1"]) };
  const difference = pick([
    {},
    {},
    {},
    { start: "2" },
    { test: pick(["I < m", "I < 2"]) },
    { step: counter.step.replace(/\d/, "4") },
  ]);
  const [first, second] = pick([
    [pick(PLAIN_BODIES), pick(PLAIN_BODIES)],
    ["s := s + I", "u := u + I * k"],
    ["s := s + I", "t := t + 1"],
    ["s := s + k", pick(["u := u + s", "@s", "k := k + 1"])],
    ["@I", "@k + I"],
  ]);
  return `${plainLoop(counter, first)}; ${plainLoop({ ...counter, ...difference }, second)}; @s + u + t`;
}

function perfectNest({ pick }: Random): string {
  const inner = `j := 0; while j < ${pick(["m", "3", "2", "i"])} do { ${pick(NESTED_BODIES)}; j := j + 1 }`;
  return `i := 0; while i < ${pick(["n", "3", "2"])} do { ${inner}; i := i + 1 }; @s`;
}

/** Simple loops, as an idiom whose holes are still to be filled. */
export function simpleLoopIdiom(random: Random): string {
  const { below, pick, chance } = random;
  const roll = below(100);
  if (roll < 28) return adjacentLoops(random).replaceAll("I", "i");
  if (roll < 40) return perfectNest(random);
  if (roll < 60) return pick(ODD_LOOPS);
  const loop = plainLoop(anyCounter(random), chance(20) ? undefined : pick(PLAIN_BODIES));
  return `${loop}${pick(["; @s; @I", "; @s; @I", "; @s", "; @I", ""])}`.replaceAll("I", "i");
}

/** A loop with the statements around it, as idioms whose holes are still to be filled. Its body gets one of the `extras`. */
export function loopIdioms(random: Random, extras: readonly string[] = []): string[] {
  const { pick, chance } = random;
  const statements = [
    chance(60) && pick(BEFORE),
    loopOf(random, "i", anyCounter(random), extras),
    chance(45) && pick(AFTER),
    chance(75) && "@s",
    chance(30) && "@I",
    chance(30) && "@t",
  ];
  return statements.filter((text) => text !== false).map((text) => text.replaceAll("I", "i"));
}
