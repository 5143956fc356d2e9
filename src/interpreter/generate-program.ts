import { Numbering } from "../collections/numbering.js";
import type { Program } from "../syntax/ast.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { ownVariablesOf } from "../syntax/scope.js";
import type { Invocation } from "./evaluator.js";
import { generateBody, numberOfProcedure, type Setting, type Tables } from "./generate-body.js";

// Writes a whole program as the body of a JavaScript function of `values` and `runtime`, which compile.ts provides.
// Each procedure is written twice: as a plain function `f0`, and as a generator `g0`, which is slower but takes no
// room on JavaScript's stack. Past a safe depth, the first hands over to the second.

export interface GeneratedProgram {
  readonly code: string;
  readonly tables: Tables;
  /** In characters. */
  readonly longestFunction: number;
}

/** The bytes of JavaScript's stack, of about a million, that plain calls may take. */
const STACK_ROOM = 200_000;

const plainCall: Setting["call"] = (callee, values) => `f${callee}(${values})`;
const pausingCall: Setting["call"] = (callee, values) => `(yield g${callee}(${values}))`;

/** Throws a RangeError for a tree that is not well formed. */
export function generateProgram(program: Program, invocation: Invocation | undefined): GeneratedProgram {
  const { procedures = [] } = program;
  const tables: Tables = {
    globals: new Numbering(),
    globalArrays: new Set(),
    nodes: [],
    numerals: [],
    procedures,
  };
  const main = invocation
    ? entering(invocation, tables)
    : generateBody(program.body, { tables, procedure: undefined, call: plainCall }).code;
  const [plain, pausing] = [plainCall, pausingCall].map((call) =>
    procedures.map((procedure) => functionBody(procedure, { tables, procedure, call })),
  );
  const longest = Math.max(0, ...plain.map(({ length }) => length));
  // The length of a function bounds its frame: that has a word for each variable and pending operand, and the code
  // spends some eight characters on each.
  const plainDepth = Math.floor(STACK_ROOM / (longest + 1));
  const functions = procedures.map(({ parameters }, at) => {
    const list = parameters.map((_, position) => `l${position}`);
    return `function f${at}(${list}) { if (depth >= ${plainDepth}) return trampoline(g${at}(${list})); ${plain[at]} }
      function* g${at}(${list}) { ${pausing[at]} }`;
  });
  const variables = tables.globals.values.map((_, slot) => `v${slot}`);
  const code = `const { nodes, numerals, stops, halt, mostSteps, mostDepth, trampoline, newArray } = runtime;
    const { startAtZero, nonZero, checkSize, checkIndex, choice, choose, read, print } = runtime;
    var [${variables}] = values, at = -1, steps = 0, depth = 0, index, given, returned, results;
    ${functions.join("\n")}
    try { ${main} } catch (thrown) { return { thrown, at, steps, values: [${variables}] }; }
    return { at, steps, results, values: [${variables}] };`;
  return { code, tables, longestFunction: Math.max(longest, main.length) };
}

function entering({ callee, values }: Invocation, { procedures, numerals }: Tables): string {
  const number = numberOfProcedure(procedures, callee);
  const operands = values.map((value) => `numerals[${numerals.push(value) - 1}]`);
  return `results = [${plainCall(number, operands)}].flat();`;
}

function functionBody(procedure: Procedure, setting: Setting): string {
  const { parameters, results, body } = procedure;
  const { code, localArrays } = generateBody(body, setting);
  const own = ownVariablesOf(procedure);
  if (new Set(own).size < own.length) throw new RangeError("a variable is declared twice");
  const locals = own
    .map((name, at) => `l${at} = ${localArrays.has(name) ? "newArray()" : "0n"}`)
    .slice(parameters.length);
  const values = results.map((_, at) => `l${parameters.length + at}`);
  return `if (depth >= mostDepth) throw stops.depth(mostDepth);
    depth++;
    let ${["index", "given", "returned = 0n", ...locals]};
    ${code}
    depth--;
    return ${values.length > 1 ? `[${values}]` : (values[0] ?? "returned")};`;
}
