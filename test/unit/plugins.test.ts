import { describe, expect, test } from "vitest";
import { build, defineAnalysis, definePass, liveness, optimize, rewrite, unionLattice } from "whilec";

const pass = (name, run) => definePass({ name, run });
const visiting = (name, visitor) => pass(name, (program, context) => rewrite(program, visitor(context)));

describe("a pass", () => {
  test("and the built-in ones feed each other until nothing changes", () => {
    const zeroes = visiting("zeroes", () => ({
      Binary: ({ operator, right }) =>
        operator === "*" && right.value === 0n ? { type: "Integer", value: 0n } : undefined,
    }));
    expect(optimize("a := 1; b := a * 0; print b", { plugins: [zeroes] }).code).toBe("b := 0;\nprint b\n");
  });

  test("takes options, and refuses one that it lacks", () => {
    const adder = definePass({
      name: "adder",
      options: { line: "a" },
      run: (program, { options }) =>
        program.body.length > 0 ? program : build.program([build.print(build.text(options.line))]),
    });
    expect([adder, adder.with({ line: "b" })].map((one) => optimize("", { passes: [one] }).code)).toEqual([
      'print "a"\n',
      'print "b"\n',
    ]);
    expect(() => adder.with({ lime: "b" })).toThrow('Did you mean "line"?');
  });

  test("gets fresh names that clash with nothing, and new code follows the file's spelling", () => {
    const spill = visiting("spill", (context) => ({
      Print(node) {
        if (node.value.type !== "Binary") return;
        const name = context.freshName("t");
        return [build.assign(name, node.value), { ...node, value: build.variable(name) }];
      },
    }));
    const { code } = optimize("t = 1; write(t + 1); write(t + t1);", { passes: [spill] });
    expect(code).toBe("t = 1;\nt2 = t + 1;\nwrite(t2);\nt3 = t + t1;\nwrite(t3);\n");
  });

  test("shares an analysis until the program changes", () => {
    let solved = 0;
    const counted = defineAnalysis({
      ...liveness,
      name: "counted",
      lattice: () => ++solved && unionLattice(),
    });
    const asking = (name) =>
      visiting(name, (context) => ({ Statement: (node) => void context.analysis(counted).after(node) }));
    optimize("x := 1; print 2", { passes: [asking("first"), asking("second"), "dead-assignments"] });
    expect(solved).toBe(2);
  });

  test("may remark on an expression, which has its statement's place", () => {
    const noting = visiting("noting", (context) => ({ Variable: (node) => context.remark(node, node.name) }));
    expect(optimize("print a;\nprint a", { passes: [noting] }).remarks.map(({ line }) => line)).toEqual([
      1, 2,
    ]);
  });

  test("may place one node twice", () => {
    const twice = pass("twice", (program) => {
      const [assign, last] = program.body;
      return program.body.length === 2
        ? { ...program, body: [assign, last, assign, build.print(0)] }
        : program;
    });
    const labels = [];
    const looking = pass("looking", (program, context) => {
      labels.push(program.body.map((node) => context.block(node).label).join());
      return program;
    });
    const { code } = optimize("[x := 1]^7; print x", { passes: [twice, looking, "dead-assignments"] });
    expect(code).toBe("[x := 1]^7;\nprint x;\nprint 0\n");
    expect(labels[0]).toBe("7,1,2,3");
  });

  test("that returns a mere copy has changed nothing", () => {
    expect(
      optimize("x := 1", { passes: [pass("copy", (program) => structuredClone(program))] }).changed,
    ).toBe(false);
  });
});

describe("a wrong pass is named", () => {
  const cyclic = () => {
    const loop = build.while(build.truth(true), []);
    loop.body.push(loop);
    return build.program([loop]);
  };
  const only = (statement) => () => build.program([statement]);

  test.each([
    ["throws", () => null.x, "failed: Cannot read"],
    ["returns a promise", async (program) => program, "returned a promise"],
    ["returns a rejected promise", () => Promise.reject(new Error("late")), "returned a promise"],
    ["returns nothing", () => {}, "returned nothing"],
    ["returns a list", (program) => program.body, "should be a Program node, but is an array"],
    [
      "uses a number",
      only({ type: "Print", value: { type: "Integer", value: 1 } }),
      "program.body[0].value.value should be a bigint",
    ],
    ["assigns a condition", only(build.assign("x", build.truth(true))), "should be an arithmetic expression"],
    ["uses a keyword as a name", only(build.read("while")), "should be a variable's name"],
    ["builds a cycle", cyclic, "contains itself"],
    [
      "mutates a node",
      (program) => Object.assign(program.body[0], { target: "y" }) && program,
      "mutated its input",
    ],
    ["mutates live-out", (_, context) => context.liveOut.delete("x"), "it mutated liveOut"],
    ["mutates a body", (program) => program.body.pop() && { ...program }, "mutated its input"],
    [
      "grows for ever",
      (program) => ({ ...program, body: [...program.body, build.skip()] }),
      "keeps growing the program",
    ],
    [
      "doubles for ever",
      (program) => ({ ...program, body: [...program.body, ...program.body] }),
      "keeps growing the program",
    ],
    [
      "makes a huge program",
      () => build.program(Array(200_000).fill(build.skip())),
      "made the program too large",
    ],
    ["asks about a stranger", (_, context) => context.block(build.skip()), "not a statement of the program"],
    ["mistypes a visitor", (program) => rewrite(program, { Asign() {} }), 'Did you mean "Assign"?'],
  ])("if it %s", (_, run, message) => {
    const attempt = () => optimize("x := 1", { passes: [pass("culprit", run)] });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(
      expect.objectContaining({ kind: "pass", message: expect.stringContaining('"culprit"') }),
    );
  });

  test("if two undo each other, and a bystander is not", () => {
    const flip = (name, from, to) =>
      visiting(name, () => ({ Integer: ({ value }) => (value === from ? build.integer(to) : undefined) }));
    const plugins = [flip("up", 1n, 2n), flip("down", 2n, 1n)];
    expect(() => optimize("y := 5; print 1", { plugins })).toThrow(
      'the passes "up" and "down" undo each other for ever',
    );
  });

  test("and so is an analysis that never settles", () => {
    const lattice = { bottom: 0, join: Math.max, equals: Object.is };
    const counter = defineAnalysis({
      name: "counter",
      direction: "forward",
      lattice,
      transfer: (_, fact) => fact + 1,
    });
    const asking = pass("asking", (program, context) => context.analysis(counter) && program);
    expect(() => optimize("while true do skip", { passes: [asking] })).toThrow(
      /"asking".*"counter".*infinite ascending chain/,
    );
  });
});

test("an unknown pass suggests the nearest", () => {
  expect(() => optimize("", { passes: ["dead-asignments"] })).toThrow('Did you mean "dead-assignments"?');
});
