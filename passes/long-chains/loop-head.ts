import {
  type Arithmetic,
  type Assign,
  forEachStatement,
  isSameExpression,
  type Read,
  variablesIn,
  type While,
} from "whilec";
import type { Equations } from "./equations.js";

/**
 * Turns what holds before a loop into what holds at its head. A variable that the body writes is forgotten,
 * unless all that is stored in it folds to the constant that it has on entry. Each that is found to keep its
 * constant may let others fold, in whatever order the body has them.
 */
export function enterLoop({ body }: While, known: Equations, folded: (node: Assign) => Arithmetic): void {
  const doubtful = new Map<string, (Assign | Read)[]>();
  const dependents = new Map<string, string[]>();
  forEachStatement(body, (node) => {
    if (!("target" in node)) return;
    listIn(doubtful, node.target).push(node);
    if (node.type === "Read" || known.valueIn(node.target)?.type !== "Integer") return;
    for (const name of variablesIn(node.value)) listIn(dependents, name).push(node.target);
  });
  const pending = [...doubtful.keys()];
  const onEntry = new Map(pending.map((name) => [name, known.valueIn(name)]));
  for (const name of pending) known.forget(name);

  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    const [constant, stores] = [onEntry.get(name), listIn(doubtful, name)];
    if (constant?.type !== "Integer" || stores.length === 0) continue;
    const keepsIt = (node: Assign | Read | undefined): boolean =>
      node?.type === "Assign" && isSameExpression(folded(node), constant);
    while (keepsIt(stores.at(-1))) stores.pop();
    if (stores.length > 0) continue;
    known.learn(name, constant);
    for (const dependent of listIn(dependents, name)) pending.push(dependent);
  }
}

function listIn<Item>(lists: Map<string, Item[]>, name: string): Item[] {
  if (!lists.has(name)) lists.set(name, []);
  return lists.get(name) as Item[];
}
