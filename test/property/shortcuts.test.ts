import { expect, test } from "vitest";
import { build, mayFault, optimize, parse, print } from "whilec";
import { SHORTCUTS } from "../../passes/index.js";
import { analyzeProgram } from "../../src/dataflow/analyze.js";
import { compile } from "../../src/interpreter/compile.js";
import { Machine } from "../../src/interpreter/machine.js";
import { optimizeWith } from "../../src/optimize.js";
import * as constants from "../../src/queries/constant-reads.js";
import * as held from "../../src/queries/held-values.js";
import * as need from "../../src/queries/needed-statements.js";
import {
  forEachExpression,
  forEachStatement,
  operandsOf,
  variablesIn,
  variablesOf,
} from "../../src/syntax/walk.js";
import { CHAINS, OTHER_CHAINS } from "../bench/workloads.js";
import { checkPipeline } from "../support/pipelines.js";
import { forPrograms } from "../support/properties.js";

// Each fast way is held to the plain one that it stands for.

test("along def-use edges, need and constants are what the equations give", () => {
  const mustStay = (node) =>
    node.type === "Assign" || node.type === "If" ? mayFault(operandsOf(node)[0]) : node.type !== "Skip";
  forPrograms(600, (generated, below) => {
    const names = [...variablesOf(generated)];
    const starts = names.filter(() => below(2) === 0).map((name) => build.assign(name, 1 + below(3)));
    const program = parse(print(build.program([...starts, ...generated.body])));
    const liveOut = new Set(names.filter(() => below(2) === 0));
    const answers = ({ isNeeded, isRead }, constantIn) => {
      const all = [];
      forEachStatement(program.body, (node) =>
        all.push(
          `${isNeeded(node)} ${isRead(node)} ${variablesIn(operandsOf(node)[0]).map((name) => constantIn(node, name))}`,
        ),
      );
      return all;
    };
    expect(
      answers(need.neededStatements(program, { liveOut }, mustStay), constants.constantReads(program)),
    ).toEqual(answers(need.byEquations(program, liveOut, mustStay), constants.byEquations(program)));
  });
});

/** So few variables and values that facts are often killed, restored and tied. */
function repetitive(below, depth = 0) {
  const pick = (choices) => choices[below(choices.length)];
  const value = () => pick(["a", "b", "c", "a + 1", "a + 1", "k * 2", "k * 2", "-b", "(a + 1) * c", "3"]);
  const body = () => `{ ${repetitive(below, depth + 1)} }`;
  const statement = () => {
    const kind = below(depth < 3 ? 12 : 9);
    if (kind < 8) return `${pick("abcdde")} := ${value()}`;
    if (kind === 8) return pick(["read a", `print ${value()}`]);
    const condition = `${value()} < ${value()}`;
    return kind === 9 ? `if ${condition} then ${body()} else ${body()}` : `while ${condition} do ${body()}`;
  };
  return Array.from({ length: 1 + below(depth === 0 ? 12 : 3) }, statement).join("; ");
}

test("one walk finds the holders that the equations give", () => {
  let found = 0;
  forPrograms(1500, (generated, below) => {
    const program = parse(below(5) === 0 ? print(generated) : repetitive(below));
    const answers = ({ concerns, holderOf }) => {
      const all = [];
      forEachStatement(program.body, (node) =>
        forEachExpression(operandsOf(node)[0], (part) => {
          if (["Variable", "Binary", "Negate"].includes(part.type))
            all.push(concerns(node) ? holderOf(node, part) : undefined);
        }),
      );
      return all;
    };
    const expected = answers(
      held.byEquations(program, { analysis: (analysis) => analyzeProgram(program, analysis) }),
    );
    expect(answers(held.byWalking(program, Infinity))).toEqual(expected);
    found += expected.filter(Boolean).length;
  });
  expect(found).toBeGreaterThan(2000);
});

test("loops that would each be walked twice fall back on the equations", () => {
  const source = `${"x := y; while a > 0 do { ".repeat(60)}x := y; print x; read x${"}".repeat(60)}`;
  expect(held.byWalking(parse(source), 100_000)).toBeUndefined();
  expect(optimize(source, { passes: ["copy-propagation"] }).code).toContain("print y");
});

test("a program with too many φs falls back on the equations", () => {
  const assignments = Array.from({ length: 400 }, (_, at) => `v${at} := ${at};`).join("");
  const source = `k := 3; ${"if a > 0 then {".repeat(300)}${assignments}${"}".repeat(300)}; print v7 + k`;
  const { code } = optimize(source, { level: 2 });
  expect([code.match(/:=/g).length, code.endsWith("print v7 + 3\n")]).toEqual([1, true]);
});

test("a compiled run does all that the interpreter does, step for step", () => {
  const reasons = new Set();
  forPrograms(500, (generated, below) => {
    const program = build.program([
      ...generated.body,
      build.while(build.comparison("<", "late", 2), [build.read("late")]),
    ]);
    const limits = { steps: below(200), integerBits: 60 + below(100) };
    const start = [...variablesOf(program)]
      .filter(() => below(6) > 0)
      .map((name) => [name, BigInt(below(19) - 9)]);
    const input = Array.from({ length: below(6) }, () => BigInt(below(9) - 4));
    const outcomeOf = (go) => {
      const [state, output, unread] = [new Map(start), [], input.values()];
      return { ...go(state, unread, (item) => output.push(item)), state, output, unread: [...unread] };
    };
    const expected = outcomeOf((state, unread, print) => {
      const machine = new Machine(state, unread, print, limits);
      return {
        stop: machine.run(program.body),
        current: machine.current,
        steps: machine.steps,
        unset: machine.unset,
      };
    });
    expect(outcomeOf(compile(program, limits))).toEqual(expected);
    reasons.add(expected.stop?.reason);
  });
  expect(reasons).toEqual(new Set([undefined, "fault", "steps", "size"]));
});

test.each([2, 3])("the sweep for long chains preserves behaviour at level %i", (level) => {
  const sweep = SHORTCUTS.find(({ pass }) => pass.options.level === level).pass;
  let changed = 0;
  forPrograms(500, (generated, below) => {
    const starts = [...variablesOf(generated)]
      .filter(() => below(2) === 0)
      .map((name) => build.assign(name, below(2)));
    if (checkPipeline(print(build.program([...starts, ...generated.body])), [sweep])) changed++;
  });
  expect(changed).toBeGreaterThan(200);
});

test.each(Object.entries({ ...CHAINS, ...OTHER_CHAINS }))(
  "the chain of %s gives the same text in few rounds",
  (_, make) => {
    // Copies of the passes are not recognized, so they get no shortcut.
    const plain = SHORTCUTS.at(-1).standsFor.map((pass) => ({ ...pass }));
    expect(optimize(make(60), { level: 2, verify: true }).code).toBe(
      optimize(make(60), { passes: plain }).code,
    );
    for (const level of [2, 3]) {
      let rounds = 0;
      optimizeWith(
        {
          onStage: ({ round }) => {
            rounds = round ?? rounds;
          },
        },
        make(400),
        { level },
      );
      expect(rounds).toBeLessThan(13);
    }
  },
);
