import { describeVerification } from "../../equivalence/testing/verify.js";
import type { Warning } from "../../error.js";
import { nameBodies, ownersOfBodies } from "../../pipeline/bodies.js";
import { ExtensionGate } from "../../pipeline/extension-gate.js";
import { describeLiveOut } from "../../pipeline/live-out.js";
import type { Pass } from "../../pipeline/pass.js";
import { type DiffLine, hunksOf } from "../../report/diff.js";
import type { Program } from "../../syntax/ast.js";
import { printKeepingLayout } from "../../syntax/edit/keep-layout.js";
import { extensionsOf, nameExtensions, unlisted } from "../../syntax/extensions.js";
import { BLOCK_STYLES } from "../../syntax/print/delimiters.js";
import { print } from "../../syntax/print/print.js";
import { countStatements } from "../../syntax/walk.js";
import { count } from "../../wording.js";
import type { Views } from "../views.js";
import { inPageTerms } from "./page-wording.js";
import type { Session } from "./session.js";

// More than this would only slow the page down.
const MOST_LINES = 1000;
const MOST_REMARKS = 200;

export function menuView({ catalogueOrBuiltIn: { passes, levels, analyses } }: Session): Views["menu"] {
  return {
    passes: passes.map((pass) => ({ name: pass.name, level: levels.get(pass) ?? 0 })),
    analyses: analyses.map(({ name }) => name),
  };
}

function printInLayout({ work, parsed }: Session, program: Program): string {
  if (work.layout !== "keep")
    return print(program, { blocks: BLOCK_STYLES.find((style) => style === work.layout) });
  return printKeepingLayout(program, { text: work.source, program: parsed.program }, {}, () => {}).code;
}

function diffOf(before: string, after: string): DiffLine[] {
  const gap: DiffLine = { sign: " ", text: "⋮" };
  return hunksOf(before, after)
    .flatMap(({ lines }, at) => (at === 0 ? lines : [gap, ...lines]))
    .slice(0, MOST_LINES);
}

export function resultView(session: Session): Views["result"] {
  const { program, changes, remarks, liveOut } = session.optimized;
  const source = session.parsed.program;
  const { stage } = session.work;
  const isWhole = stage === null || stage > changes.length;
  const step = isWhole ? undefined : changes[stage - 1];
  const [before, after] = isWhole ? [source, program] : [step?.before ?? source, step?.after ?? source];
  const code = printInLayout(session, after);
  return {
    code,
    diff: diffOf(printInLayout(session, before), code),
    stages: changes.map(({ name, round }) => (round === 1 ? name : `${name}, round ${round}`)),
    remarks: remarks.filter(({ pass }) => isWhole || pass === step?.name).slice(0, MOST_REMARKS),
    summary: `${countStatements(after)} of ${count(countStatements(source), "statement")} left; ${inPageTerms(describeLiveOut(liveOut))}.`,
  };
}

export function passView(session: Session): Views["pass"] {
  // The page shows this from when the code is turned on until it has run.
  if (!session.runsReaderCode) return { verdict: "Working…", diff: [] };
  const { passes, builtIn, analyses } = session.catalogue;
  const own = passes.filter((pass) => !builtIn.has(pass));
  // The chosen analysis may be the reader's, whose failure belongs beside its code.
  if (analyses.some(({ name }) => name === session.work.analysis)) void session.solved;
  if (own.length === 0) return { verdict: "Your analysis is in the menu above the graph.", diff: [] };
  const { changes, verification } = session.optimized;
  const { program } = session.parsed;
  const skips = own.flatMap((pass) => skipOf(pass, program) ?? []);
  const skipped = skips.map(({ why }) => why);
  if (skips.filter(({ isWhole }) => isWhole).length === own.length)
    return { verdict: skipped.join(" "), diff: [] };
  const steps = changes.filter(({ name }) => own.some((pass) => pass.name === name));
  const outcome =
    steps.length === 0 || verification === undefined
      ? "Your pass found nothing to change in this program."
      : `Your pass changed the program. Verification: ${describeVerification(verification)}.`;
  return {
    verdict: [outcome, ...skipped].join(" "),
    diff: steps.slice(0, 10).flatMap(({ before, after }) => diffOf(print(before), print(after))),
  };
}

/** A pass still runs on each procedure whose own body it can handle. */
function skipOf(pass: Pass, program: Program): { why: string; isWhole: boolean } | undefined {
  const warnings: Warning[] = [];
  const parts = new ExtensionGate(program, undefined, (warning) => warnings.push(warning)).partsFor(
    pass,
    program,
  );
  if (warnings.length === 0) return undefined;
  const { name, extensions = [] } = pass;
  const missing = unlisted(extensionsOf(program), extensions);
  const list = [...new Set([...extensions, ...missing])].map((each) => `"${each}"`).join(", ");
  const isWhole = parts.length === 0;
  const skipped = ownersOfBodies(program).filter((owner) => !parts.includes(owner));
  const where = isWhole ? "" : ` on ${nameBodies(skipped)}`;
  return {
    why: `The pass "${name}" was skipped${where}, because this program uses ${nameExtensions(missing)}. Once it handles those nodes, say so with extensions: [${list}].`,
    isWhole,
  };
}
