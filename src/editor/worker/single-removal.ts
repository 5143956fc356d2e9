import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import { optimizeProgram } from "../../pipeline/job.js";
import type { NodePredicate } from "../../pipeline/kept.js";
import { deadIn } from "../../report/source-marks.js";
import type { Program, Statement } from "../../syntax/ast.js";
import { isLoop } from "../../syntax/compound.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { bodiesOf, forEachStatement, forEachStatementOfProgram, someStatement } from "../../syntax/walk.js";
import type { AnalyzedDocument } from "./analyzed-document.js";

type Removable = Statement | Procedure;
type StatementList = readonly Statement[];

// A plugin has no say here, since it need not leave other statements alone.
const CATALOGUE = new Catalogue(BUILT_IN_PASSES);

/**
 * The program without one dead statement or procedure, or undefined if that cannot go alone. Often it cannot: in
 * `d := 1; x := 9 / d` both may be dead, but without the first the second may fault.
 *
 * The built-in passes decide. They run again and may change nothing else, so the result is as sound as any of theirs.
 */
export function withoutOnly(document: AnalyzedDocument, subject: Removable): Program | undefined {
  const { program } = document.parsed;
  const parts = whollyDead(partsOf(subject, program), deadIn(program, document.optimized));
  // Level 1 is much quicker, and mostly enough.
  return without(document, subject, parts, 1) ?? without(document, subject, parts, 3);
}

function without(
  document: AnalyzedDocument,
  subject: Removable,
  parts: readonly StatementList[],
  level: 1 | 3,
): Program | undefined {
  const { program } = document.parsed;
  const changeable = new Set([keyOf(subject)]);
  for (const part of parts) forEachStatement(part, (node) => changeable.add(keyOf(node)));
  const optimization = optimizeProgram(program, {
    passes: CATALOGUE.pipeline({ level }),
    builtIn: CATALOGUE.builtIn,
    liveOut: { ...document.setup.job.liveOut, warn: () => {} },
    wantsRemarks: false,
    mayChange: (node) => changeable.has(keyOf(node)),
  });
  const isGone = deadIn(program, optimization);
  if (!isGone(subject)) return undefined;
  // A part that is left may have been rewritten, so the passes start again without leave to touch it.
  const gone = whollyDead(parts, isGone);
  return gone.length === parts.length ? optimization.program : without(document, subject, gone, level);
}

/** What may go with a subject: each of its bodies, and the first part of the head of a `for`, which is the statement before it. */
function partsOf(subject: Removable, program: Program): StatementList[] {
  if (subject.type === "Procedure") return [subject.body];
  const parts = [...bodiesOf(subject)];
  if (!isLoop(subject)) return parts;
  let previous: Statement | undefined;
  forEachStatementOfProgram(program, (node) => {
    if (node === subject && previous && previous.origin?.partOf === subject.origin?.id)
      parts.push([previous]);
    previous = node;
  });
  return parts;
}

const whollyDead = (parts: readonly StatementList[], isDead: NodePredicate): StatementList[] =>
  parts.filter((part) => !someStatement(part, (node) => !isDead(node)));

/** The same for a node and its copies. */
const keyOf = (node: Removable): unknown => (node.type === "Procedure" ? node.name : node.origin?.id);
