import { describe, expect, test } from "vitest";
import {
  assignedIn,
  build,
  constants,
  definePass,
  liveness,
  optimize,
  parse,
  readIn,
  rewrite,
  values,
} from "whilec";
import { BUILT_IN_PASSES } from "../../passes/index.js";
import { optimizeWith } from "../../src/optimize.js";
import { Catalogue } from "../../src/pipeline/catalogue.js";

const LOOP = "i := 0; while i < n do { print i; i := i + 1 }";
const peeling = (program) => rewrite(program, { While: (loop) => build.if(loop.test, [...loop.body, loop]) });
const idle = (name, fields) => definePass({ name, run: (program) => program, ...fields });

describe("once", () => {
  test("gives a pass one turn, and the others go on to their fixed point", () => {
    const turns = [];
    const { code } = optimizeWith(
      { onStage: ({ kind, name, round }) => kind === "pass" && name === "peel" && turns.push(round) },
      LOOP,
      { level: 2, plugins: [{ name: "peel", once: true, run: peeling }], verify: true },
    );
    expect(turns).toEqual([1]);
    expect(code).toBe(
      "if 0 < n then {\n  print 0;\n  i := 1;\n  while i < n do {\n    print i;\n    i := i + 1\n  }\n}\n",
    );
  });

  test("counts for each place in a list", () => {
    const peel = { name: "peel", once: true, run: peeling };
    expect(optimize(LOOP, { passes: [peel, peel] }).code.match(/print/g)).toHaveLength(3);
  });

  test.each([
    ["nests", peeling],
    ["lengthens", (program) => rewrite(program, { While: (loop) => [build.if(loop.test, loop.body), loop] })],
    [
      "doubles",
      (program) => rewrite(program, { While: (loop) => ({ ...loop, body: [...loop.body, ...loop.body] }) }),
    ],
    ["adds to", (program) => ({ ...program, body: [...program.body, build.print(1)] })],
    [
      "deepens an expression of",
      (program) => rewrite(program, { Print: ({ value }) => build.print(build.binary("*", value, "k")) }),
    ],
  ])("is named, and soon, if a pass %s the program for ever", (_, grow) => {
    let turns = 0;
    const pass = { name: "grow", run: (program) => ++turns && grow(program) };
    expect(() => optimize(LOOP, { level: 2, plugins: [pass] })).toThrow(
      /"grow" keeps growing the program.*once: true/,
    );
    expect(turns).toBeLessThanOrEqual(200);
  });

  test("is named without verifying each round", () => {
    const proofs = [];
    const prove = () => proofs.push(1) && { verdict: "equivalent" };
    expect(() => optimizeWith({ prove }, LOOP, { passes: [{ name: "peel", run: peeling }] })).toThrow(
      "once: true",
    );
    expect(proofs).toHaveLength(2);
  });

  test("does not hide a wrong change of a late round, even if the pass then crashes", () => {
    const run = (program, { round }) =>
      round < 6 ? { ...program, body: [...program.body, round < 5 ? build.skip() : build.print(1)] } : null.x;
    expect(() => optimize("print 0", { passes: [{ name: "late", run }], verify: true })).toThrow(
      "changed what the program does",
    );
  });

  test("is not needed by a pass that grows a program for hundreds of rounds and then stops", () => {
    function run(program, context) {
      const at = program.body.findIndex(({ type, value }) => type === "Print" && value.type === "Binary");
      if (at < 0) return program;
      const name = context.freshName();
      return {
        ...program,
        body: program.body.toSpliced(at, 1, build.assign(name, program.body[at].value), build.print(name)),
      };
    }
    expect(
      optimize("print a + 1;".repeat(300), { passes: [{ name: "split", run }] }).code.match(/:=/g),
    ).toHaveLength(300);
  });
});

