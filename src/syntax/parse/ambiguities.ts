import type { Statement } from "../ast.js";
import { hasColonBodies } from "../dialect.js";
import { kindOf } from "../kinds.js";
import { originOf, type ProgramOrigin, type StatementOrigin } from "../origin.js";
import {
  formalNamesOf,
  isMain,
  mainStatementsIn,
  proceduresIn,
  statementsOf,
} from "../procedures/definitions.js";
import { partsOf } from "../sugar/forms.js";
import { declaredIn, misplacedIn, namesIn } from "../sugar/scopes.js";
import { forEachStatement, hasEffect, mayWriteOf } from "../walk.js";
import { EARLY_RETURN, POINTERS } from "./causes.js";
import type { ParserState, Warn } from "./parser-state.js";

// Text that the grammar accepts, but that some course would read in another way: it is refused, or warned of.

export function checkAmbiguities(
  body: readonly Statement[],
  file: ProgramOrigin,
  state: ParserState,
  warn: Warn,
): void {
  if (file.period !== undefined && !/^end$/i.test((file.wrapper ?? file.block)?.closer ?? "")) {
    state.fail('only the "end" of a whole program can have a "." after it', file.period);
  }
  if (file.written) checkWritten(body, file, state);
  if (file.dialect.kind === "main") checkMain(body, state);
  else if (state.hasSeen("input")) checkInput(body, warn);
  checkCommentsLikeOperators(body, file, state, warn);
}

function checkWritten(written: readonly Statement[], file: ProgramOrigin, state: ParserState): void {
  const body = mainStatementsIn(written);
  forEachStatement(written.some(isMain) ? [] : body, (node) => {
    if (originOf(node).form === "return" && (node !== body.at(-1) || node.type !== "Print"))
      state.fail(EARLY_RETURN, originOf(node).start);
  });
  checkShadowing(body, file, state);
  for (const procedure of proceduresIn(written))
    checkShadowing(
      statementsOf(procedure),
      { wrapper: undefined, parameters: { all: formalNamesOf(procedure), results: [] } },
      state,
    );
}

function checkShadowing(
  body: readonly Statement[],
  file: Pick<ProgramOrigin, "parameters" | "wrapper" | "block">,
  state: ParserState,
): void {
  const declared = declaredIn(body);
  const [first] = declared.size === 0 ? [] : misplacedIn(body, (name) => declared.has(name), file);
  if (first === undefined) return;
  const where = first.isRepeat ? "declared again" : "also used where its declaration does not reach";
  state.fail(
    `shadowing is not supported: "${first.name}" is ${where}, so give one of them another name`,
    first.start,
  );
}

/** In a `main`, `input` and `null` are not variables. */
function checkMain(body: readonly Statement[], state: ParserState): void {
  if (!state.hasSeen("input") && !state.hasSeen("null")) return;
  forEachStatement(body, (node) => {
    const names = namesIn(node);
    const { start } = originOf(node);
    if (names.includes("null")) state.fail(POINTERS, start);
    if (!names.includes("input")) return;
    if ([node, ...partsOf(node)].some((part) => mayWriteOf(part).includes("input")))
      state.fail('in a "main", "input" is the next input, so it cannot name a variable', start);
    state.noteExtendedSyntax(start, "choices");
    state.needsTypes = true;
  });
}

/** The assignments `x := name`, unless the program also sets that variable. */
function copiesOfUnset(body: readonly Statement[], name: string): StatementOrigin[] {
  const copies: StatementOrigin[] = [];
  let isSet = false;
  forEachStatement(body, (written) => {
    for (const node of [written, ...partsOf(written)]) {
      isSet ||= mayWriteOf(node).includes(name);
      if (node.type === "Assign" && node.value.type === "Variable" && node.value.name === name)
        copies.push(originOf(node));
    }
  });
  return isSet ? [] : copies;
}

/**
 * Some courses write `x := input` for `read x`. If a program prints nothing and has only one such line,
 * `input` is more likely a variable.
 */
function checkInput(body: readonly Statement[], warn: Warn): void {
  const uses = copiesOfUnset(body, "input");
  if (uses.length > (hasEffect(body, "output") ? 0 : 1)) {
    warn('read "input" as a variable: to take a number from the input, write "x := read"', uses[0].start);
  }
}

/** Warns of `x := random`. The body has its types, so a word that chooses is no `Variable` in it. */
export function checkRandom(body: readonly Statement[], state: ParserState, warn: Warn): void {
  const suspects = ["random", "rand", "nondet", "brandom", ...(state.extensions.size > 0 ? ["unknown"] : [])];
  for (const name of suspects.filter((word) => state.hasSeen(word))) {
    const [first] = copiesOfUnset(body, name);
    if (first)
      warn(`read "${name}" as a variable with one value: to choose any integer, write "?"`, first.start);
  }
}

/** Whether a statement has an operand other than a test. */
const hasValue = (node: Statement): boolean =>
  kindOf(node).roles.some(
    ([, role]) =>
      role === "number" || role === "assignable" || role === "printable" || role === "operand-list",
  );

/** `y := x -- 1` subtracts -1 in some courses, and in a file that looks like Python, `y = x // 2` divides. */
function checkCommentsLikeOperators(
  body: readonly Statement[],
  { comments, text, dialect }: ProgramOrigin,
  state: ParserState,
  warn: Warn,
): void {
  const isLikePython = hasColonBodies(dialect);
  const suspects = comments.filter((comment) => {
    const [, sign, operand] = /^(--\s|\/\/)\s*\(?([\p{L}\d_]+)\s*(?:$|[-+*/;)])/u.exec(comment.text) ?? [];
    if (operand === undefined || comment.startsLine || (sign === "//" && !isLikePython)) return false;
    return /^\d+$/.test(operand) || state.hasSeen(operand);
  });
  if (suspects.length === 0) return;
  const ends = new Set<number>();
  forEachStatement(body, (node) => hasValue(node) && ends.add(originOf(node).end));
  for (const { start } of suspects) {
    let end = start;
    while (text[end - 1] === " " || text[end - 1] === "\t") end--;
    const advice =
      text[start] === "/" ? 'to divide, write "/"' : 'to subtract a negative number, write "- -"';
    if (ends.has(end))
      warn(`read "${text.slice(start, start + 2)}" as the start of a comment: ${advice}`, start);
  }
}
