// Counts the operations (blocks and operators) that programs execute after -O1 and after -O2.
import { readdirSync, readFileSync } from "node:fs";
import { markdownTable } from "markdown-table";
import { seeded } from "../../src/equivalence/testing/trials.js";
import { optimize, parse, print } from "../../src/index.js";
import { seededChoices } from "../../src/interpreter/choices.js";
import { Machine } from "../../src/interpreter/machine.js";
import { Memory } from "../../src/interpreter/memory.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { generateProgram } from "../../src/testing/generate.js";

const PROGRAMS = 5000;
const RUNS = 5;
const extensions = "all";

/** Undefined for a run that hits a limit: its count would measure the limit and not the program. */
function operations(program, state, input) {
  const channels = { input: input.values(), choose: seededChoices(1n), print() {} };
  const machine = new Machine(new Memory(new Map(state)), channels, { steps: 20_000, integerBits: 4096 });
  const stop = machine.run(program);
  return stop === undefined || stop.reason === "fault" ? machine.steps + machine.operators : undefined;
}

/** Totals for the source, -O1 and -O2, over the same seeded runs. */
function totals(sources, draw) {
  const sums = [0, 0, 0];
  for (const source of sources) {
    const versions = [
      parse(source, { extensions }),
      ...[1, 2].map((level) => optimize(source, { level, extensions }).program),
    ];
    for (let run = 0; run < RUNS; run++) {
      const state = Array.from(variablesOf(versions[0]), (name) => [name, draw()]);
      const input = Array.from({ length: 50 }, draw);
      const counts = versions.map((program) => operations(program, state, input));
      if (!counts.includes(undefined)) for (const at of sums.keys()) sums[at] += counts[at];
    }
  }
  return sums;
}

const below = seeded(1);
const examples = readdirSync("examples").filter((name) => name.endsWith(".while"));
const generated = Array.from({ length: PROGRAMS }, () => print(generateProgram(below)));
const rows = [
  ...examples.map((name) => [
    name,
    totals([readFileSync(`examples/${name}`, "utf8")], () => BigInt(1 + below(30))),
  ]),
  [`${PROGRAMS} generated programs`, totals(generated, () => BigInt(below(11) - 3))],
];
rows.push(["all", [0, 1, 2].map((at) => rows.reduce((sum, [, sums]) => sum + sums[at], 0))]);
const cells = rows.map(([name, sums]) => [
  name,
  ...sums.map(String),
  `${(100 * (1 - sums[2] / sums[1])).toFixed(1)}%`,
]);
console.log(
  markdownTable([["Programs", "Source", "-O1", "-O2", "-O2 saves"], ...cells], { align: [..."lrrrr"] }),
);
