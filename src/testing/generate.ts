import type { Program } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { type Features, listOfFeatures } from "./features.js";
import { programWithProcedures } from "./procedures.js";
import { PRODUCTIONS } from "./productions.js";
import { type Below, randomFrom } from "./random.js";
import { statementGenerator } from "./statements.js";

const NAMES = ["a", "b", "c", "x", "y"];

/**
 * A small program with every kind of statement, with division, and with loops that mostly end. It has
 * few variables and repeats its expressions, so that there is much to optimize and to get wrong. It has each of
 * the `features`, apart from the nodes that need a setting or a `main`, which only `generateSource` makes.
 */
export function generateProgram(below: Below, mostAtTop = 9, features: Features = []): Program {
  const names = NAMES.slice(0, 2 + below(NAMES.length - 1));
  const setting = { ...randomFrom(below), names, prints: below(3) > 0 };
  const list = listOfFeatures(features);
  const additions = list.filter((feature) => feature !== "procedures").map((feature) => PRODUCTIONS[feature]);
  if (list.includes("procedures"))
    return programWithProcedures(setting, additions, mostAtTop, list.includes("booleans"));

  const { statement, body, productions } = statementGenerator(setting, additions);
  const top = [statement(2), ...body(3, mostAtTop)];
  for (const production of productions) top.splice(below(top.length + 1), 0, production.statement(1));
  return build.program(top);
}
