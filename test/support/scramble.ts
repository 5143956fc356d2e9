import { build, rewrite } from "whilec";

/** A pass that moves, copies, wraps, retypes and rewrites at random, once. */
export function scrambler(below) {
  const test = build.comparison("<", "a", 1);
  let isDone = false;
  function run(tree, { cfg }) {
    if (isDone) return tree;
    isDone = true;
    const any = () => cfg.blocks[below(cfg.blocks.length)].node;
    const edits = [
      () => null,
      (node) => [any(), node],
      (node) => [node, build.assign("b", build.binary("-", "a", -1))],
      (node) => build.if(test, [node], below(2) === 0 ? [] : [any()]),
      (node) => build.while(test, [node, build.read("a")]),
      (node) => node.body ?? node.consequent,
      (node) => node.body && { ...node, type: "If", consequent: node.body, alternate: [] },
      (node) => node.consequent && { ...node, consequent: node.alternate, alternate: node.consequent },
      () => build.print("b"),
    ];
    return rewrite(tree, {
      Statement: (node) => edits[below(3 * edits.length)]?.(node),
      Variable: (node) => [build.binary("+", node, 1), build.integer(-1)][below(20)],
    });
  }
  return { name: "scramble", run };
}
