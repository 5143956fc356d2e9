import {
  type Assert,
  type Assume,
  constantValue,
  definePass,
  type If,
  isKept,
  reachability,
  rewrite,
  type Statement,
  type While,
} from "whilec";

type Remains = readonly Statement[] | undefined;

export default definePass({
  name: "unreachable-code",
  description: "Removes constant tests, and code that no run can reach.",
  extensions: "all",
  idempotent: true,
  run(program, context) {
    const isReached = context.analysis(reachability);

    function ifUnreached(node: Statement): Remains {
      if (isReached.before(node)) return undefined;
      context.remarkRemoval(node, { text: "no run reaches it" });
      return [];
    }

    /** What is left of a statement if its test is always true, and if it is always false. */
    function ifConstant(node: If | While | Assert | Assume, whenTrue: Remains, whenFalse: Remains): Remains {
      const outcome = constantValue(node.test);
      const remains = outcome === undefined ? undefined : outcome ? whenTrue : whenFalse;
      if (remains) context.remarkRemoval(node, { text: `its test is always ${outcome}` });
      return remains;
    }

    return rewrite(
      program,
      {
        If: (node) => ifUnreached(node) ?? ifConstant(node, node.consequent, node.alternate),
        While: (node) => ifUnreached(node) ?? ifConstant(node, undefined, []),
        Assert: (node) => ifUnreached(node) ?? ifConstant(node, [], undefined),
        Assume: (node) => ifUnreached(node) ?? ifConstant(node, [], undefined),
        // A skip may be holding an empty body's place; dead-assignments knows which are needless.
        Skip: () => undefined,
        Statement: ifUnreached,
      },
      { except: isKept },
    );
  },
});
