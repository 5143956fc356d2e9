import {
  assignedIn,
  build,
  definePass,
  isSameExpression,
  liveness,
  mayFault,
  readIn,
  rewrite,
  variablesIn,
} from "whilec";

// Loop passes as students write them. Each is right if all its `checks` are made, and is tried without each in turn.

const isStep = (node, name) =>
  node.type === "Assign" &&
  node.target === name &&
  ["+", "-"].includes(node.value.operator) &&
  node.value.left.name === name &&
  node.value.right.type === "Integer";
const sizeOf = ({ value }) => (value.operator === "+" ? value.right.value : -value.right.value);
const without = (body, node) => body.filter((other) => other !== node);
const isInvariant = (value, loop) => !variablesIn(value).some((name) => assignedIn(loop.body).has(name));
const isQuiet = (body) => body.every((node) => node.type === "Assign" && !mayFault(node.value));
const overlap = (one, other) => [...one].some((name) => other.has(name));

const PASSES = {
  "reduce-strength": {
    checks: [
      "size of the step",
      "sign of the step",
      "start",
      "other writes",
      "invariant factor",
      "place of the step",
    ],
    visitor: (makes, context) => ({
      While(loop) {
        const counter = loop.test.left?.name;
        const step = loop.body.find((node) => isStep(node, counter));
        if (!step || (makes("other writes") && assignedIn(without(loop.body, step)).has(counter))) return;
        const name = context.freshName();
        let factor = null;
        const { body } = rewrite(build.program(loop.body), {
          Binary({ operator, left, right }) {
            if (operator !== "*" || left.name !== counter || right.name === counter || mayFault(right))
              return;
            if (makes("invariant factor") && !isInvariant(right, loop)) return;
            factor ??= right;
            return isSameExpression(factor, right) ? build.variable(name) : undefined;
          },
        });
        if (!factor) return;
        const sign = makes("sign of the step") && sizeOf(step) < 0n ? -1n : 1n;
        const size = sign * (makes("size of the step") ? step.value.right.value : 1n);
        const update = build.assign(name, build.binary("+", name, build.binary("*", size, factor)));
        const at = makes("place of the step") ? loop.body.indexOf(step) + 1 : body.length;
        const start = build.assign(name, makes("start") ? build.binary("*", counter, factor) : 0);
        return [start, { ...loop, body: body.toSpliced(at, 0, update) }];
      },
    }),
  },
  peel: {
    checks: ["guard"],
    visitor: (makes) => ({
      While: (loop) => (makes("guard") ? build.if(loop.test, [...loop.body, loop]) : [...loop.body, loop]),
    }),
  },
  unroll: {
    checks: ["second test", "step", "moving bound"],
    visitor: (makes) => ({
      While(loop) {
        const { test, body } = loop;
        if (!makes("second test")) return { ...loop, body: [...body, ...body] };
        const step = body.at(-1);
        if (test.operator !== "<" || !step || !isStep(step, test.left.name) || sizeOf(step) < 1n) return;
        if (assignedIn(body.slice(0, -1)).has(step.target) || variablesIn(test.right).includes(step.target))
          return;
        if (makes("moving bound") && !isInvariant(test.right, loop)) return;
        const left = build.binary("+", test.left, makes("step") ? sizeOf(step) : 1);
        return [build.while({ ...test, left }, [...body, ...body]), loop];
      },
    }),
  },
  hoist: {
    checks: ["invariance", "nested writes", "only write", "read earlier", "no trip", "fault"],
    visitor: (makes, context) => ({
      While(loop) {
        const live = context.analysis(liveness);
        const seen = makes("nested writes") ? loop.body : loop.body.filter((node) => node.test === undefined);
        const moved = loop.body.find(
          (node) =>
            node.type === "Assign" &&
            !variablesIn(node.value).includes(node.target) &&
            (!makes("invariance") || isInvariant(node.value, { body: seen })) &&
            (!makes("only write") || !assignedIn(without(seen, node)).has(node.target)) &&
            (!makes("read earlier") || !live.onEdge(loop, true).has(node.target)) &&
            (!makes("no trip") || !live.onEdge(loop, false).has(node.target)) &&
            (!makes("fault") || !mayFault(node.value)) &&
            !variablesIn(loop.test).includes(node.target),
        );
        return moved && [moved, { ...loop, body: without(loop.body, moved) }];
      },
    }),
  },
  unswitch: {
    checks: ["invariance", "fault"],
    visitor: (makes) => ({
      While(loop) {
        const branch = loop.body.find(
          (node) =>
            node.type === "If" &&
            !variablesIn(node.test).includes(loop.test.left?.name) &&
            (!makes("invariance") || isInvariant(node.test, loop)) &&
            (!makes("fault") || !mayFault(node.test)),
        );
        const taking = (arm) => [
          { ...loop, body: loop.body.flatMap((node) => (node === branch ? arm : node)) },
        ];
        return branch && build.if(branch.test, taking(branch.consequent), taking(branch.alternate));
      },
    }),
  },
  "sink-out-of-loop": {
    checks: ["no trip", "later writes"],
    visitor: (makes) => ({
      While(loop) {
        const moved = loop.body.find(
          (node, at) =>
            node.type === "Assign" &&
            !mayFault(node.value) &&
            !readIn([loop]).has(node.target) &&
            !assignedIn(without(loop.body, node)).has(node.target) &&
            (!makes("later writes") || isInvariant(node.value, { body: loop.body.slice(at) })),
        );
        const sunk = moved && [{ ...loop, body: without(loop.body, moved) }, moved];
        return sunk && makes("no trip") ? build.if(loop.test, sunk) : sunk;
      },
    }),
  },
  "sink-into-arm": {
    checks: ["fault", "test", "other arm", "operands"],
    visitor: (makes, context) => ({
      Body(statements) {
        const live = context.analysis(liveness);
        for (const [from, node] of statements.entries()) {
          const to = statements.findIndex((other, at) => at > from && other.type === "If");
          if (node.type !== "Assign" || to < 0 || (makes("fault") && mayFault(node.value))) continue;
          const [between, branch] = [statements.slice(from + 1, to), statements[to]];
          if (readIn(between).has(node.target) || assignedIn(between).has(node.target)) continue;
          if (makes("operands") && !isInvariant(node.value, { body: between })) continue;
          if (makes("test") && variablesIn(branch.test).includes(node.target)) continue;
          if (!readIn(branch.consequent).has(node.target)) continue;
          if (
            makes("other arm")
              ? live.onEdge(branch, false).has(node.target)
              : readIn(branch.alternate).has(node.target)
          )
            continue;
          return statements
            .with(to, { ...branch, consequent: [node, ...branch.consequent] })
            .toSpliced(from, 1);
        }
      },
    }),
  },
  "final-value": {
    checks: ["no trip", "step", "inclusive bound"],
    visitor: (makes) => ({
      While(loop) {
        const { operator, left, right } = loop.test;
        const step = loop.body.find((node) => isStep(node, left?.name));
        if (!step || !["<", "<="].includes(operator) || !isInvariant(right, loop)) return;
        if (assignedIn(without(loop.body, step)).has(left.name) || sizeOf(step) < 1n) return;
        if (makes("step") && sizeOf(step) !== 1n) return;
        const last = build.assign(
          left.name,
          build.binary("+", right, operator === "<=" && makes("inclusive bound") ? 1 : 0),
        );
        return makes("no trip") ? build.if(loop.test, [loop, last]) : [loop, last];
      },
    }),
  },
  fuse: {
    checks: ["order of prints", "dependence"],
    visitor: (makes) => ({
      Body(statements) {
        for (let at = 0; at + 3 < statements.length; at++) {
          const [start, first, restart, second] = statements.slice(at);
          if (first.type !== "While" || second.type !== "While" || !isSameExpression(first.test, second.test))
            continue;
          const counter = start.target;
          if (
            start.value?.type !== "Integer" ||
            restart.target !== counter ||
            !isSameExpression(start.value, restart.value)
          )
            continue;
          const steps = [first, second].map(({ body }) => body.at(-1));
          if (!steps.every((step) => step && isStep(step, counter)) || sizeOf(steps[0]) !== sizeOf(steps[1]))
            continue;
          const [one, other] = [first, second].map(({ body }) => body.slice(0, -1));
          if (overlap([counter, ...variablesIn(first.test)], assignedIn([...one, ...other]))) continue;
          if (makes("order of prints") && !isQuiet(one) && !isQuiet(other)) continue;
          const conflicts = (a, b) => overlap(assignedIn(a), new Set([...readIn(b), ...assignedIn(b)]));
          if (makes("dependence") && (conflicts(one, other) || conflicts(other, one))) continue;
          if (makes("order of prints") && makes("dependence") && !(isQuiet(one) && isQuiet(other))) continue;
          return statements.toSpliced(at + 1, 3, { ...first, body: [...one, ...other, steps[0]] });
        }
      },
    }),
  },
};

const passOf = (name, { visitor }, omitted) =>
  definePass({
    name: omitted ? `${name}-without-${omitted.replaceAll(" ", "-")}` : name,
    once: true,
    run: (program, context) =>
      rewrite(
        program,
        visitor((check) => check !== omitted, context),
      ),
  });

export const RIGHT_LOOP_PASSES = Object.entries(PASSES).map(([name, pass]) => passOf(name, pass));

export const WRONG_LOOP_PASSES = Object.entries(PASSES).flatMap(([name, pass]) =>
  pass.checks.map((check) => passOf(name, pass, check)),
);
