import type { Expression, Program } from "../ast.js";
import type { Procedure } from "../extended-ast.js";
import type { ProgramOrigin, VariableType } from "../origin.js";
import { ownVariablesOf } from "../scope.js";
import type { AnyType } from "../variable-types.js";

// Types flow between procedures, so they are found for a whole file at once. For that each variable has a *key*: its
// name if it is the main program's, and `f.x` if it is the `x` of the procedure `f`. The value of `f` has the key `f.`.

export const keyIn = (procedure: string, name: string): string => `${procedure}.${name}`;

/** The procedure and the name of a key. The first is undefined for the main program, and the second "" for a value. */
export function partsOfKey(key: string): [procedure: string | undefined, name: string] {
  const dot = key.indexOf(".");
  return dot < 0 ? [undefined, key] : [key.slice(0, dot), key.slice(dot + 1)];
}

/** The keys of one program's variables. */
export class ScopedNames {
  /** The procedure whose names `keyOf` looks up. */
  private current: { readonly procedure: Procedure; readonly own: ReadonlySet<string> } | undefined;
  private readonly procedures: ReadonlyMap<string, Procedure>;

  constructor({ procedures = [] }: Pick<Program, "procedures">) {
    this.procedures = new Map(procedures.map((procedure) => [procedure.name, procedure]));
  }

  /** Goes on in the procedure of this name, or else in the main program. */
  enter(name: string | undefined): void {
    const procedure = name === undefined ? undefined : this.procedures.get(name);
    this.current = procedure && { procedure, own: new Set(ownVariablesOf(procedure)) };
  }

  keyOf(name: string): string {
    return this.current?.own.has(name) ? keyIn(this.current.procedure.name, name) : name;
  }

  /** The key of what a `return` gives here. */
  get returned(): string | undefined {
    return this.current && keyIn(this.current.procedure.name, "");
  }

  /** Undefined if the callee is not known, as in a lone block. */
  parameterOf(callee: string, at: number): string | undefined {
    const name = this.procedures.get(callee)?.parameters[at];
    return name === undefined ? undefined : keyIn(callee, name);
  }

  /** The key of a callee's result, or of its value if it names none. */
  resultOf(callee: string, at = 0): string {
    return keyIn(callee, this.procedures.get(callee)?.results[at] ?? "");
  }

  /** The key whose type an expression with no types has, if it is a variable or a call. */
  keyOfValue(node: Expression): string | undefined {
    if (node.type === "Variable") return this.keyOf(node.name);
    return node.type === "FunctionCall" ? this.resultOf(node.callee) : undefined;
  }
}

/** `program` with the types of its variables in its origin, and in those of its procedures. */
export function withTypesInOrigins(
  program: Program,
  types: Iterable<readonly [key: string, AnyType]>,
): Program {
  const byScope = new Map<string | undefined, Map<string, VariableType>>();
  const givingBooleans = new Set<string | undefined>();
  for (const [key, type] of types) {
    const [scope, name] = partsOfKey(key);
    if (type.kind === "boolean" && name === "") givingBooleans.add(scope);
    if (type.kind !== "number" && name !== "")
      byScope.set(scope, (byScope.get(scope) ?? new Map()).set(name, type));
  }
  const procedures = program.procedures?.map((procedure) => ({
    ...procedure,
    origin: {
      start: -1,
      end: -1,
      ...procedure.origin,
      types: byScope.get(procedure.name),
      givesBoolean: givingBooleans.has(procedure.name),
    },
  }));
  const origin = { ...(program.origin as ProgramOrigin), types: byScope.get(undefined) };
  return { ...program, ...(procedures && { procedures }), origin };
}
