import { expect, test } from "vitest";
import {
  analyze,
  availableExpressions,
  constants,
  createCfg,
  liveness,
  lower,
  parse,
  reachingDefinitions,
  strongLiveness,
  veryBusyExpressions,
} from "whilec";

const shape = ({ entry, exits, blocks }) =>
  `${entry}; ${blocks.map(({ label, successors }) => `${label}>${successors.join("/")}`).join(" ")}; ${exits.join("/")}`;

test.each([
  ["if a > 0 then x := 1 else x := 2; print x", "1; 1>2/3 2>4 3>4 4>; 4"],
  ["if a > 0 then x := 1; print x", "1; 1>2/3 2>3 3>; 3"],
  ["x := 1; while x > 0 do x := x - 1", "1; 1>2 2>3 3>2; 2"],
  ["while x > 0 do {}; skip", "1; 1>1/2 2>; 2"],
  ["[x := 1]^5; y := 2; [z := 3]^a", "5; 5>1 1>a a>; a"],
])("lowers %j", (source, expected) => {
  expect(shape(lower(parse(source)))).toBe(expected);
});

const factsIn = (source, analysis, options) => analyze(lower(parse(source)), analysis, options);

test("a loop that comes first is joined with the entry", () => {
  const source = "while a + b > 0 do x := a + b";
  expect([...factsIn(source, reachingDefinitions).before(1)].sort()).toEqual([
    "(a,?)",
    "(b,?)",
    "(x,2)",
    "(x,?)",
  ]);
  expect([...factsIn(source, availableExpressions).before(1)]).toEqual([]);
  expect([...factsIn("while a > 0 do x := 1", constants).before(1)]).toEqual([]);
});

test("a loop that comes last is joined with the exit", () => {
  const source = "while n > 0 do x := a + b";
  expect([...factsIn(source, liveness, { liveOut: ["x"] }).after(1)].sort()).toEqual(["a", "b", "n", "x"]);
  expect([...factsIn(source, veryBusyExpressions).after(1)]).toEqual([]);
});

test("strong liveness ignores a variable that only feeds itself, but not a divisor", () => {
  expect([...factsIn("while n > 0 do { i := i + 1; q := 1 / d }", strongLiveness).before(1)].sort()).toEqual([
    "d",
    "n",
  ]);
});

test("constants survive a join only where both sides agree", () => {
  const facts = factsIn("if n > 0 then { x := 1; y := 2 } else { x := 3 - 2; y := 3 }; skip", constants);
  expect([...facts.before(6)]).toEqual([["x", 1n]]);
});

test("the right side of a connective may not be evaluated, so it is not available", () => {
  expect([...factsIn("assert a + b > 0 or a / b > 0", availableExpressions).after(1)]).toEqual(["a + b"]);
});

test("a graph by hand gets its ends, and tells tests from statements", () => {
  const cfg = createCfg([
    { label: "head", text: "x = 1", successors: ["set", "check"] },
    { label: "set", text: "x = 1", successors: ["head"] },
    { label: "check", text: "assert -x < 0" },
  ]);
  expect(shape(cfg)).toBe("head; head>set/check set>head check>; check");
  expect(cfg.blocks.map(({ node }) => node.type)).toEqual(["If", "Assign", "Assert"]);
});

test.each([
  [
    [
      { label: 1, text: "skip" },
      { label: "1", text: "skip" },
    ],
    "block 1: two blocks have this label",
  ],
  [
    [{ label: "a", text: "skip", successors: ["b"] }],
    'block a: its successor "b" is not the label of any block',
  ],
  [[{ label: 7, text: "x :=" }], 'block 7: cannot read "x :="'],
  [[{ label: 7, text: "x := 1; y := 2" }], "a block is one simple statement"],
  [
    [{ label: 7, text: "skip", successor: [7] }],
    'block 7: unknown key "successor". Did you mean "successors"?',
  ],
  [[{ text: "skip" }], 'the block at position 1 needs a "label"'],
])("refuses %j", (blocks, message) => {
  expect(() => createCfg(blocks)).toThrow(message);
});
