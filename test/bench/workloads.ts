import { seeded } from "../../src/equivalence/testing/trials.js";
import { print } from "../../src/index.js";
import { generateProgram } from "../../src/testing/generate.js";
import { markerProgram } from "../support/markers.js";

const range = (length) => Array.from({ length }, (_, index) => index);

/**
 * The usual program: 80% assignments of up to three operators, and 20% ifs and loops nested up to three
 * deep. It has no print, so every variable is live at the end; the JavaScript form returns them all.
 *
 * With `stepsLoops`, each loop ends by adding 1 to the variable that it tests. Without that, -O2 soon
 * proves some loop endless and has almost nothing left to do.
 */
export function usualProgram(statements, variables, { seed = 1, stepsLoops = false } = {}) {
  const below = seeded(seed);
  const variable = () => `v${below(variables)}`;
  const operand = () => (below(4) === 0 ? `${below(100)}` : variable());
  const expression = () =>
    range(below(4)).reduce((text) => `${text} ${"+-*"[below(3)]} ${operand()}`, operand());
  const [whileLines, jsLines] = [[], []];
  const emit = (depth, inWhile, inJs) => {
    whileLines.push("  ".repeat(depth) + inWhile);
    jsLines.push("  ".repeat(depth) + inJs);
  };
  let left = statements;
  let compounds = 0;

  function body(depth, least) {
    for (let length = least + below(4); length > 0 && left > 0; length--) statement(depth);
  }

  function statement(depth) {
    // The deepest level holds only assignments, so the others make up for it.
    const isBehind = compounds < 0.2 * (statements - left--);
    if (depth === 3 || left === 0 || below(100) >= (isBehind ? 35 : 15)) {
      const [target, value] = [variable(), expression()];
      return emit(depth, `${target} := ${value};`, `${target} = ${value};`);
    }
    compounds++;
    const tested = variable();
    const test = `${tested} ${["<", "<=", ">", "!="][below(4)]} ${operand()}`;
    const isLoop = below(2) === 0;
    emit(
      depth,
      isLoop ? `while ${test} do {` : `if ${test} then {`,
      `${isLoop ? "while" : "if"} (${test}) {`,
    );
    const steps = isLoop && stepsLoops;
    if (steps) left--;
    body(depth + 1, steps ? 0 : 1);
    if (steps) emit(depth + 1, `${tested} := ${tested} + 1;`, `${tested} = ${tested} + 1;`);
    if (!isLoop && left > 0) {
      emit(depth, "} else {", "} else {");
      body(depth + 1, 1);
    }
    emit(depth, "}", "}");
  }

  while (left > 0) statement(0);
  const names = range(variables)
    .map((index) => `v${index}`)
    .join(", ");
  return {
    source: `${whileLines.join("\n")}\n`,
    javascript: `export function f(${names}) {\n${jsLines.join("\n")}\nreturn [${names}];\n}\n`,
  };
}

/** Each `if` feeds only the next one's test, and the last feeds nothing, so all of them go. */
export function ladder(rungs) {
  return `${range(rungs)
    .map((at) => `if c${at} > 0 then c${at + 1} := 1;\n`)
    .join("")}print 0\n`;
}

const lines = (count, line) =>
  range(count)
    .map((at) => `${line(at, at + 1)};\n`)
    .join("");
const looping = (links) =>
  `while n > 0 do {\n${lines(links, (at, next) => `a${at} := a${next}`)}n := n - 1\n};\nprint a0\n`;

/** By their number of statements. Done plainly, each would take a trip or a round for each link. */
export const CHAINS = {
  "copies in a loop": looping,
  "constants in a loop": (size) => lines(size / 2, (at) => `a${at} := 0`) + looping(size / 2),
  "equal sums": (size) =>
    `y0 := x0;\n${lines(size / 2, (at, next) => `x${next} := x${at} + c; y${next} := y${at} + c`)}print x${size / 2} * y${size / 2}\n`,
  "zero products": (size) =>
    `x0 := 0;\n${lines(size, (at, next) => `x${next} := x${at} * q`)}print x${size}\n`,
  "decided tests": (size) =>
    `x0 := 0;\n${lines(size / 4, (at, next) => `t := x${at} * q; if t = 0 then x${next} := 0 else x${next} := q`)}print x${size / 4}\n`,
  "zeros in a loop": (size) =>
    `${lines(size / 2 + 1, (at) => `a${at} := 0`)}while n > 0 do {\n${lines(size / 2, (at, next) => `a${at} := a${next} * q`)}n := n - 1\n};\nprint a0\n`,
};

const linked = (first, link) => (links) =>
  `x0 := ${first};\n${lines(links, (at, next) => link(`x${at}`, `x${next}`))}print x${links}\n`;

/** More kinds, by their number of links. The last three move only at level 3. */
export const OTHER_CHAINS = {
  joins: linked(0, (x, y) => `if c > 0 then ${y} := ${x} * q else ${y} := ${x} * r`),
  "false loops": linked(0, (x, y) => `${y} := 0; while ${x} * q > 0 do { ${y} := 1 }`),
  "skipped loops": linked(0, (x, y) => `${y} := ${x} * q; while ${y} > 0 do { ${y} := ${y} - 1 }`),
  "idle loops": linked(0, (x, y) => `${y} := 0; while c > 0 do { ${y} := ${x} * q; c := c - 1 }`),
  relations: linked("q", (x, y) => `if ${x} < q then ${y} := 0 else ${y} := ${x}`),
  "relations by a temporary": linked(
    "q",
    (x, y) => `t := ${x} + 1; if t > q then ${y} := ${x} else ${y} := 0`,
  ),
  "collected constants": linked("q", (x, y) => `${y} := (${x} + 3 - 3 - q) * r + q`),
};

