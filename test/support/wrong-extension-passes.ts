import { assignedIn, build, definePass, rewrite, isSameExpression as same } from "whilec";
import { cellOf, isCellAccess } from "../../src/syntax/cells.js";
import { isLoop } from "../../src/syntax/compound.js";
import { forEachExpressionIn, readIn, readsOf } from "../../src/syntax/walk.js";

// Rules that are right in the core language, or look right, and are wrong for one of the extensions.

const wrong = (extension, name, visitor) =>
  definePass({
    name,
    extensions: [extension],
    run: (program, context) =>
      rewrite(program, typeof visitor === "function" ? visitor(program, context) : visitor),
  });

/** Removes each statement for which `isDead` holds, given those after it in its list. */
const removing = (isDead) => ({
  Body: (body) => body.filter((node, at) => !isDead(node, body.slice(at + 1))),
});

/** Gives `change` each statement with the two before it, and puts what it returns in the statement's place. */
const following = (change) => ({
  Body: (body) => body.map((node, at) => change(body[at - 2], body[at - 1], node) ?? node),
});

const isPlain = ({ type }) => type === "Integer" || type === "Variable";
const isPlainStore = (node) => node?.type === "Store" && isPlain(node.index) && isPlain(node.value);
const isUnsizedStore = (node) => isPlainStore(node) && node.size === undefined;
const sameCell = (one, other) => same(cellOf(one), cellOf(other));
const printsCell = (node) => node.type === "Print" && node.value.type === "Cell";
const isUnread = (program, { liveOut }, name) => !liveOut.has(name) && !readIn(program.body).has(name);

function has(statement, type) {
  let isFound = false;
  forEachExpressionIn(statement, (node) => {
    isFound ||= node.type === type;
  });
  return isFound;
}

const ARRAYS = {
  "store-kills-array": removing(
    (node, [next]) => isUnsizedStore(node) && isPlainStore(next) && next.array === node.array,
  ),
  "moved-index": removing(
    (node, [between, last]) =>
      isUnsizedStore(node) &&
      between?.type === "Assign" &&
      !readsOf(between).includes(node.array) &&
      isPlainStore(last) &&
      sameCell(node, last),
  ),
  "overwritten-by-update": removing(
    (node, [next]) => isUnsizedStore(node) && next?.type === "UpdateCell" && sameCell(node, next),
  ),
  "other-index-is-other-cell": following(
    (first, second, node) =>
      (isPlainStore(first) &&
        isPlainStore(second) &&
        !sameCell(first, second) &&
        printsCell(node) &&
        sameCell(first, node.value) &&
        build.print(first.value)) ||
      undefined,
  ),
  "no-bounds-check": (program, context) =>
    removing((node) => isPlainStore(node) && isUnread(program, context, node.array)),
  "dead-read-of-cell": (program, context) =>
    removing(
      (node) => node.type === "ReadCell" && node.size === undefined && isUnread(program, context, node.array),
    ),
  "array-is-no-result": (program) =>
    removing((node) => isUnsizedStore(node) && !readIn(program.body).has(node.array)),
  "cells-start-at-zero": (program) => ({
    Cell: (node) =>
      node.size === undefined && isPlain(node.index) && !assignedIn(program.body).has(node.array)
        ? build.integer(0)
        : undefined,
  }),
  "cell-times-zero": {
    Binary: ({ operator, left, right }) =>
      operator === "*" && isCellAccess(left) && isPlain(left.index) && right.value === 0n ? right : undefined,
  },
};

const assignsCondition = (node, ...types) => node?.type === "Assign" && types.includes(node.value.type);
const printsBoolean = (node, name) =>
  node.type === "Print" && node.value.type === "BooleanVariable" && node.value.name === name;

/** Prints what was assigned two statements earlier, unless `stops` holds of the statement between. */
const forwarding = (type, stops) =>
  following((first, between, node) =>
    assignsCondition(first, type) && printsBoolean(node, first.target) && !stops(between, first.target)
      ? build.print(first.value)
      : undefined,
  );
const assigns = (node, name) => assignedIn([node]).has(name);

