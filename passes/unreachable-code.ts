import {
  type Assert,
  type Assume,
  type Compound,
  constantValue,
  definePass,
  isKept,
  reachability,
  remainsOf,
  rewrite,
  type Statement,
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
      if (isReached.atStart(node)) return undefined;
      context.remarkRemoval(node, { text: "no run reaches it" });
      return [];
    }

    function ifConstant(node: Compound | Assert | Assume): Remains {
      const outcome = constantValue(node.test);
      const remains = outcome === undefined ? undefined : remainsOf(node, outcome);
      const text = `its test is always ${outcome}`;
      if (remains)
        context.remarkRemoval(node, {
          text: node.type === "Repeat" ? `its body runs once, as ${text}` : text,
        });
      return remains;
    }

    const onTest = (node: Compound | Assert | Assume): Remains => ifUnreached(node) ?? ifConstant(node);
    return rewrite(
      program,
      {
        If: onTest,
        While: onTest,
        For: onTest,
        Repeat: onTest,
        Assert: onTest,
        Assume: onTest,
        // A skip may be holding an empty body's place; dead-assignments knows which are needless.
        Skip: () => undefined,
        Statement: ifUnreached,
      },
      { except: isKept },
    );
  },
});
