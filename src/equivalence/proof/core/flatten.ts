import type { Arithmetic, Assignable, Expression, Program, Statement } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { hasCallIn } from "../../../syntax/calls.js";
import { isCellAccess } from "../../../syntax/cells.js";
import { isLoop, type Loop } from "../../../syntax/compound.js";
import type { AnyCall, Call, Procedure, Summary } from "../../../syntax/extended-ast.js";
import { isCall, isCondition } from "../../../syntax/kinds.js";
import { isLocal } from "../../../syntax/scope.js";
import { bodiesOf, hasEffect, mapBodies, mapOperands, operandsOf } from "../../../syntax/walk.js";
import { goingOn } from "./continuation.js";
import { footprintsOf } from "./footprint.js";
import { localName, renamed } from "./local-names.js";
import { Malformed } from "./malformed.js";

// Brings a program with procedures into the form that the rest of the core knows. Every call is a statement, whose
// summary is its callee's footprint. No `return` has a value, and every procedure names a result.

export interface FlatProcedure extends Procedure {
  readonly footprint: Summary;
}

export interface FlatProgram extends Program {
  readonly procedures?: readonly FlatProcedure[] | undefined;
}

/** The result of a procedure that names none. Like every temporary, it has a name that starts with `#`. */
export const RETURNED = "#returned";

export const isTemporary = (name: string): boolean => name.startsWith("#");

export function flattened(program: Program): FlatProgram {
  checkJumps(program.body, true);
  if (!program.procedures?.length) return program as FlatProgram;
  const footprints = footprintsOf(program);
  const byName = new Map(program.procedures.map((procedure) => [procedure.name, procedure]));

  function checkedCall({ callee, arguments: values }: AnyCall, targets: readonly string[]): Call {
    const { parameters, results } = byName.get(callee) as Procedure;
    if (values.length !== parameters.length || targets.length > Math.max(1, results.length))
      throw new Malformed(`a call of ${callee} does not fit its signature`);
    return { ...build.call(callee, values, targets), summary: footprints.get(callee) };
  }

  const procedures = Array.from(byName.values(), (procedure): FlatProcedure => {
    checkJumps(procedure.body, false);
    const { name, parameters, results, locals } = procedure;
    const own = (names: readonly string[]): string[] => names.map((each) => localName(each, name));
    const { body, temporaries } = flatBody(procedure.body, procedure, checkedCall);
    const signature = {
      parameters: own(parameters),
      results: own(results.length > 0 ? results : [RETURNED]),
      locals: [...own(locals), ...temporaries],
    };
    return { ...build.procedure(name, signature, body), footprint: footprints.get(name) as Summary };
  });
  return { ...program, procedures, body: flatBody(program.body, undefined, checkedCall).body };
}

/** Refuses the jumps that would find another target here than in the interpreter. */
function checkJumps(body: readonly Statement[], mayBreak: boolean): void {
  for (const node of body) {
    if (node.type === "For" && hasEffect(node.step, "jump"))
      throw new Malformed("the step of a for loop has a jump");
    if ((node.type === "Break" || node.type === "Continue") && !mayBreak)
      throw new Malformed("a procedure has a break or a continue outside any loop");
    for (const inner of bodiesOf(node)) checkJumps(inner, mayBreak || isLoop(node));
  }
}

/** The order of evaluation mirrors `reduced` in interpreter/evaluator.ts. */
function flatBody(
  whole: readonly Statement[],
  owner: Procedure | undefined,
  checkedCall: (call: AnyCall, targets: readonly string[]) => Call,
): { readonly body: readonly Statement[]; readonly temporaries: ReadonlySet<string> } {
  const ownerName = owner?.name ?? "";
  const nameOf = (name: string): string => (isLocal(name, owner) ? localName(name, ownerName) : name);
  const temporaries = new Set<string>();

  function temporary(name: string): string {
    temporaries.add(localName(name, ownerName));
    return localName(name, ownerName);
  }

  const flatList = (body: readonly Statement[]): Statement[] =>
    body.flatMap((node) => flatStatement(renamed(mapBodies(node, flatList), nameOf)));

  /** Its bodies are flat already. No temporary is live in them, so each statement uses the same ones. */
  function flatStatement(statement: Statement): Statement[] {
    let used = 0;
    const flatCall = (call: AnyCall, targets: readonly string[]): Call => ({
      ...checkedCall(call, targets),
      origin: statement.origin,
    });
    const holderFor = (value: Assignable) =>
      isCondition(value)
        ? build.booleanVariable(temporary(`#truth ${used++}`))
        : build.variable(temporary(`#number ${used++}`));

    /** What is left of an expression once its calls are made. It adds the statements that make them to `before`. */
    function left(node: Expression, before: Statement[]): Expression {
      if (isCall(node)) {
        const holder = holderFor(node);
        before.push(flatCall(withOperandsLeft(node, before), [holder.name]));
        return holder;
      }
      if (node.type !== "Logical" || !hasCallIn(node.right)) return withOperandsLeft(node, before);
      const holder = build.booleanVariable(holderFor(node).name);
      const second: Statement[] = [];
      before.push(build.assign(holder.name, left(node.left, before) as Assignable));
      second.push(build.assign(holder.name, left(node.right, second) as Assignable));
      before.push(build.if(node.operator === "and" ? holder : build.not(holder), second));
      return holder;
    }

    /** An operand that comes before a call is evaluated before it, and an index is checked too. */
    function withOperandsLeft<N extends Statement | Expression>(node: N, before: Statement[]): N {
      const last = operandsOf(node).findLastIndex(hasCallIn);
      return mapOperands(node, (operand, at) => {
        if (at > last) return operand;
        const value = left(operand, before) as Assignable;
        if (at === last) return value;
        const holder = holderFor(value);
        before.push(build.assign(holder.name, value));
        if (isCellAccess(node) && node.size !== undefined) {
          before.push(build.assert(build.comparison(">=", holder as Arithmetic, 0)));
          before.push(build.assert(build.comparison("<", holder as Arithmetic, node.size)));
        }
        return holder;
      });
    }

    const before: Statement[] = [];
    const node = withOperandsLeft(statement, before);
    if (node.type === "Call") return [...before, flatCall(node, node.targets)];
    if (node.type === "Return" && node.values.length > 0) {
      const [value] = node.values;
      const number = isCondition(value) ? build.indicator(value) : value;
      return [...before, build.assign(temporary(RETURNED), number), { ...node, values: [] }];
    }
    return isLoop(node) && before.length > 0 ? [withTestInside(node, before)] : [...before, node];
  }

  return { body: flatList(whole), temporaries };
}

/** A loop that runs `calls` before each test. A `continue` goes on to the step, so a `Repeat`'s test is put there. */
function withTestInside(loop: Loop, calls: readonly Statement[]): Loop {
  const exit = [...calls, build.if(goingOn(loop), [], [build.break()])];
  const test = build.truth(true);
  return loop.type === "Repeat"
    ? { type: "For", origin: loop.origin, test, body: loop.body, step: exit }
    : { ...loop, test, body: [...exit, ...loop.body] };
}
