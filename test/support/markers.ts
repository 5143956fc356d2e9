import { run } from "../../src/index.js";
import { build } from "../../src/syntax/builders.js";
import { bodiesOfProgram, forEachStatement } from "../../src/syntax/walk.js";

const DATA = ["a", "b", "c", "d", "e"];
const COUNTERS = ["i", "j", "k"];

/**
 * Makes statements in a student's style, nested up to three deep. Each arm and loop body starts by printing a marker.
 * A scope has the `names` that may be read, the `targets` that may be written, and how many `loops` it is in. If it
 * has `special`, that may give the next statements itself.
 */
export function markerGenerator(below) {
  const pick = (choices) => choices[below(choices.length)];
  const small = () => below(14) - 3;
  let left = 0;
  let markers = 0;

  function number(names) {
    const roll = below(20);
    if (roll < 2) return build.integer(small());
    if (roll < 5) return build.variable(pick(names));
    if (roll < 9) return build.binary(pick(["+", "-"]), pick(names), 1 + below(9));
    if (roll < 13) return build.binary(pick(["+", "-"]), pick(names), pick(names));
    const scaled = build.binary(pick(["*", "/", "%"]), pick(names), 2 + below(4));
    return roll < 18 ? scaled : build.binary(pick(["+", "-"]), scaled, below(2) ? pick(names) : 1 + below(5));
  }

  function comparison(names) {
    const roll = below(10);
    if (roll < 2) return build.comparison(pick(["=", "!="]), build.binary("%", pick(names), 2), below(2));
    const operator = roll < 4 ? pick(["=", "!="]) : pick(["<", "<=", ">", ">="]);
    const name = pick(names);
    return build.comparison(
      operator,
      name,
      below(3) > 0 ? small() : pick(names.filter((other) => other !== name)),
    );
  }

  const test = (names) =>
    below(4) > 0
      ? comparison(names)
      : build.logical(pick(["and", "or"]), comparison(names), comparison(names));

  const marker = () => build.print(build.text(`m${markers++}`));

  function marked(depth, scope) {
    const statements = [marker()];
    for (let length = 1 + below(3); length > 0 && left > 0; length--)
      statements.push(...statement(depth, scope));
    return statements;
  }

  /** A loop's body writes neither its counter nor its bound, so every loop ends. */
  function loop(depth, scope) {
    const { names, targets, loops } = scope;
    const counter = COUNTERS[loops];
    const bound = below(2) === 0 || targets.length < 3 ? 2 + below(10) : pick(targets);
    const body = marked(depth + 1, {
      ...scope,
      loops: loops + 1,
      names: [...names, counter],
      targets: targets.filter((name) => name !== bound),
    });
    const [start, condition, step] =
      below(4) > 0
        ? [
            below(2),
            build.comparison(pick(["<", "<="]), counter, bound),
            build.binary("+", counter, pick([1, 1, 2])),
          ]
        : [bound, build.comparison(">", counter, 0), build.binary("-", counter, 1)];
    return [build.assign(counter, start), build.while(condition, [...body, build.assign(counter, step)])];
  }

  function statement(depth, scope) {
    const { names, targets } = scope;
    const roll = below(100);
    left--;
    const special = scope.special?.(scope);
    if (special) return special;
    if (depth < 3 && roll < 35) {
      return [build.if(test(names), marked(depth + 1, scope), below(3) > 0 ? marked(depth + 1, scope) : [])];
    }
    if (depth < 3 && roll < 46) return loop(depth, scope);
    if (roll < 88) return [build.assign(pick(targets), number(names))];
    return [roll < 93 ? build.read(pick(targets)) : build.print(pick(names))];
  }

  /** About `size` statements, not counting markers and the steps of loops. */
  function statements(size, scope) {
    const body = [];
    for (left = size; left > 0; ) body.push(...statement(0, { ...scope, loops: 0 }));
    return body;
  }

  return { pick, small, number, test, marker, statements };
}

/** A program that reads some inputs, sets its other variables, and goes on with about `size` statements. */
export function markerProgram(below, size = 30) {
  const { small, statements } = markerGenerator(below);
  const inputs = 4 + below(2);
  const body = DATA.map((name, at) => (at < inputs ? build.read(name) : build.assign(name, small())));
  const rest = statements(size, { names: DATA, targets: DATA });
  return build.program([...body, ...rest, ...DATA.map((name) => build.print(name))]);
}

export function markersInBody(body) {
  const markers = [];
  forEachStatement(body, (node) => node.value?.type === "Text" && markers.push(node.value.value));
  return markers;
}

export const markersIn = (program) => bodiesOfProgram(program).flatMap(markersInBody);

/** Runs on inputs from three ranges, each with its input. */
export function sampledRuns(program, below) {
  return Array.from({ length: 300 }, (_, trial) => {
    const width = [4, 12, 40][trial % 3];
    const input = Array.from({ length: 200 }, () => below(2 * width + 1) - width);
    return { input, ...run(program, { input, maxSteps: 5000 }) };
  });
}
