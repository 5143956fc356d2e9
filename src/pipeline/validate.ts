import type { Expression, Program, Statement } from "../syntax/ast.js";
import { MAX_NESTING, MAX_OPERATORS, printsTooDeep } from "../syntax/limits.js";
import { OPERATORS, type Operator, SORTS, type Sort } from "../syntax/operators.js";
import { isName } from "../syntax/parse/names.js";
import { clip, count } from "../wording.js";

type Fields = Record<string, unknown>;

/** The path grows from the inside out as the flaw travels up, so a sound tree pays nothing for it. */
class Flaw {
  readonly path: string[] = [];
  constructor(readonly problem: string) {}
}

/** Says where and how `value` fails to be a program that would print and parse back, if it does. */
export function findFlaw(value: unknown, mostStatements: number): string | undefined {
  const names = new Set<unknown>();
  let statements = 0;
  let operators = 0;

  function at(step: string, check: () => void): void {
    try {
      check();
    } catch (flaw) {
      if (flaw instanceof Flaw) flaw.path.push(step);
      throw flaw;
    }
  }

  function expect(isSound: boolean, wanted: string, found: unknown, field = ""): void {
    if (isSound) return;
    const flaw = new Flaw(`should be ${wanted}, but is ${describe(found)}`);
    flaw.path.push(field);
    throw flaw;
  }

  function name(text: unknown, field: string): void {
    expect(names.has(text) || (typeof text === "string" && isName(text)), "a variable's name", text, field);
    names.add(text);
  }

  function body(owner: Fields, field: string, depth: number): void {
    const list = owner[field] as unknown[];
    expect(Array.isArray(list), "an array of statements", list, `.${field}`);
    for (let index = 0; index < list.length; index++) {
      at(`.${field}[${index}]`, () => statement(list[index] as Fields, depth));
    }
  }

  function statement(node: Fields, depth: number): void {
    if (++statements > mostStatements) {
      throw new Flaw(`takes the program past ${count(mostStatements, "statement")}`);
    }
    const kind = node?.type as Statement["type"];
    if (depth >= MAX_NESTING && (kind === "If" || kind === "While")) {
      throw new Flaw(`is nested deeper than ${MAX_NESTING} levels, or contains itself`);
    }
    switch (kind) {
      case "Assign":
        name(node.target, ".target");
        root(node, "value", "number");
        break;
      case "Read":
        name(node.target, ".target");
        break;
      case "Print":
        root(node, "value", (node.value as Fields)?.type === "Text" ? "text" : "number");
        break;
      case "If":
        root(node, "test", "condition");
        body(node, "consequent", depth + 1);
        body(node, "alternate", depth + 1);
        break;
      case "While":
        root(node, "test", "condition");
        body(node, "body", depth + 1);
        break;
      case "Assert":
      case "Assume":
        root(node, "test", "condition");
        break;
      case "Skip":
        break;
      default:
        kind satisfies never;
        expect(false, "a statement", node);
    }
    const { label } = node;
    if (typeof label === "number") expect(/^\d{1,15}$/.test(`${label}`), "a whole number", label, ".label");
    else if (label !== undefined) name(label, ".label");
  }

  function root(owner: Fields, field: string, sort: Sort): void {
    operators = 0;
    at(`.${field}`, () => {
      expression(owner[field] as Fields, sort);
      if (printsTooDeep(owner[field] as Expression, operators)) {
        throw new Flaw(`is nested deeper than ${MAX_NESTING} levels`);
      }
    });
  }

  // It recurses directly, with no frames for `at`, to fit the longest expression on the stack.
  function expression(node: Fields, sort: Sort): void {
    const type = node?.type as Expression["type"];
    expect(SORTS[type] === sort, sort === "number" ? "an arithmetic expression" : `a ${sort}`, node);
    const { value, operator } = node;
    if (type === "Integer") expect(typeof value === "bigint", "a bigint, such as 1n", value, ".value");
    else if (type === "Truth") expect(typeof value === "boolean", "true or false", value, ".value");
    else if (type === "Text")
      expect(typeof value === "string" && !/[\r\n]/.test(value), "one line", value, ".value");
    else if (type === "Variable") name(node.name, ".name");
    else {
      if (++operators > MAX_OPERATORS) throw new Flaw("has over 2,000 operators, or contains itself");
      const isPrefix = type === "Not" || type === "Negate";
      expect(
        isPrefix || OPERATORS[operator as Operator]?.type === type,
        `an operator of ${type}`,
        operator,
        ".operator",
      );
      for (const field of isPrefix ? ["operand"] : ["left", "right"]) {
        try {
          expression(node[field] as Fields, type === "Not" || type === "Logical" ? "condition" : "number");
        } catch (flaw) {
          if (flaw instanceof Flaw) flaw.path.push(`.${field}`);
          throw flaw;
        }
      }
    }
  }

  try {
    expect((value as Program)?.type === "Program", "a Program node", value);
    body(value as Fields, "body", 0);
    return undefined;
  } catch (flaw) {
    if (!(flaw instanceof Flaw)) throw flaw;
    return `${clip(`program${flaw.path.reverse().join("")}`, 100)} ${flaw.problem}`;
  }
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string") return JSON.stringify(clip(value, 30));
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if ("then" in value) return "a promise";
  return "type" in value ? `a node of type ${describe(value.type)}` : 'an object with no "type"';
}