describe("the place of a plugin", () => {
  const order = (plugins, choice) =>
    new Catalogue(BUILT_IN_PASSES, plugins)
      .pipeline(choice)
      .filter(({ needsProcedures }) => !needsProcedures)
      .map(({ name }) => name)
      .join(" ");

  test("is beside the pass that it names, at every level", () => {
    const plugins = [
      idle("d"),
      idle("b", { after: "a" }),
      idle("a", { after: "constant-propagation" }),
      idle("c", { before: "copy-propagation" }),
      idle("a2", { after: "constant-propagation", before: "dead-assignments" }),
    ];
    expect(order(plugins, { level: 2 })).toBe(
      "long-chains constant-propagation a b a2 unreachable-code dead-assignments overwritten-stores common-subexpressions c copy-propagation d",
    );
    expect(order(plugins, { level: 1 })).toBe("a b a2 dead-assignments c d");
  });

  test("in a list is where the list has it, and a level stands for its passes", () => {
    const plugins = [idle("a", { before: "dead-assignments" })];
    expect(order(plugins, { passes: ["O1", "a", "O1"] })).toBe("dead-assignments a dead-assignments");
    expect(order([], { passes: ["O3"] })).toBe(order([], { level: 3 }));
    expect(order([idle("O2")], { passes: ["O2"] })).toBe("O2");
  });

  test.each([
    [
      [{ after: "dead-asignments" }],
      'is to run after "dead-asignments", but there is no such pass. Did you mean "dead-assignments"?',
    ],
    [[{ after: "p1" }, { before: "p0" }], 'go in a circle, so there is no place for "p0", "p1"'],
    [[{ after: "copy-propagation", before: "dead-assignments" }], "cannot run both after"],
    [[{ after: ["dead-assignments"] }], '"after" must be the name of one pass'],
  ])("cannot be %j", (places, message) => {
    expect(() =>
      order(
        places.map((place, at) => idle(`p${at}`, place)),
        {},
      ),
    ).toThrow(message);
  });
});

/** What `ask` gives on a pass's first turn. */
function inPass(source, ask) {
  let answer = null;
  function run(program, context) {
    answer = ask(program.body, context);
    return program;
  }
  optimize(source, { passes: [{ name: "ask", run }], liveOut: ["z"] });
  return answer;
}

test("there are facts on a test's edges, also on one that leaves the program", () => {
  const live = inPass(
    "z := 1; if c > 0 then print x else print y; while n > 0 do z := w",
    ([, branch, loop], context) =>
      [branch, loop].flatMap((node) =>
        [true, false].map((outcome) => [...context.analysis(liveness).onEdge(node, outcome)].sort().join("")),
      ),
  );
  expect(live).toEqual(["nwxz", "nwyz", "nw", "z"]);
  const bounds = inPass("while z < 10 do z := z + 1", ([loop], context) =>
    [true, false].map((outcome) =>
      context.analysis(values).onEdge(loop, outcome).bounds(build.variable("z")),
    ),
  );
  expect(bounds).toEqual([{ most: 9n }, { least: 10n }]);
  expect(() => inPass("z := 1", ([node], context) => context.analysis(liveness).onEdge(node, true))).toThrow(
    "needs an if or a loop",
  );
});

test("the facts on entry to a loop leave out its later trips", () => {
  const known = inPass("while a > 0 do { z := 3; while z < 9 do z := z + 1 }", ([outer], context) => {
    const facts = context.analysis(constants);
    return [
      [...facts.onEntry(outer)],
      facts.onEntry(outer.body[1]).get("z"),
      facts.before(outer.body[1]).get("z"),
    ];
  });
  expect(known).toEqual([[], 3n, undefined]);
});

test("Body gets each list with its owner, from the inside out, and an equal list is no change", () => {
  const program = parse("a := 1; if c > 0 then { read b; print b }; while d > 0 do e := f");
  const seen = [];
  const result = rewrite(program, {
    Body(statements, owner) {
      seen.push(`${owner.type} ${statements.length}`);
      return [...statements];
    },
  });
  expect(seen).toEqual(["If 2", "If 0", "While 1", "Program 3"]);
  expect(result).toBe(program);
  expect(rewrite(program, { Body: (statements) => statements.slice(-1) }).body).toEqual([program.body[2]]);
  expect(() => rewrite(program, { Body: ([first]) => first })).toThrow("returns a list of statements");
  expect([assignedIn, readIn].map((names) => [...names(program.body)].join(""))).toEqual(["abe", "cbdf"]);
});
