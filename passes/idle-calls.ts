import {
  callsOf,
  definePass,
  harmlessProcedures,
  mustStay,
  needAcrossCalls,
  rewrite,
  type Statement,
  values,
} from "whilec";

/**
 * Removes a dead statement whose calls may loop, recurse or fault as far as their summaries tell, if the value
 * analysis shows that each of them ends and cannot fault.
 */
export default definePass({
  name: "idle-calls",
  description: "Removes dead calls whose callees provably end and cannot fault.",
  extensions: "all",
  wholeProgram: true,
  needsProcedures: true,
  run(program, context) {
    const known = context.analysis(values);
    const harmless = harmlessProcedures(context.cfg, known);
    const hasCalls = (node: Statement): boolean => callsOf(node).length > 0;
    const stays = (node: Statement): boolean =>
      hasCalls(node)
        ? mustStay(node, {
            canFault: (operand) => known.before(node).canFault(operand),
            isHarmless: (name) => harmless.has(name),
          })
        : mustStay(node);
    const need = needAcrossCalls(context, stays);

    return rewrite(program, {
      Statement(node) {
        if (!hasCalls(node) || need.isNeeded(node)) return;
        context.remarkRemoval(node, () => {
          const callees = [...new Set(callsOf(node).map(({ callee }) => callee))];
          const text = `${callees.join(" and ")} always ${callees.length === 1 ? "ends" : "end"} and cannot fault`;
          return [text, "nothing that is left depends on it"];
        });
        return null;
      },
    });
  },
});
