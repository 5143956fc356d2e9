import { liveness } from "../../analyses/liveness.js";
import { reachingDefinitions } from "../../analyses/reaching-definitions.js";
import type { PersistentSet } from "../../collections/set.js";
import type { AnalysisScope } from "../../dataflow/analysis.js";
import type { Solution } from "../../dataflow/equations.js";
import { interferenceOf } from "../../queries/interference.js";
import { plainTable } from "../analysis/plain-text.js";
import type { Typesetter } from "../analysis/typeset.js";
import { escapeControls } from "../escape.js";
import { type Diagram, diagramsOf } from "../graph/diagram.js";
import type { Picture } from "../graph/picture.js";
import { streamJson } from "../json-stream.js";
import { solveEachGraph } from "../solved.js";
import { chainsView } from "./chains.js";
import { flowView } from "./flow.js";
import { interferenceView } from "./interference.js";
import type { ViewName } from "./names.js";
import { ssaView } from "./ssa.js";
import type { GraphView } from "./view.js";

const DESCRIPTIONS: Readonly<Record<ViewName, string>> = {
  flow: "Control-flow graph",
  chains: "Definition-use chains",
  ssa: "SSA form and dominator tree",
  interference: "Interference graph",
};

function viewsOf(name: ViewName, diagrams: readonly Diagram[], scope: AnalysisScope): GraphView[] {
  switch (name) {
    case "flow":
      return diagrams.map(flowView);
    case "ssa":
      return diagrams.map(ssaView);
    case "chains":
      return solveEachGraph(reachingDefinitions, scope).map(({ solution }, at) =>
        chainsView(diagrams[at], solution as Solution<PersistentSet>),
      );
    case "interference":
      return solveEachGraph(liveness, scope).map(({ scope: { cfg, liveOut }, solution }, at) =>
        interferenceView(diagrams[at], interferenceOf(cfg, solution as Solution<PersistentSet>, liveOut)),
      );
  }
}

/** One view of each of a program's graphs, in every format. */
export class ProgramView {
  readonly graphs: readonly { readonly diagram: Diagram; readonly view: GraphView }[];

  constructor(
    private readonly name: ViewName,
    scope: AnalysisScope,
  ) {
    const diagrams = diagramsOf(scope.cfg);
    this.graphs = viewsOf(name, diagrams, scope).map((view, at) => ({ diagram: diagrams[at], view }));
  }

  *asText(): Generator<string> {
    for (const [at, { diagram, view }] of this.graphs.entries()) {
      if (diagram.title !== undefined) yield `${at === 0 ? "" : "\n"}${escapeControls(diagram.title)}\n`;
      for (const line of view.lines?.() ?? []) yield `${escapeControls(line)}\n`;
      for (const [number, table] of (view.lines ? [] : view.tables()).entries()) {
        yield `${number === 0 ? "" : "\n"}${table.title}\n`;
        yield* plainTable(table);
      }
    }
  }

  typeset(typesetter: Typesetter): string[] {
    const sections = this.graphs.flatMap(({ diagram: { title }, view }) =>
      view.tables().map((table, at) => {
        const heading = at === 0 && title !== undefined ? typesetter.heading(title) : "";
        return heading + typesetter.title(table.title) + typesetter.table(table);
      }),
    );
    return sections.map((section, at) => (at === 0 ? section : `\n${section}`));
  }

  /** The fields at the top are the main program's, and each procedure has the same. */
  asJson(): Iterable<string> {
    const main = this.graphs.find(({ diagram }) => diagram.cfg.procedure === undefined);
    const procedures = this.graphs.flatMap(({ diagram: { cfg }, view }) =>
      cfg.procedure ? { name: cfg.procedure.name, ...view.json() } : [],
    );
    const fields = { ...main?.view.json(), procedures: procedures.length > 0 ? procedures : undefined };
    // A list of records gets a line for each.
    const isLong = (value: unknown): value is unknown[] =>
      Array.isArray(value) && typeof value[0] === "object" && !Array.isArray(value[0]);
    return streamJson(
      Object.fromEntries(
        Object.entries(fields).map(([key, value]) => [key, isLong(value) ? value.values() : value]),
      ),
    );
  }

  asPicture(): Picture {
    return {
      description: DESCRIPTIONS[this.name],
      diagrams: this.graphs.flatMap(({ view }) => view.diagram ?? []),
      figures: this.graphs.flatMap(({ view }) => view.figure?.() ?? []),
    };
  }
}
