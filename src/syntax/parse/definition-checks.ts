import type { Statement } from "../ast.js";
import { originOf, type ProgramOrigin } from "../origin.js";
import {
  hasSignature,
  isDefinition,
  isMain,
  mainStatementsIn,
  type WrittenProcedure,
} from "../procedures/definitions.js";
import { declaredValueOf, formalsOf, resultsOf } from "../procedures/signature.js";
import { isLocalDeclaration, partsOf, sugarOf } from "../sugar/forms.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import { DECLARATIONS } from "./causes.js";
import type { ParserState } from "./parser-state.js";

/** Refuses procedures that stand in the wrong place, or that contradict themselves or each other. */
export function checkDefinitions(
  written: readonly Statement[],
  file: ProgramOrigin,
  state: ParserState,
): void {
  checkPlaces(written, file, state);
  const byName = new Map<string, WrittenProcedure>();
  for (const node of written.filter(isDefinition)) {
    const { name, nameSpan } = node.sugar.signature;
    const earlier = byName.get(name);
    if (earlier) {
      const { line } = state.lines.positionOf(originOf(earlier).start);
      state.fail(`the procedure "${name}" is already defined on line ${line}`, nameSpan.start);
    }
    byName.set(name, node);
    checkFormals(node, state);
    checkReturns(node, state);
  }
  for (const sugar of written.map(sugarOf)) {
    if (sugar?.kind !== "prototype") continue;
    const { name, nameSpan } = sugar.signature;
    const defined = byName.get(name)?.sugar.signature;
    if (defined === undefined)
      state.fail(`"${name}" is declared here, but has no body in this file`, nameSpan.start);
    const count = formalsOf(sugar.signature).length;
    // C's `int f();` says nothing of the parameters.
    if (count > 0 && count !== formalsOf(defined).length) {
      const { line } = state.lines.positionOf(defined.start);
      state.fail(`"${name}" has another number of parameters on line ${line}`, nameSpan.start);
    }
  }
}

function checkPlaces(
  written: readonly Statement[],
  { wrapper, block, heading }: ProgramOrigin,
  state: ParserState,
): void {
  const refuse = (node: Statement): never =>
    state.fail("a procedure can be declared only at the top level of the file", originOf(node).start);
  const main = written.find(isMain);
  for (const node of written) {
    const { groups = [], start } = originOf(node);
    if (hasSignature(node) && groups.some((group) => group !== wrapper && group !== block)) refuse(node);
    forEachStatement(bodiesOf(node).flat(), (inner) => hasSignature(inner) && refuse(inner));
    if (main === undefined || hasSignature(node)) continue;
    if (sugarOf(node)?.kind !== "declaration" || groups.some((group) => group !== wrapper))
      state.fail('this file has a "main", so no statement can stand outside a procedure', start);
    if (partsOf(node).length > 0 && start > originOf(main).start)
      state.fail('a global gets its first value before "main": move this declaration up', start);
  }
  forEachStatement(mainStatementsIn(written), (node) => {
    if (isLocalDeclaration(node)) state.fail(`outside a procedure, ${DECLARATIONS}`, originOf(node).start);
  });
  if (heading && !block && !main)
    state.fail('expected "begin" and "end" for the statements of this "program"', heading.start);
}

function checkFormals({ sugar: { signature } }: WrittenProcedure, state: ParserState): void {
  const seen = new Set<string>();
  for (const { name, start } of formalsOf(signature)) {
    if (seen.has(name))
      state.fail(`"${signature.name}" has two parameters or results named "${name}"`, start);
    seen.add(name);
  }
}

function checkReturns({ sugar: { signature }, alternate }: WrittenProcedure, state: ParserState): void {
  const [result] = resultsOf(signature);
  if (result === undefined && declaredValueOf(signature) !== "void") return;
  forEachStatement(alternate, (node) => {
    if (node.type !== "Return" || node.values.length === 0) return;
    const reason = result === undefined ? 'is "void"' : `names its results: assign to "${result}"`;
    state.fail(
      `this "return" cannot give a value, because "${signature.name}" ${reason}`,
      originOf(node).start,
    );
  });
}
