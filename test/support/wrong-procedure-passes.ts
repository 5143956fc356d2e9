import { build, definePass, rewrite, isSameExpression as same } from "whilec";
import { callsIn } from "../../src/syntax/calls.js";
import { isCall } from "../../src/syntax/kinds.js";
import { isLocal, usedLocalsOf } from "../../src/syntax/scope.js";
import {
  assignedIn,
  bodiesOfProgram,
  forEachStatement,
  readIn,
  variablesUsedIn,
} from "../../src/syntax/walk.js";

// Rules that look right, and are wrong around calls.

/** `visitor` gets each body, or with `wholeProgram` all of them at once. */
const wrong = (name, visitor, wholeProgram = false) =>
  definePass({
    name,
    extensions: ["procedures"],
    wholeProgram,
    run: (program, context) => rewrite(program, visitor(program, context)),
  });

const isPlain = ({ type }) => type === "Integer" || type === "Variable";
const setsConstant = (node) => node?.type === "Assign" && node.value.type === "Integer";
const isPlainCall = (node) => node?.type === "Call" && node.arguments.every(isPlain);
const printsVariable = (node, name) => node?.type === "Print" && node.value.name === name;
const passes = (call, name) => call.arguments.some((argument) => argument.name === name);

/** Gives `change` each statement with the two after it, and puts what it returns in the place of all three. */
const inThrees = (change) => ({
  Body(body) {
    for (let at = 0; at + 2 < body.length; at++) {
      const changed = change(...body.slice(at, at + 3));
      if (changed) return body.toSpliced(at, 3, ...changed);
    }
    return undefined;
  },
});

/** Removes a call whose value is overwritten at once, if its callee assigns no global and has no effect but these. */
const removingDeadCalls =
  (...overlooked) =>
  (_, { summaryOf }) => ({
    Body: (body) =>
      body.filter((node, at) => {
        const next = body[at + 1];
        if (!isPlainCall(node) || !setsConstant(next) || `${node.targets}` !== next.target) return true;
        const { mayWrite, effects } = summaryOf(node.callee);
        return mayWrite.length > 0 || effects.some((effect) => !overlooked.includes(effect));
      }),
  });

const WITHIN_BODIES = {
  "call-is-pure": () => ({
    Binary: ({ operator, left, right }) =>
      operator === "-" && isCall(left) && same(left, right) ? build.integer(0) : undefined,
  }),
  "dead-call-may-print": removingDeadCalls("output"),
  "dead-call-may-not-end": removingDeadCalls("divergence"),
  "dead-call-may-fault": removingDeadCalls("fault"),
  "callee-reads-no-global": () =>
    inThrees(
      (first, call, last) =>
        setsConstant(first) &&
        isPlainCall(call) &&
        !passes(call, first.target) &&
        setsConstant(last) &&
        last.target === first.target && [call, last],
    ),
  "callee-writes-no-global": () =>
    inThrees(
      (first, call, last) =>
        setsConstant(first) &&
        isPlainCall(call) &&
        call.targets.length === 0 &&
        printsVariable(last, first.target) && [first, call, build.print(first.value)],
    ),
  "may-write-is-must-write": (_, { summaryOf, procedure }) =>
    inThrees((first, call, last) => {
      if (
        !setsConstant(first) ||
        !isPlainCall(call) ||
        passes(call, first.target) ||
        isLocal(first.target, procedure)
      )
        return undefined;
      const { reads, mayWrite } = summaryOf(call.callee);
      return mayWrite.includes(first.target) && !reads.includes(first.target) && [call, last];
    }),
};

/** The `visitor` for each kind of call. */
const atCalls = (change) => ({ Call: change, FunctionCall: change });

const has = (body, ...types) => {
  let isFound = false;
  forEachStatement(body, ({ type }) => {
    isFound ||= types.includes(type);
  });
  return isFound;
};

/** Only for the core language. */
const renamed = (body, nameOf) =>
  rewrite(build.program(body), {
    Variable: ({ name }) => build.variable(nameOf(name)),
    Assign: ({ target, value }) => build.assign(nameOf(target), value),
    Read: ({ target }) => build.read(nameOf(target)),
  }).body;

