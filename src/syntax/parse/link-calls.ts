import { Multimap } from "../../collections/multimap.js";
import { didYouMean } from "../../wording.js";
import type { Program, Statement } from "../ast.js";
import { callsIn } from "../calls.js";
import type { Call, FunctionCall } from "../extended-ast.js";
import { originOf, type StatementOrigin } from "../origin.js";
import { isDefinition, returnsValue, type WrittenProcedure } from "../procedures/definitions.js";
import { isFunction, parametersOf, resultPlacesOf, resultsOf } from "../procedures/signature.js";
import { globalsAmong } from "../scope.js";
import { partsOf } from "../sugar/forms.js";
import { declaredIn } from "../sugar/scopes.js";
import { isChoiceWord } from "../types/choice-words.js";
import { assignedIn, bodiesOfProgram, forEachExpressionIn, forEachStatement } from "../walk.js";
import { targetOf } from "./call-actions.js";
import { FUNCTION_VALUES, foreignStatements, LENGTHS, PROCEDURES } from "./causes.js";
import type { ParserState } from "./parser-state.js";

const count = (n: number, noun: string): string => `${n === 0 ? "no" : n} ${noun}${n === 1 ? "" : "s"}`;

/** What a call must know of its callee. */
interface Callee {
  readonly node: WrittenProcedure;
  readonly parameters: readonly string[];
  readonly results: readonly string[];
  readonly givesValue: boolean;
}

function calleeOf(node: WrittenProcedure): Callee {
  const { signature } = node.sugar;
  const results = resultsOf(signature);
  const givesValue = results.length === 0 && (isFunction(signature) || returnsValue(node.alternate));
  return { node, parameters: parametersOf(signature), results, givesValue };
}

/** Checks each written call against its callee, and makes targets of the result arguments of `call f(1, x)`. */
export function linkCalls(written: readonly Statement[], state: ParserState): void {
  const callees = new Map(
    written.filter(isDefinition).map((node) => [node.sugar.signature.name, calleeOf(node)]),
  );

  function lookUp(name: string, start: number): Callee {
    const callee = callees.get(name);
    if (callee === undefined)
      return state.fail(
        whyUnknown(
          name,
          written,
          [...callees.keys()].filter((each) => each !== "main"),
        ),
        start,
      );
    if (name === "main") state.fail('"main" is the program itself, so it cannot be called', start);
    return callee;
  }

  function check(
    { callee: name, arguments: values }: Call | FunctionCall,
    targets: number,
    start: number,
  ): void {
    const { node, parameters, results, givesValue } = lookUp(name, start);
    if (values.length !== parameters.length) {
      const hint =
        node.sugar.signature.style === "semicolon" && targets === 0 ? ', and its results after a ";"' : "";
      state.fail(
        `"${name}" takes ${count(parameters.length, "argument")}${hint}, but this call has ${values.length}`,
        start,
      );
    }
    if (targets === results.length || (givesValue && targets === 1)) return;
    if (results.length === 0 && !givesValue)
      state.fail(`"${name}" gives no value, so it can be called only as a statement`, start);
    state.fail(
      `"${name}" gives ${count(results.length || 1, "result")}, but this call takes ${targets || "none"}`,
      start,
    );
  }

  function link(node: Call): void {
    const origin = originOf(node);
    const { call, callSpans: spans } = origin as Required<StatementOrigin>;
    const { node: definition, parameters, results } = lookUp(node.callee, spans.callee.start);
    const { signature } = definition.sugar;
    if (call?.targets === "arguments" && signature.style === "modes" && results.length > 0) {
      if (node.arguments.length !== parameters.length + results.length)
        state.fail(
          `"${node.callee}" takes ${count(parameters.length, "argument")} and ${count(results.length, "result")}, but this call has ${node.arguments.length} in all`,
          spans.callee.start,
        );
      const targetPlaces = resultPlacesOf(signature);
      const isArgument = (_: unknown, at: number): boolean => !targetPlaces.includes(at);
      const targets = targetPlaces.map((at) =>
        targetOf(node.arguments[at], spans.arguments[at].start, state),
      );
      Object.assign(node, { arguments: node.arguments.filter(isArgument), targets });
      origin.call = { ...call, targetPlaces };
      origin.callSpans = {
        ...spans,
        arguments: spans.arguments.filter(isArgument),
        targets: targetPlaces.map((at) => spans.arguments[at]),
      };
    }
    check(node, node.targets.length, spans.callee.start);
  }

  forEachStatement(written, (node) => {
    for (const part of [node, ...partsOf(node)]) {
      if (part.type === "Call") link(part);
      forEachExpressionIn(
        part,
        (inner) => inner.type === "FunctionCall" && check(inner, 1, inner.origin?.start as number),
      );
    }
  });
}

function whyUnknown(name: string, written: readonly Statement[], known: Iterable<string>): string {
  const variables = new Set([...declaredIn(written), ...assignedIn(written)]);
  for (const node of written.filter(isDefinition))
    for (const each of parametersOf(node.sugar.signature)) variables.add(each);
  if (variables.has(name)) return `"${name}" is a variable, and ${FUNCTION_VALUES}`;
  if (/^(?:len|length|size|sizeof)$/.test(name)) return LENGTHS;
  const foreign = foreignStatements().find(
    ([pattern, cause]) => cause !== PROCEDURES && pattern.test(name),
  )?.[1];
  const choice = isChoiceWord(name) ? ' For any integer, write "?" or "nondet()".' : "";
  return foreign ?? `there is no procedure "${name}".${didYouMean(name, known) || choice}`;
}

/** An expression never assigns, so it cannot call what may assign a global. */
export function checkCallsInExpressions(program: Program, state: ParserState): void {
  const callers = new Multimap<string, string>();
  /** By procedure: one global that it may assign. */
  const assigned = new Map<string, string>();
  for (const procedure of program.procedures ?? []) {
    const [global] = globalsAmong(assignedIn(procedure.body), procedure);
    if (global !== undefined) assigned.set(procedure.name, global);
    for (const { callee } of callsIn(procedure.body)) callers.add(callee, procedure.name);
  }
  // The loop also visits the entries that it adds.
  for (const [name, global] of assigned)
    for (const caller of callers.get(name)) if (!assigned.has(caller)) assigned.set(caller, global);
  for (const call of assigned.size === 0 ? [] : bodiesOfProgram(program).flatMap(callsIn)) {
    if (call.type === "Call" || !assigned.has(call.callee)) continue;
    state.fail(
      `"${call.callee}" may assign the global "${assigned.get(call.callee)}", so it cannot be called within an expression: assign its value to a variable first`,
      call.origin?.start as number,
    );
  }
}