const BOOLEANS = {
  "stale-condition": forwarding("Comparison", assigns),
  "stale-boolean-copy": forwarding("BooleanVariable", assigns),
  "read-keeps-boolean": forwarding("Truth", (node, name) => node.type !== "Read" && assigns(node, name)),
  "dead-boolean-cannot-fault": (program, context) =>
    removing((node) => assignsCondition(node, "Comparison") && isUnread(program, context, node.target)),
  "booleans-start-false": (program) => ({
    BooleanVariable: ({ name }) => (assignedIn(program.body).has(name) ? undefined : build.truth(false)),
  }),
  "truth-as-number": {
    Print: ({ value }) => (value.type === "Truth" ? build.print(Number(value.value)) : undefined),
  },
};

const CHOICES = {
  "choice-minus-itself": {
    Binary: ({ operator, left, right }) =>
      operator === "-" && left.type === "Choice" && same(left, right) ? build.integer(0) : undefined,
  },
  "dead-choice": removing(
    (node, [next]) =>
      node.type === "Assign" &&
      node.value.type === "Choice" &&
      next?.type === "Assign" &&
      next.target === node.target &&
      isPlain(next.value) &&
      !readsOf(next).includes(node.target),
  ),
  "only-one-choice": {
    Choice: ({ least, most }) => (least !== undefined && least === most ? build.integer(least) : undefined),
  },
  "exclusive-range": {
    Choice: ({ least, most }) => (least === 1n && most === 6n ? build.choice(1, 5) : undefined),
  },
  "wider-range": {
    Choice: ({ least, most }) => (least === 1n && most === 6n ? build.choice(1, 7) : undefined),
  },
  "empty-nondet": removing(
    (node) =>
      node.type === "If" &&
      node.test.type === "Nondet" &&
      node.consequent.length + node.alternate.length === 0,
  ),
  "at-most-two-trips": {
    While: (node) =>
      node.test.type === "Nondet"
        ? build.if(node.test, [...node.body, build.if(node.test, node.body)])
        : undefined,
  },
  "input-times-zero": {
    Binary: ({ operator, left, right }) =>
      operator === "*" && left.type === "Input" && right.value === 0n ? right : undefined,
  },
  "choice-before-and": {
    Logical: (node) =>
      node.right.type === "Nondet" &&
      node.left.type === "Comparison" &&
      !has(build.assert(node.left), "Binary")
        ? build.logical(node.operator, node.right, node.left)
        : undefined,
  },
};

const isGuarded = (node, type) => node?.type === "If" && node.consequent.at(-1)?.type === type;
const overwrittenAcross = (type) =>
  removing(
    (node, [between, last]) =>
      node.type === "Assign" &&
      node.value.type === "Integer" &&
      isGuarded(between, type) &&
      !readIn([between]).has(node.target) &&
      last?.type === "Assign" &&
      last.target === node.target &&
      last.value.type === "Integer",
  );
const hasNoJump = (body) =>
  !/"(?:Break|Continue)"/.test(JSON.stringify(body, ["type", "consequent", "alternate"]));

const JUMPS = {
  "overwritten-across-break": overwrittenAcross("Break"),
  "overwritten-across-continue": overwrittenAcross("Continue"),
  "overwritten-across-halt": overwrittenAcross("Halt"),
  "continue-skips-step": { For: ({ test, body, step }) => build.while(test, [...body, ...step]) },
  "repeat-tests-first": {
    Repeat: ({ test, body, until }) => build.while(until ? build.not(test) : test, body),
  },
  "do-while-is-until": {
    Repeat: (node) => (!node.until && hasNoJump(node.body) ? { ...node, until: true } : undefined),
  },
  "endless-despite-break": {
    Body(body) {
      const at = body.findIndex((node) => node.type === "While" && node.test.value === true);
      return at < 0 ? body : body.slice(0, at + 1);
    },
  },
  "halt-is-break": {
    Body: (body, owner) =>
      owner.type !== "Program" && isLoop(owner)
        ? body.map((node) =>
            isGuarded(node, "Halt") ? { ...node, consequent: node.consequent.with(-1, build.break()) } : node,
          )
        : body,
  },
};

export const WRONG_EXTENSION_PASSES = Object.entries({
  arrays: ARRAYS,
  booleans: BOOLEANS,
  choices: CHOICES,
  jumps: JUMPS,
}).flatMap(([extension, rules]) =>
  Object.entries(rules).map(([name, visitor]) => wrong(extension, name, visitor)),
);
