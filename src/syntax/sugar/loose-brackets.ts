import type { Program } from "../ast.js";
import type { Group } from "../origin.js";
import { rewrite } from "../rewrite.js";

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