/** Inlines the main program's calls of procedures that make no call and return only at their end. Each option can spoil it. */
const inlining =
  ({ renames = true, zeroes = true, copiesOutInOrder = true }) =>
  (program, { callGraph }) => {
    const inMain = new Set();
    forEachStatement(program.body, (node) => inMain.add(node));
    return {
      Call(call) {
        const procedure = callGraph.procedure(call.callee);
        const { parameters, results, body } = procedure;
        const hasReturn = body.at(-1)?.type === "Return";
        const rest = hasReturn ? body.slice(0, -1) : body;
        if (!inMain.has(call) || callsIn(body).length > 0 || has(rest, "Return")) return undefined;
        if (call.arguments.some(isCall) || (hasReturn && body.at(-1).values.some(isCall))) return undefined;
        const nameOf = (name) => (renames && isLocal(name, procedure) ? `${call.callee}_${name}` : name);
        const value = (hasReturn && body.at(-1).values[0]) || build.integer(0);
        const given = results.length > 0 ? results.map(nameOf) : ["value"];
        const copies = call.targets.map((target, at) => build.assign(target, given[at]));
        return [
          ...parameters.map((name, at) => build.assign(nameOf(name), call.arguments[at])),
          ...(zeroes
            ? [...results, ...usedLocalsOf(procedure)].map((name) => build.assign(nameOf(name), 0))
            : []),
          ...renamed([...rest, build.assign("value", value)], nameOf),
          ...(copiesOutInOrder ? copies : copies.toReversed()),
        ];
      },
    };
  };

const ACROSS_CALLS = {
  "drops-faulting-argument": (_, { callGraph }) =>
    atCalls((call) => {
      const { parameters, body } = callGraph.procedure(call.callee);
      const isDropped = (at) =>
        !variablesUsedIn(body).has(parameters[at]) && call.arguments[at].operator === "/";
      const values = call.arguments.map((value, at) => (isDropped(at) ? build.integer(0) : value));
      return values.every((value, at) => value === call.arguments[at])
        ? undefined
        : { ...call, arguments: values };
    }),
  "first-call-gives-the-constant": (program) => ({
    Procedure(procedure) {
      const [parameter] = procedure.parameters;
      const calls = bodiesOfProgram(program)
        .flatMap(callsIn)
        .filter(({ callee }) => callee === procedure.name);
      const value = calls[0]?.arguments[0];
      if (program.isLibrary || value?.type !== "Integer" || assignedIn(procedure.body).has(parameter))
        return undefined;
      const { body } = rewrite(build.program(procedure.body), {
        Variable: ({ name }) => (name === parameter ? value : undefined),
      });
      return body === procedure.body ? undefined : { ...procedure, body };
    },
  }),
  "last-return-gives-the-result": (_, { callGraph, summaryOf }) => ({
    FunctionCall({ callee, arguments: values }) {
      const value = callGraph.procedure(callee).body.at(-1)?.values?.[0];
      return value?.type === "Integer" && values.every(isPlain) && summaryOf(callee).effects.length === 0
        ? value
        : undefined;
    },
  }),
  "global-is-dead-at-exit": () => ({
    Procedure(procedure) {
      const last = procedure.body.at(-1);
      const isDead =
        last?.type === "Assign" && isPlain(last.value) && !procedure.results.includes(last.target);
      return isDead ? { ...procedure, body: procedure.body.slice(0, -1) } : undefined;
    },
  }),
  "locals-become-globals": (program) => ({
    // Names that the main program does not use seem free to share.
    Procedure(procedure) {
      const isInExpression = bodiesOfProgram(program)
        .flatMap(callsIn)
        .some(({ type }) => type !== "Call");
      const locals = procedure.locals.filter(
        (name) => readIn(program.body).has(name) || assignedIn(program.body).has(name),
      );
      return isInExpression || program.isLibrary || locals.length === procedure.locals.length
        ? undefined
        : { ...procedure, locals };
    },
  }),
  "library-has-no-callers": (program) => ({
    Procedure: (procedure) =>
      program.isLibrary && ["Variable", "Binary"].includes(procedure.body.at(-1)?.values?.[0]?.type)
        ? { ...procedure, body: procedure.body.with(-1, build.return(0)) }
        : undefined,
  }),
  "inlines-without-renaming": inlining({ renames: false }),
  "inlines-without-zeroing": inlining({ zeroes: false }),
  "copies-out-from-the-right": inlining({ copiesOutInOrder: false }),
};

export const WRONG_PROCEDURE_PASSES = [
  ...Object.entries(WITHIN_BODIES).map(([name, visitor]) => wrong(name, visitor)),
  ...Object.entries(ACROSS_CALLS).map(([name, visitor]) => wrong(name, visitor, true)),
];

/** The inliner with none of its flaws. */
export const RIGHT_INLINER = wrong("inlines", inlining({}), true);
