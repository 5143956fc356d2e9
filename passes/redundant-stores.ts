import {
  type Arithmetic,
  type Assign,
  build,
  type Cfg,
  type Condition,
  cellOf,
  definePass,
  isCondition,
  isKept,
  mustStay,
  rewrite,
  type Store,
  show,
  type Values,
  values,
} from "whilec";

function areEqual(left: Arithmetic, right: Arithmetic, here: Values): boolean {
  const { least, most } = here.bounds(build.binary("-", left, right));
  return least === 0n && most === 0n;
}

const areEquivalent = (left: Condition, right: Condition, here: Values): boolean =>
  here.isReachable &&
  [true, false].every((outcome) => !here.assuming(left, outcome).assuming(right, !outcome).isReachable);

function changesNothing(node: Assign | Store, here: Values): boolean {
  if (node.type === "Store") return areEqual(node.value, cellOf(node), here);
  const { target, value } = node;
  return isCondition(value)
    ? areEquivalent(value, build.booleanVariable(target), here)
    : areEqual(value, build.variable(target), here);
}

export default definePass({
  name: "redundant-stores",
  description: "Removes assignments that store what the variable already holds.",
  extensions: "all",
  // Every run goes through the same states as before.
  preserves: [values],
  run(program, context) {
    const known = context.analysis(values);
    let writes: Record<"inSource" | "now", Map<string, number>> | undefined;

    function unlessChanging(node: Assign | Store): null | undefined {
      const here = known.before(node);
      if (!changesNothing(node, here) || mustStay(node, { canFault: (operand) => here.canFault(operand) }))
        return undefined;
      const [name, place] =
        node.type === "Store" ? [node.array, show(cellOf(node))] : [node.target, node.target];
      context.remarkRemoval(node, () => ({
        text: `${place} already equals ${show(node.value)} here`,
        about: node.type === "Store" ? [node.index, node.value] : [node.value],
        // The target is not live here, so in the source it may hold the value of a store that is now gone.
        holdsInSource() {
          writes ??= { inSource: countWrites(context.source.cfg), now: countWrites(context.cfg) };
          return writes.inSource.get(name) === writes.now.get(name);
        },
      }));
      return null;
    }

    return rewrite(program, { Assign: unlessChanging, Store: unlessChanging }, { except: isKept });
  },
});

function countWrites({ blocks }: Cfg): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of blocks.flatMap(({ mayWrite, writes }) => mayWrite ?? writes))
    counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}
