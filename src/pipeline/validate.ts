import type { Expression, Program } from "../syntax/ast.js";
import { type Extensions, unlisted } from "../syntax/extensions.js";
import {
  type DataRole,
  KINDS,
  type Kind,
  OPERAND_SORTS,
  type OperandRole,
  type Sort,
  type VariableRole,
} from "../syntax/kinds.js";
import { MAX_NESTING, MAX_OPERATORS, printsTooDeep } from "../syntax/limits.js";
import { OPERATORS, type Operator } from "../syntax/operators.js";
import { isName } from "../syntax/parse/names.js";
import { clip, count } from "../wording.js";

/** What is said to be a node. Nothing about it is known until it has been checked. */
type Unchecked = Record<string, unknown>;

/** Where and how a value fails to be a program that would print and parse back. */
export interface Flaw {
  readonly message: string;
  /** The limit that the tree is over, if that is the flaw. One that contains itself is over the limit on depth. */
  readonly limit: "statements" | "depth" | undefined;
}

/** Thrown to leave the walk at the first flaw. */
class FlawFound {
  constructor(
    readonly problem: string,
    readonly limit?: Flaw["limit"],
  ) {}
}

/** The tree may have the nodes of the `allowed` extensions. */
export function findFlaw(
  value: unknown,
  mostStatements = Number.POSITIVE_INFINITY,
  allowed: Extensions = "all",
): Flaw | undefined {
  const allowsBooleans = unlisted(["booleans"], allowed).length === 0;
  /** The fields and indices that lead to the value being checked. */
  const path: (string | number)[] = [];
  const validNames = new Set<unknown>();
  let statements = 0;
  let operators = 0;

  function checkBody(list: unknown, depth: number): void {
    expect(Array.isArray(list), "an array of statements", list);
    for (const [index, node] of (list as Unchecked[]).entries()) {
      path.push(index);
      checkStatement(node, depth);
      path.pop();
    }
  }

  function checkList(list: unknown, checkItem: (item: Unchecked) => void): void {
    expect(Array.isArray(list), "an array", list);
    for (const [index, item] of (list as Unchecked[]).entries()) within(index, () => checkItem(item));
  }

  function within(step: string | number, check: () => void): void {
    path.push(step);
    check();
    path.pop();
  }

  function checkProcedure(node: Unchecked): void {
    expect(node?.type === "Procedure", "a Procedure node", node);
    checkAllowed(node, { extension: "procedures" });
    within("name", () => checkName(node.name));
    for (const field of ["parameters", "results", "locals"])
      within(field, () => checkList(node[field], checkName));
    within("body", () => checkBody(node.body, 0));
  }

  function checkStatement(node: Unchecked, depth: number): void {
    if (++statements > mostStatements) {
      throw new FlawFound(`takes the program past ${count(mostStatements, "statement")}`, "statements");
    }
    const kind = KINDS.get(node?.type as string);
    if (kind === undefined || kind.sort !== undefined) throw mismatch("a statement", node);
    checkAllowed(node, kind);
    if (depth >= MAX_NESTING && kind.bodies.length > 0) {
      throw new FlawFound(`is nested deeper than ${MAX_NESTING} levels, or contains itself`, "depth");
    }
    for (const [field, role] of kind.roles) {
      path.push(field);
      if (role === "body") checkBody(node[field], depth + 1);
      else if (role === "operand-list")
        checkList(node[field], (item) => checkWholeExpression(item, "assignable"));
      else if (role === "write-list") checkList(node[field], checkName);
      else if (kind.operands.includes(field)) checkWholeExpression(node[field], role as OperandRole);
      else checkAttribute(node, node[field], role as VariableRole | DataRole);
      path.pop();
    }
    const { label } = node;
    path.push("label");
    if (typeof label === "number") expect(/^\d{1,15}$/.test(`${label}`), "a whole number", label);
    else if (label !== undefined) checkName(label);
    path.pop();
  }

  function checkWholeExpression(node: unknown, role: OperandRole): void {
    operators = 0;
    checkExpression(node as Unchecked, role);
    if (printsTooDeep(node as Expression, operators)) {
      throw new FlawFound(`is nested deeper than ${MAX_NESTING} levels`, "depth");
    }
  }

  function checkExpression(node: Unchecked, role: OperandRole): void {
    const kind = KINDS.get(node?.type as string);
    const sorts: readonly (Sort | undefined)[] = OPERAND_SORTS[role];
    const isBoolean = kind?.sort === "condition" && role !== "condition";
    if (kind === undefined || !sorts.includes(kind.sort) || (isBoolean && !allowsBooleans))
      throw mismatch(role === "condition" ? "a condition" : "an arithmetic expression", node);
    checkAllowed(node, kind);
    if ((kind.operands.length > 0 || kind.isCall) && ++operators > MAX_OPERATORS) {
      throw new FlawFound("has over 2,000 operators, or contains itself", "depth");
    }
    for (const [field, inner] of kind.roles) {
      path.push(field);
      if (inner === "operand-list") checkList(node[field], (item) => checkExpression(item, "assignable"));
      else if (kind.operands.includes(field)) checkExpression(node[field] as Unchecked, inner as OperandRole);
      else checkAttribute(node, node[field], inner as VariableRole | DataRole);
      path.pop();
    }
  }

  function checkAllowed({ type }: Unchecked, { extension }: Pick<Kind, "extension">): void {
    if (extension === undefined || unlisted([extension], allowed).length === 0) return;
    throw new FlawFound(`is a ${type}, but the pass does not list the extension "${extension}"`);
  }

  function checkAttribute({ type }: Unchecked, found: unknown, role: VariableRole | DataRole): void {
    switch (role) {
      case "read":
      case "write":
      case "may-write":
      case "update":
      case "procedure":
        checkName(found);
        break;
      case "operator":
        expect(isOperatorOf(type, found), `an operator of ${type}`, found);
        break;
      case "integer":
        expect(typeof found === "bigint", "a bigint, such as 1n", found);
        break;
      case "limit":
        expect(typeof found === "bigint" || found === undefined, "a bigint, or absent", found);
        break;
      case "boolean":
        expect(typeof found === "boolean", "true or false", found);
        break;
      case "string":
        expect(typeof found === "string" && !/[\r\n]/.test(found), "one line", found);
        break;
      default:
        role satisfies never;
    }
  }

  function checkName(text: unknown): void {
    if (validNames.has(text)) return;
    expect(typeof text === "string" && isName(text), "a variable's name", text);
    validNames.add(text);
  }

  try {
    expect((value as Program)?.type === "Program", "a Program node", value);
    const { body, procedures = [] } = value as Program;
    within("procedures", () => checkList(procedures, checkProcedure));
    within("body", () => checkBody(body, 0));
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof FlawFound)) throw thrown;
    const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`));
    return {
      message: `${clip(`program${steps.join("")}`, 100)} ${thrown.problem}`,
      limit: thrown.limit,
    };
  }
}

function isOperatorOf(type: unknown, operator: unknown): boolean {
  if (type === "UpdateCell") return operator === "+" || operator === "-" || operator === "*";
  if (type === "Equivalence") return operator === "=" || operator === "!=";
  return OPERATORS[operator as Operator]?.type === type;
}

function expect(isSound: boolean, wanted: string, found: unknown): void {
  if (!isSound) throw mismatch(wanted, found);
}

const mismatch = (wanted: string, found: unknown): FlawFound =>
  new FlawFound(`should be ${wanted}, but is ${describe(found)}`);

function describe(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string") return JSON.stringify(clip(value, 30));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if ("then" in value) return "a promise";
  return "type" in value ? `a node of type ${describe(value.type)}` : 'an object with no "type"';
}
