import type { Arithmetic, Statement } from "../ast.js";
import { build } from "../builders.js";
import type { StatementOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { mapBodies, mapOperands } from "../walk.js";
import { partsOf, sugarOf, withoutSugar } from "./forms.js";

/** Written statements as the eight that passes know. */
export function lowerSugar(body: readonly Statement[]): readonly Statement[] {
  return body.flatMap((written): readonly Statement[] => {
    const { id, groups, kept, isTruthy } = originOf(written);
    const sugar = sugarOf(written);
    let node = mapBodies(sugar ? withoutSugar(written) : written, lowerSugar);
    if (isTruthy) node = mapOperands(node, (test) => build.comparison("!=", test as Arithmetic, 0));

    const beside = (part: Statement): Statement => ({
      ...part,
      origin: { ...originOf(part), partOf: id, groups, kept },
    });
    const within = (part: Statement): Statement => ({
      ...part,
      origin: { ...(beside(part).origin as StatementOrigin), groups: undefined },
    });
    if (sugar === undefined) return [node];
    if (sugar.kind === "declaration") return partsOf(written).map(beside);
    if (sugar.kind === "list") return [node, ...sugar.rest.map(beside)];
    if (sugar.kind === "invariant") return [mapBodies(node, (inner) => [within(sugar.assertion), ...inner])];
    const { init, step } = sugar;
    return [
      ...(init ? [beside(init)] : []),
      mapBodies(node, (inner) => (step ? [...inner, within(step)] : inner)),
    ];
  });
}
