import type { Statement, While } from "../ast.js";
import { isCellAccess } from "../cells.js";
import { type Dialect, labelStyleOf } from "../dialect.js";
import { isSameBlock, isSameExpression } from "../equality.js";
import type { For } from "../extended-ast.js";
import { mayWriteOf } from "../walk.js";
import { hasOwnContinue } from "./desugar.js";
import { type ForLoop, sugarOf, type Write } from "./forms.js";

/** A loop whose body lacks the step, and its head. If the head has an `init`, that was the statement before the loop. */
interface WrittenFor {
  readonly loop: While;
  readonly sugar: ForLoop;
}

const isWrite = (node: Statement | undefined): node is Write =>
  node !== undefined && mayWriteOf(node).length > 0;

/** `x++` must end a statement, so neither a comma nor a `do` can follow it. */
const isIncrement = (node: Statement | undefined): boolean => node?.origin?.form === "postfix";

const isIntact = (was: Write | undefined, is: Statement | undefined): boolean =>
  was === undefined || (isWrite(is) && is.label === undefined && is.origin?.id === was.origin?.id);

/**
 * Puts a `for` together again. `written` is the loop as it was read, and `before` the statement before it. A `While`
 * is a `for` only while its shape is intact. A `For` always is, because its `continue` has no other spelling.
 */
export function asWrittenFor(
  node: While | For,
  written: Statement | undefined,
  before: Statement | undefined,
  dialect: Dialect,
  keepsDeclaration: (name: string) => boolean,
): WrittenFor | undefined {
  const own = written && sugarOf(written);
  const was: ForLoop = own?.kind === "for" ? own : { kind: "for" };
  const init = was.init && isIntact(was.init, before) ? (before as Write) : undefined;
  const [loop, step] = withoutStep(node, was);
  const showsLabel = node.label === undefined || labelStyleOf(node, dialect) === ":";
  const isWhole = showsLabel && isIntact(was.init, init) && isIntact(was.step, step);
  const counts =
    isWhole &&
    was.to !== undefined &&
    countsAsBefore(loop, written as While, was, init as Write, step as Write);
  if (node.type === "While") {
    // In a `for`, a `continue` would no longer skip the last statement.
    if (!isWhole || (was.to !== undefined && !counts) || (step && hasOwnContinue(loop))) return undefined;
  }
  const name = init && !isCellAccess(init) ? init.target : undefined;
  const isDeclared =
    name !== undefined && name === mayWriteOf(was.init as Write)[0] && keepsDeclaration(name);
  const sugar: ForLoop = {
    kind: "for",
    init,
    step: isWrite(step) ? asPartOfHead(step) : undefined,
    to: counts ? was.to : undefined,
    hasCommas: was.hasCommas && isWhole && ![init, step].some(isIncrement) ? true : undefined,
    declarationWord: isDeclared ? was.declarationWord : undefined,
  };
  return { loop, sugar };
}

function withoutStep(node: While | For, was: ForLoop): [loop: While, step: Statement | undefined] {
  if (node.type === "While")
    return was.step ? [{ ...node, body: node.body.slice(0, -1) }, node.body.at(-1)] : [node, undefined];
  const { step, ...loop } = node;
  return [{ ...loop, type: "While" }, step[0]];
}

/** `for i := a to b` shows neither its comparison nor its step, so both must be as they were. */
function countsAsBefore(
  { test }: While,
  { test: was }: While,
  sugar: ForLoop,
  init: Write,
  step: Write,
): boolean {
  return (
    test.type === "Comparison" &&
    was.type === "Comparison" &&
    test.operator === was.operator &&
    isSameExpression(test.left, was.left) &&
    init.type === "Assign" &&
    init.target === mayWriteOf(sugar.init as Write)[0] &&
    isSameBlock(step, sugar.step as Write)
  );
}

/** A head takes only what is written as an assignment, with no label. */
function asPartOfHead(node: Write): Write {
  const { type, origin } = node;
  const form = type === "Read" || type === "ReadCell" ? "assignedRead" : origin?.form;
  if (node.label === undefined && origin?.type === type && origin.form === form && !origin.havoc) return node;
  const { label: _, ...write } = node;
  const { id = -1, start = -1, end = -1 } = origin ?? {};
  const layout = form === "assignedRead" ? ({ form, words: { read: "read" } } as const) : {};
  return { ...write, origin: { id, start, end, type, ...layout } };
}
