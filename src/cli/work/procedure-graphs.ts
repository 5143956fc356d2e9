import { type Block, type Cfg, graphsOf } from "../../cfg/cfg.js";
import { type BlockSpec, type CfgEnds, createCfg, createCfgWithCalls } from "../../cfg/create.js";
import { isWhilecError, WhilecError } from "../../error.js";
import { withSummariesOnAll } from "../../interprocedural/summarize.js";
import { problemOfCall, problemOfReturn } from "../../pipeline/misused-procedures.js";
import type { Statement } from "../../syntax/ast.js";
import { callGraphOf } from "../../syntax/call-graph.js";
import { callsOf } from "../../syntax/calls.js";
import type { Procedure } from "../../syntax/extended-ast.js";
import { isName } from "../../syntax/parse/names.js";
import { globalNamed, ownVariablesOf } from "../../syntax/scope.js";
import { show } from "../../syntax/show.js";
import { clip, closeMatch, didYouMean } from "../../wording.js";

// The stored form of a program's graphs: see "A graph as input" in docs/analyses.md.

type Fields = Readonly<Record<string, unknown>>;

/** A procedure without its body, and where its graph starts and ends. */
interface Declared {
  readonly procedure: Procedure;
  readonly ends: CfgEnds;
}

// `atExit` lets the JSON of an analysis be read back as a graph.
const KEYS = ["name", "parameters", "results", "locals", "entry", "exits", "atExit"];

const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Like `createCfg`, for a file that may list procedures. Its calls get their summaries. */
export function createGraphs(specs: readonly BlockSpec[], file: CfgEnds = {}): Cfg {
  const { procedures: listed, isLibrary = false } = file as Fields;
  // A graph may have keys of its author's own, so neither of these alone means that it has procedures.
  const hasOwners = Array.isArray(specs) && specs.some((spec) => (spec as unknown as Fields)?.procedure);
  const hasProcedures = Array.isArray(listed) && listed.some(isObject);
  if (!Array.isArray(specs) || !(hasProcedures || (hasOwners && listed !== undefined)))
    return createCfg(specs, file);
  if (!hasProcedures) fail('"procedures" must be a list of {"name", "parameters", "results", "locals"}');
  if (typeof isLibrary !== "boolean") fail('"isLibrary" must be true or false');

  const declared = listed.map(readProcedure);
  const specsOf = specsByProcedure(specs, declared);
  const names = new Set(declared.map(({ procedure }) => procedure.name));
  const graphOf = (name: string | undefined, ends: CfgEnds): Cfg =>
    naming(name, () => createCfgWithCalls(specsOf.get(name) ?? [], ends, names));
  const graphs = declared.map(({ procedure, ends }) => {
    const graph = graphOf(procedure.name, ends);
    return { ...graph, procedure: { ...procedure, body: statementsOf(graph) } };
  });
  const main = graphOf(undefined, file);
  if (isLibrary && main.blocks.length > 0)
    fail(`block ${main.blocks[0].label}: a library has no main program, so each block needs a "procedure"`);

  const procedures = graphs.map(({ procedure }) => procedure);
  checkCalls([...graphs, main], new Map(procedures.map((procedure) => [procedure.name, procedure])));
  const callGraph = callGraphOf({ type: "Program", body: statementsOf(main), procedures, isLibrary });
  const cfg = withSummariesOnAll({ ...main, procedures: graphs, callGraph });
  for (const graph of graphsOf(cfg)) graph.blocks.forEach(checkExpressionsAssignNothing);
  return cfg;
}

/** Only the edges say in what order they run, but this is enough to tell who calls whom. */
const statementsOf = ({ blocks }: Cfg): Statement[] => blocks.map(({ node }) => node);

