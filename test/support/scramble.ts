import { build, rewrite } from "whilec";
import { isLoop } from "../../src/syntax/compound.js";
import { mapBodies } from "../../src/syntax/walk.js";

/** Replaces each jump that is in no loop, and each step that is no longer one assignment. */
function mended(body, isInLoop) {
  return body.map((node) => {
    if (/^(Break|Continue)$/.test(node.type) && !isInLoop) return build.halt();
    const isStep = (inner) => inner.length === 1 && inner[0].type === "Assign";
    return mapBodies(node, (inner, arm) => {
      if (node.type === "For" && arm === 1) return isStep(inner) ? inner : [build.read("a")];
      const result = mended(inner, isInLoop || isLoop(node));
      return result.every((each, at) => each === inner[at]) ? inner : result;
    });
  });
}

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
      (node) =>
        (node.type === "While" || undefined) && { ...node, type: "If", consequent: node.body, alternate: [] },
      (node) => node.consequent && { ...node, consequent: node.alternate, alternate: node.consequent },
      () => build.print("b"),
    ];
    const scrambled = rewrite(tree, {
      Statement: (node) => edits[below(3 * edits.length)]?.(node),
      Variable: (node) => [build.binary("+", node, 1), build.integer(-1)][below(20)],
    });
    return scrambled === tree ? tree : { ...scrambled, body: mended(scrambled.body, false) };
  }
  return { name: "scramble", extensions: "all", run };
}
