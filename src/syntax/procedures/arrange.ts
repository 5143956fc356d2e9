import type { Statement } from "../ast.js";
import { originOf, sourceStartOf } from "../origin.js";
import { partsOf, sugarOf, withSugar } from "../sugar/forms.js";
import { forEachStatement } from "../walk.js";
import { isMain, mainStatementsIn } from "./definitions.js";

// The order of declarations, procedures and statements in a file that is to be written.

/** Moves these declarations before all else. One that passes a statement leaves its initializers behind. */
export function hoisted(body: readonly Statement[], isHoisted: (node: Statement) => boolean): Statement[] {
  const declarations: Statement[] = [];
  const rest: Statement[] = [];
  for (const node of body) {
    const sugar = sugarOf(node);
    if (sugar?.kind !== "declaration" || !isHoisted(node)) rest.push(node);
    else if (rest.length === 0) declarations.push(node);
    else {
      declarations.push(
        withSugar(node, { ...sugar, items: sugar.items.map((item) => ({ ...item, init: undefined })) }),
      );
      rest.push(...partsOf(node));
    }
  }
  return [...declarations, ...rest];
}

/**
 * Puts `procedures`, and the `others` that have a signature, back among a file's statements. Each list keeps its order.
 * A new procedure follows the one before it, and a new `main` comes last.
 */
export function interleaved(
  statements: readonly Statement[],
  procedures: readonly Statement[],
  others: readonly Statement[],
  written: readonly Statement[],
): Statement[] {
  // Where a statement stood says nothing if a pass took it from a procedure.
  const ownIds = new Set<number | undefined>();
  forEachStatement(mainStatementsIn(written), (node) => ownIds.add(originOf(node).id));
  const isOwn = ({ origin }: Statement): boolean => ownIds.has(origin?.partOf ?? origin?.id);
  const placeOfSignature = (node: Statement): number => sourceStartOf(node) ?? (isMain(node) ? Infinity : -1);
  const signatures = merged(
    others.toSorted((a, b) => placeOfSignature(a) - placeOfSignature(b)),
    placeOfSignature,
    procedures,
    placeOfSignature,
  );
  return merged(
    statements,
    (node) => (isOwn(node) ? sourceStartOf(node) : undefined),
    signatures,
    placeOfSignature,
  );
}

/** Inserts each of `added` after the statements that stood before it. One with no place stays with the next that has one. */
function merged(
  body: readonly Statement[],
  placeOf: (node: Statement) => number | undefined,
  added: readonly Statement[],
  placeOfAdded: (node: Statement) => number,
): Statement[] {
  const result: Statement[] = [];
  let [next, at] = [0, 0];
  for (const node of added) {
    for (; at < body.length && (placeOf(body[at]) ?? -2) < placeOfAdded(node); at++)
      if (placeOf(body[at]) !== undefined) while (next <= at) result.push(body[next++]);
    result.push(node);
  }
  return result.concat(body.slice(next));
}
