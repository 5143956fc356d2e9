import type { Arithmetic, Statement, While } from "../ast.js";
import { build } from "../builders.js";
import { jumpsOf } from "../compound.js";
import type { StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { mapBodies, mapOperands } from "../walk.js";
import { isContractClause, partsOf, sugarOf, withoutSugar } from "./forms.js";

/** Turns written statements into those of the core language, which is all that passes see. */
export function desugar(body: readonly Statement[]): readonly Statement[] {
  const isPostcondition = (node: Statement): boolean => node.type === "Assert" && isContractClause(node);
  if (body.length === 0 || !isContractClause(body[0])) return desugarBody(body);
  return desugarBody([...body.filter((node) => !isPostcondition(node)), ...body.filter(isPostcondition)]);
}

export const hasOwnContinue = (loop: While): boolean => jumpsOf(loop).some(({ type }) => type === "Continue");

function desugarBody(body: readonly Statement[]): readonly Statement[] {
  return body.flatMap((written): readonly Statement[] => {
    const { id, groups, kept, hasNumericTest } = originOf(written);
    const sugar = sugarOf(written);
    let node = mapBodies(sugar ? withoutSugar(written) : written, desugarBody);
    if (hasNumericTest) node = mapOperands(node, (test) => build.comparison("!=", test as Arithmetic, 0));

    const asSibling = (part: Statement): Statement => ({
      ...part,
      origin: { ...originOf(part), partOf: id, groups, kept },
    });
    const asChild = (part: Statement): Statement => ({
      ...part,
      origin: { ...(asSibling(part).origin as StatementOrigin), groups: undefined },
    });
    if (sugar === undefined) return [node];
    if (sugar.kind === "declaration") return partsOf(written).map(asSibling);
    if (sugar.kind === "definition" || sugar.kind === "prototype") return [];
    if (sugar.kind === "list" || sugar.kind === "earlyReturn")
      return [node, ...partsOf(written).map(asSibling)];
    if (sugar.kind === "invariant")
      return [mapBodies(node, (inner) => [...sugar.assertions.map(asChild), ...inner])];
    const { init, step } = sugar;
    const loop: Statement =
      step && hasOwnContinue(node as While)
        ? { ...(node as While), type: "For", step: [asChild(step)] }
        : mapBodies(node, (inner) => (step ? [...inner, asChild(step)] : inner));
    return [...(init ? [asSibling(init)] : []), loop];
  });
}