export const PRIMES = {
  source: `count := 0; n := 2;
while n < 60000 do {
  d := 2; prime := 1;
  while d * d <= n and prime = 1 do { if n % d = 0 then prime := 0; d := d + 1 };
  count := count + prime; n := n + 1
};
print count`,
  javascript: `let count = 0n;
for (let n = 2n; n < 60000n; n += 1n) {
  let prime = 1n;
  for (let d = 2n; d * d <= n && prime === 1n; d += 1n) if (n % d === 0n) prime = 0n;
  count += prime;
}
console.log(String(count));`,
};

/** A marker program of about so many statements, counting its markers and the steps of its loops. */
export const markerProgramOf = (statements) => markerProgram(seeded(1), Math.round(statements / 1.563));

const joined = (length, item, between) => Array.from({ length }, (_, at) => item(at)).join(between);

function nestedLoops(depth, tests) {
  const counter = (at) => `i${at % depth}`;
  const test = (at) =>
    `if ${counter(at)} + s < ${counter(at + 1)} + ${at} or s % 3 = ${at % 3} then s := s + ${counter(at)} else t := t + s;\n`;
  return [
    joined(depth, (at) => `i${at} := 0; while i${at} < n do {\n`, ""),
    joined(tests, test, ""),
    joined(depth, (at) => `i${depth - 1 - at} := i${depth - 1 - at} + 1 };\n`, ""),
    "print s + t\n",
  ].join("");
}

/** Programs of under 300 blocks that are dear for the value analysis. */
export const COSTLY = {
  "6 nested loops": nestedLoops(6, 25),
  "3 nested loops": nestedLoops(3, 90),
  "90 nested loops": nestedLoops(90, 1),
  "200 guarded divisions": `if a > 0 then x := 1;\nif b > 0 then y := y + 1;\nif ${joined(200, (at) => `(y != 0 and x / y > k${at})`, " or ")} then z := 1;\nprint 1\n`,
};

/** About so many statements: short loops over 20 arrays, half of them sized, with flags, `break`, `continue` and `halt`. */
export function arrayProgram(statements) {
  const below = seeded(1);
  const variable = () => `v${below(200)}`;
  const cell = (index) => `a${below(20)}[${index}]`;
  const pieces = [
    () => `for (i := 0; i < ${1 + below(99)}; i++) {
  if ${cell("i")} > ${variable()} then continue;
  ${cell("i")} := ${variable()} + ${cell("i + 1")};
  if ${variable()} = i then break;
  ${variable()} := ${cell("i")}
}`,
    () => `j := 0;
repeat
  ${cell("j")} += ${variable()};
  done := ${cell("j")} < ${variable()};
  if done then break;
  j := j + 1
until j >= ${1 + below(99)}`,
    () => `${cell(below(100))} := ${variable()};
${variable()} := ${cell(below(100))} + ${variable()};
if ${cell(below(100))} = ${below(1000)} then halt;
log[${variable()}] := ${variable()};
${variable()} := ${variable()} - ${below(9)}`,
  ];
  const declarations = range(10).map((at) => `int a${at}[100]`);
  const body = range(Math.round(statements / 7.33)).map((at) => pieces[at % 3]());
  return `${[...declarations, ...body, "print v0 + a0[0]"].join(";\n")}\n`;
}

/** One loop with a jump in every third statement. */
export const jumpyLoop = (statements) =>
  `while n > 0 do {\nn := n - 1;\n${lines(Math.floor(statements / 3), (at) => `a[${at}] := n; if x${at % 200} > n then ${["break", "continue", "halt"][at % 3]}`)}print a[n]\n}\n`;

/** Marker programs of about 30 statements. Every run of them ends. */
export const endingPrograms = (count) => range(count).map((seed) => print(markerProgram(seeded(seed))));

/** What a class hands in: half are those, and half are the fuzzer's, of which some have loops that never end. */
export const studentPrograms = (count) =>
  endingPrograms(count / 2).flatMap((source, seed) => [source, print(generateProgram(seeded(seed)))]);

export const SIEVE = {
  source: `int composite[1000000]; count := 0; i := 2;
while i < 1000000 do {
  if composite[i] = 0 then {
    count := count + 1; j := i * i;
    while j < 1000000 do { composite[j] := 1; j := j + i }
  };
  i := i + 1
};
print count`,
  javascript: `const composite = new Array(1000000).fill(0n);
let count = 0n;
for (let i = 2n; i < 1000000n; i += 1n) {
  if (composite[Number(i)] !== 0n) continue;
  count += 1n;
  for (let j = i * i; j < 1000000n; j += i) composite[Number(j)] = 1n;
}
console.log(String(count));`,
};

export const FIBONACCI = {
  source: `function fib(n) { if n < 2 then return n; return fib(n - 1) + fib(n - 2) }
print fib(32)`,
  javascript: `const fib = (n) => (n < 2n ? n : fib(n - 1n) + fib(n - 2n));
console.log(String(fib(32n)));`,
};