function readProcedure(fields: unknown, index: number): Declared {
  if (!isObject(fields) || typeof fields.name !== "string" || !isName(fields.name))
    fail(`the procedure at position ${index + 1} needs a "name" that a program could use`);
  const { name } = fields;
  return naming(name, () => {
    const unknown = Object.keys(fields).find((key) => !KEYS.includes(key));
    if (unknown !== undefined) fail(`unknown key "${clip(unknown)}".${didYouMean(unknown, KEYS)}`);
    const [parameters, results, locals] = ["parameters", "results", "locals"].map((key): string[] => {
      const names = fields[key] ?? [];
      if (Array.isArray(names) && names.every((each) => typeof each === "string" && isName(each)))
        return names;
      return fail(`"${key}" must be a list of variables`);
    });
    const procedure: Procedure = { type: "Procedure", name, parameters, results, locals, body: [] };
    const repeated = firstRepeatIn(ownVariablesOf(procedure));
    if (repeated !== undefined) fail(`${repeated} stands twice among its parameters, results and locals`);
    return { procedure, ends: fields as CfgEnds };
  });
}

/** The blocks of the main program are under `undefined`. */
function specsByProcedure(
  specs: readonly BlockSpec[],
  declared: readonly Declared[],
): Map<unknown, BlockSpec[]> {
  const names = declared.map(({ procedure }) => procedure.name);
  const repeatedName = firstRepeatIn(names);
  if (repeatedName !== undefined) fail(`two procedures are named ${repeatedName}`);
  const groups = new Map<unknown, BlockSpec[]>([...names, undefined].map((name) => [name, []]));
  for (const [index, spec] of specs.entries()) {
    if (!isObject(spec) || spec.label === undefined)
      fail(`the block at position ${index + 1} needs a "label": a number, or a string of one line`);
    // The text says what a block calls.
    const { procedure, calls: _, ...own } = spec as BlockSpec & Fields;
    // A block whose "procedure" is misspelt would silently join the main program.
    const misspelt = Object.keys(own).find((key) => closeMatch(key, ["procedure"]));
    if (misspelt !== undefined)
      fail(`block ${own.label}: unknown key "${misspelt}". Did you mean "procedure"?`);
    const group =
      groups.get(procedure ?? undefined) ??
      fail(
        `block ${own.label}: there is no procedure ${clip(JSON.stringify(procedure))}.${didYouMean(`${procedure}`, names)}`,
      );
    group.push(own);
  }
  const repeatedLabel = firstRepeatIn(specs.map(({ label }) => `${label}`));
  if (repeatedLabel !== undefined) fail(`block ${repeatedLabel}: two blocks have this label`);
  return groups;
}

function checkCalls(graphs: readonly Cfg[], procedures: ReadonlyMap<string, Procedure>): void {
  for (const { blocks, exits, procedure } of graphs) {
    const leaving = new Set(exits);
    for (const { label, node, text, successors } of blocks) {
      for (const call of callsOf(node)) {
        const problem = problemOfCall(call, procedures.get(call.callee));
        if (problem) fail(`block ${label}: ${clip(show(call))} ${problem}`);
      }
      if (node.type !== "Return") continue;
      const leaves = successors.length === 0 && leaving.has(label);
      const problem =
        problemOfReturn(node, procedure) ?? (leaves ? undefined : "must be an exit, with no successor");
      if (problem) fail(`block ${label}: ${clip(text)} ${problem}`);
    }
  }
}

function checkExpressionsAssignNothing({ label, node }: Block): void {
  for (const call of callsOf(node)) {
    const global = call.type === "Call" ? undefined : call.summary?.mayWrite[0];
    if (global === undefined) continue;
    fail(
      `block ${label}: ${clip(show(call))} is within an expression, but may assign the global ${globalNamed(global)}`,
    );
  }
}

function firstRepeatIn(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.has(name) || !seen.add(name));
}

/** Says in an error which graph it is about. */
function naming<T>(procedure: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isWhilecError(error)) throw error;
    fail(
      `in ${procedure === undefined ? "the main program" : `the procedure ${procedure}`}: ${error.message}`,
    );
  }
}

function fail(message: string): never {
  throw new WhilecError("input", message);
}
