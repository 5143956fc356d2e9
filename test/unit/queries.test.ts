import { expect, test } from "vitest";
import { build, constantReads, heldValues, neededStatements, optimize, parse, rewrite } from "whilec";

/** What "ask" gives inside a pass. */
function inPass(source, ask) {
  const answers = [];
  function run(program, context) {
    answers.push(ask(program, context));
    return program;
  }
  optimize(source, { passes: [{ name: "ask", run }] });
  return answers[0];
}

const isPrint = ({ type }) => type === "Print";

test("constantReads knows only what a statement reads", () => {
  const program = parse("a := 1; b := 2; print a; print b");
  const constantIn = constantReads(program);
  expect(["a", "b", "c"].map((name) => constantIn(program.body[3], name))).toEqual([
    undefined,
    2n,
    undefined,
  ]);
  expect(constantIn(build.print("b"), "b")).toBeUndefined();
});

test("neededStatements answers for the tree that it is handed", () => {
  const answers = inPass("x := 1; y := 2; print x", (program, context) => {
    const rewritten = rewrite(program, { Variable: () => build.variable("y") });
    const need = neededStatements(rewritten, context, isPrint);
    return rewritten.body.slice(0, 2).flatMap((node) => [need.isNeeded(node), need.isRead(node)]);
  });
  expect(answers).toEqual([false, false, true, true]);
});

test("heldValues does too", () => {
  const holder = inPass("x := a; y := b; print x", (program, context) => {
    const rewritten = rewrite(program, { Assign: (node) => build.assign(node.target, "c") });
    return heldValues(rewritten, context).holderOf(rewritten.body[2], rewritten.body[2].value);
  });
  expect(holder).toBe("c");
});

test("a statement that stands twice gets the cautious answer", () => {
  const answers = inPass("x := 1; print x; x := 2", ({ body }, context) => {
    const [one, shown, two, ...rest] = body;
    const program = build.program([one, shown, two, shown, one, ...rest]);
    return [
      neededStatements(program, context, isPrint).isNeeded(one),
      constantReads(program)(shown, "x"),
      heldValues(program, context).holderOf(shown, shown.value),
    ];
  });
  expect(answers).toEqual([true, undefined, undefined]);
});

test("neededStatements goes by the results that it is given, not by the pipeline's", () => {
  const isNeeded = inPass("x := 1; print 0", (program, context) =>
    neededStatements(program, { ...context, liveOut: new Set(["x"]) }, isPrint).isNeeded(program.body[0]),
  );
  expect(isNeeded).toBe(true);
});
