import type { Program, Statement } from "../ast.js";
import type { Group, ProgramOrigin } from "../origin.js";
import { mainStatementsIn } from "../procedures/definitions.js";
import { bodiesOf, forEachStatement, mayWriteOf, readsOf } from "../walk.js";
import { declaredBy, isContractClause, partsOf, sugarOf } from "./forms.js";

/** A use of a name where no declaration reaches, or a declaration where one already does. */
export interface Misplaced {
  readonly name: string;
  readonly start: number;
  readonly isRepeat: boolean;
}

export function declaredIn(written: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  forEachStatement(written, (node) => {
    for (const { name } of declaredBy(node)) names.add(name);
  });
  return names;
}

/** The names that a file declares for its main program, its parameters included. */
export function declaredNames({ origin }: Program): Set<string> {
  return new Set([
    ...(origin?.parameters?.all ?? []),
    ...declaredIn(mainStatementsIn(origin?.written ?? [])),
  ]);
}

/** The names that a written statement reads or writes, apart from those in its bodies. */
export function namesIn(node: Statement): string[] {
  return [node, ...partsOf(node)].flatMap((part) => [...mayWriteOf(part), ...readsOf(part)]);
}

/** A declaration reaches to the end of its body or its brackets, and that of a `for` to the end of the loop. */
export function misplacedIn(
  written: readonly Statement[],
  needsDeclaration: (name: string) => boolean,
  { parameters, wrapper, block }: Pick<ProgramOrigin, "parameters" | "wrapper" | "block">,
): Misplaced[] {
  const found: Misplaced[] = [];
  const visible = new Set(parameters?.all);

  function sequence(body: readonly Statement[]): void {
    const scopes: { group?: Group; names: string[] }[] = [{ names: [] }];
    const closeTo = (depth: number): void => {
      for (const name of scopes.splice(depth).flatMap(({ names }) => names)) visible.delete(name);
    };
    for (const node of body) {
      const start = node.origin?.start ?? -1;
      // A statement with no place of its own joins the brackets of the one before it.
      if (start >= 0) {
        const groups = (node.origin?.groups ?? []).filter((group) => group !== wrapper && group !== block);
        closeTo(1 + groups.findLastIndex((group, at) => scopes[at + 1]?.group === group) + 1);
        for (const group of groups.slice(scopes.length - 1)) scopes.push({ group, names: [] });
      }
      const depth = scopes.length;
      if (sugarOf(node)?.kind === "for") scopes.push({ names: [] });
      for (const item of declaredBy(node)) {
        if (visible.has(item.name)) found.push({ ...item, isRepeat: true });
        else scopes[scopes.length - 1].names.push(item.name);
        visible.add(item.name);
      }
      // The header of a program speaks of variables that its body declares.
      for (const name of isContractClause(node) ? [] : namesIn(node)) {
        if (!visible.has(name) && needsDeclaration(name)) found.push({ name, start, isRepeat: false });
      }
      bodiesOf(node).forEach(sequence);
      closeTo(depth);
    }
    closeTo(0);
  }

  sequence(written);
  return found;
}
