import { Multimap } from "../../collections/multimap.js";
import type { Statement } from "../../syntax/ast.js";
import { someStatement, variablesUsedIn } from "../../syntax/walk.js";

/**
 * The statements of a body that hold one for which `isOfInterest`, and the earlier ones that share a variable with those,
 * directly or through others. It is only a guess at what matters to them.
 */
export function relatedStatements(
  body: readonly Statement[],
  isOfInterest: (node: Statement) => boolean,
): Statement[] {
  const related = new Set(body.filter((top) => someStatement([top], isOfInterest)));
  const upToLast = body.slice(0, body.findLastIndex((top) => related.has(top)) + 1);
  const users = new Multimap<string, Statement>();
  for (const top of upToLast) for (const name of variablesUsedIn([top])) users.add(name, top);
  const names = variablesUsedIn([...related]);
  // A set's iteration goes on to what is added meanwhile.
  for (const name of names) {
    for (const top of users.get(name).filter((each) => !related.has(each))) {
      related.add(top);
      for (const other of variablesUsedIn([top])) names.add(other);
    }
  }
  return upToLast.filter((top) => related.has(top));
}
