import { extensionsOfCfg, graphsOf } from "../../cfg/cfg.js";
import type { Warning } from "../../error.js";
import { describeLiveOut, liveOutOfProgram } from "../../pipeline/live-out.js";
import { explainedMarksOf, MOST_MARKS, MOST_WARNINGS } from "../../report/annotated-source.js";
import { someOf } from "../../wording.js";
import type { Views } from "../views.js";
import { hidesSolution } from "../work.js";
import { inPageTerms } from "./page-wording.js";
import type { Session } from "./session.js";

const problemOf = ({ message, line, column }: Warning): Warning => ({
  message: inPageTerms(message),
  line,
  column,
});

export function syntaxView({ work, syntaxError }: Session): Views["syntax"] {
  return { text: work.source, problem: syntaxError && problemOf(syntaxError) };
}

function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    // The result view reports this error, so the source view need not.
    return undefined;
  }
}

export function sourceView(session: Session): Views["source"] {
  const { program, cfg, warnings } = session.parsed;
  const optimized = hidesSolution(session.work) ? undefined : attempt(() => session.optimized);
  const marks = explainedMarksOf(program, optimized)
    .slice(0, MOST_MARKS)
    .map(({ start, end, isDead, block, remarks }) => {
      const reason = remarks.map(({ message }) => message).join("\n");
      return {
        start,
        end,
        isDead,
        block,
        reason: reason || (isDead ? "removed by a pass that gives no reason" : ""),
      };
    });
  return {
    text: session.work.source,
    marks,
    hasChoices: graphsOf(cfg).some((graph) => extensionsOfCfg(graph).has("choices")),
    hasProcedures: cfg.procedures !== undefined,
    warnings: [...warnings, ...(optimized?.warnings ?? [])].slice(0, MOST_WARNINGS).map(problemOf),
  };
}

/** By default the optimizer and the analyses differ, as `whilec optimize` and `whilec analyze` do. */
export function liveOutView(session: Session): Views["liveOut"] {
  const { liveAtEnd, work } = session;
  const results = liveOutOfProgram(session.parsed.program, { option: session.liveOutOption, warn: () => {} });
  if (liveAtEnd.source !== "textbook" || results.names.size === 0 || hidesSolution(work)) {
    const explanation = inPageTerms(describeLiveOut(liveAtEnd)).replace("live-out:", "Live at the end:");
    return { explanation: `${explanation}.`, valueForBoth: undefined };
  }
  const names = [...results.names].sort();
  const reason = results.source === "library" ? "This is a library" : "This program has no print";
  return {
    explanation: `${reason}, so the optimizer keeps every variable as a result (${someOf(names, 6)}). The graph and the tables follow the textbook, where nothing is live at the end.`,
    // A variable that is called `all` would win over the keyword.
    valueForBoth: results.names.has("all") ? names.join(", ") : "all",
  };
}
