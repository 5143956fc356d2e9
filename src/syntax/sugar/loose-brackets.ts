import type { Program } from "../ast.js";
import { isCondition } from "../kinds.js";
import { type Group, UNPLACED } from "../origin.js";
import { rewrite } from "../rewrite.js";
import { show } from "../show.js";

/**
 * The same program, to be written with no brackets that start a statement and could be read in another way: no
 * braces around statements or an assertion, and no `S [] S`. It is `program` itself if that has none.
 */
export function withoutLooseBrackets(program: Program): Program {
  const wrapper = program.origin?.wrapper;
  const isLoose = (group: Group): boolean => group.bracket === "braces";
  const plain = rewrite(program, {
    Statement(node) {
      const { origin } = node;
      const hasLooseForm = origin?.form === "braced" || origin?.form === "alternatives";
      if (origin === undefined || !(hasLooseForm || origin.groups?.some(isLoose))) return undefined;
      const groups = origin.groups?.filter((group) => !isLoose(group));
      const form = hasLooseForm ? { form: undefined, type: undefined, partOf: undefined } : {};
      return { ...node, origin: { ...origin, ...form, groups: groups?.length ? groups : undefined } };
    },
  });
  if (program.origin === undefined || wrapper === undefined || !isLoose(wrapper)) return plain;
  return { ...plain, origin: { ...program.origin, wrapper: undefined } };
}

/** The same program with `print(-x < 1)` for `print -x < 1`, which in braces could subtract from a variable. */
export function withEnclosedPrints(program: Program): Program {
  return rewrite(program, {
    Print(node) {
      if (node.origin?.parenthesized || !isCondition(node.value) || !show(node.value).startsWith("-")) return;
      return { ...node, origin: { ...UNPLACED, ...node.origin, type: "Print", parenthesized: true } };
    },
  });
}
