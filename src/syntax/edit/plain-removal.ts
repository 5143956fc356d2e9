import type { Program, Statement } from "../ast.js";
import { bodiesOf, expressionOf } from "../walk.js";
import { originOf } from "./originals.js";

/**
 * Whether `result` is `source` less some statements, and every body that lost one is in braces. Such edits
 * cannot change where a body ends, so their text need not be read again.
 */
export function isPlainRemoval({ body, origin }: Program, result: Program): boolean {
  if (origin === undefined || origin.written) return false;
  const { settings, bracket } = origin.dialect;
  return settings.length === 0 && bracket === "braces" && isPartOf(body, result.body);
}

function isPartOf(was: readonly Statement[], is: readonly Statement[]): boolean {
  if (!was.every(isPlain)) return false;
  if (is.length === 1 && is[0].type === "Skip" && is[0].origin === undefined) return was.length > 0;
  let at = 0;
  return is.every((node) => {
    while (at < was.length && was[at].origin !== node.origin) at++;
    const old = was[at++];
    if (old === node) return true;
    if (old?.type !== node.type || expressionOf(old) !== expressionOf(node)) return false;
    const bodies = bodiesOf(node);
    return bodies.length > 0 && bodiesOf(old).every((body, arm) => isPartOf(body, bodies[arm]));
  });
}

function isPlain(node: Statement): boolean {
  const { groups, bodies = [], link } = originOf(node);
  return !groups && !link && node.label === undefined && bodies.every(({ style }) => style === "braces");
}
