import { build } from "../../src/syntax/builders.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { forEachStatement } from "../../src/syntax/walk.js";

const DATA = ["a", "b", "c", "d", "e"];
const COUNTERS = ["i", "j", "k"];

/**
 * A program in a student's style: it reads some inputs, sets its other variables, and goes on with
 * about `size` statements nested up to three deep. Each arm and loop body starts by printing a marker.
 */
export function markerProgram(below, size = 30) {
  const pick = (choices) => choices[below(choices.length)];
  const small = () => below(14) - 3;
  let left = size;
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

  function marked(depth, scope) {
    const statements = [build.print(build.text(`m${markers++}`))];
    for (let length = 1 + below(3); length > 0 && left > 0; length--)
      statements.push(...statement(depth, scope));
    return statements;
  }

  /** A loop's body writes neither its counter nor its bound, so every loop ends. */
  function loop(depth, { names, targets }) {
    const counter = COUNTERS[names.length - DATA.length];
    const bound = below(2) === 0 || targets.length < 3 ? 2 + below(10) : pick(targets);
    const body = marked(depth + 1, {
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
    if (depth < 3 && roll < 35) {
      return [build.if(test(names), marked(depth + 1, scope), below(3) > 0 ? marked(depth + 1, scope) : [])];
    }
    if (depth < 3 && roll < 46) return loop(depth, scope);
    if (roll < 88) return [build.assign(pick(targets), number(names))];
    return [roll < 93 ? build.read(pick(targets)) : build.print(pick(names))];
  }

  const inputs = 4 + below(2);
  const body = DATA.map((name, at) => (at < inputs ? build.read(name) : build.assign(name, small())));
  while (left > 0) body.push(...statement(0, { names: DATA, targets: DATA }));
  return build.program([...body, ...DATA.map((name) => build.print(name))]);
}

export function markersIn(program) {
  const markers = [];
  forEachStatement(program.body, (node) => node.value?.type === "Text" && markers.push(node.value.value));
  return markers;
}

/** The same program as a C function, in which each marker is a call to a function of that name. */
export function asC(program, name = "program") {
  const operators = { "=": "==", and: "&&", or: "||" };
  const expression = (node) =>
    node.left
      ? `(${expression(node.left)} ${operators[node.operator] ?? node.operator} ${expression(node.right)})`
      : `(${node.name ?? `${node.value}L`})`;
  const block = (body) => `{\n${body.map(statement).join("\n")}\n}`;
  function statement(node) {
    if (node.type === "If")
      return `if ${expression(node.test)} ${block(node.consequent)} else ${block(node.alternate)}`;
    if (node.type === "While") return `while ${expression(node.test)} ${block(node.body)}`;
    if (node.type === "Read") return `${node.target} = input();`;
    if (node.type === "Assign") return `${node.target} = ${expression(node.value)};`;
    return node.value.type === "Text" ? `${node.value.value}();` : `output(${expression(node.value)});`;
  }
  const externals = [
    "long input(void);",
    "void output(long);",
    ...markersIn(program).map((marker) => `void ${marker}(void);`),
  ];
  return `${externals.join("\n")}\nvoid ${name}(void) {\nlong ${[...variablesOf(program)].join(", ")};\n${block(program.body)}\n}\n`;
}
