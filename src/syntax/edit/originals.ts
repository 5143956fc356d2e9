import type { Statement } from "../ast.js";
import type { StatementEnding } from "../dialect.js";
import { isBare } from "../dialect.js";
import { isSameApartFromChildren, isSameBlock } from "../equality.js";
import { originOf } from "../origin.js";
import { showsOperands } from "../parse/clause.js";
import { isDefinition, type WrittenProcedure } from "../procedures/definitions.js";
import { omitsTest, partsOf, sugarOf } from "../sugar/forms.js";
import { bodiesOf } from "../walk.js";

/** Pairs the statements of a result with those of its source. */
export class Originals {
  private readonly nodes: Statement[] = [];
  private readonly parents: (Statement | undefined)[] = [];
  /** By id: the statement is still there, and editing its old text can give its new form. */
  private readonly isEditable: boolean[] = [];
  private readonly blockEnds = new Set<number>();

  constructor(source: readonly Statement[], result: readonly Statement[]) {
    this.index(source, undefined);
    this.pair(result);
  }

  /** The parsed statement whose text can be edited into `node`. */
  of(node: Statement): Statement | undefined {
    const id = node.origin?.id ?? -1;
    return this.isEditable[id] ? this.nodes[id] : undefined;
  }

  survives(old: Statement): boolean {
    return this.isEditable[originOf(old).id] === true;
  }

  parentOf(old: Statement): Statement | undefined {
    return this.parents[originOf(old).id];
  }

  /** It is part of an `input a, b`, and so has no text of its own. */
  isListed(old: Statement): boolean {
    const { id, form } = originOf(old);
    return form === "listed" || this.nodes[id + 1]?.origin?.form === "listed";
  }

  /** The ending of the source's statement or group that ends at this offset. */
  endingAt(offset: number): StatementEnding {
    return this.blockEnds.has(offset) ? "block" : "simple";
  }

  private index(body: readonly Statement[], parent: Statement | undefined): void {
    for (const node of body) {
      const { id, end, bodies, groups, enclosesSemicolon } = originOf(node);
      if (this.nodes[id] !== undefined) continue;
      this.nodes[id] = node;
      this.parents[id] = parent;
      if (groups) for (const group of groups) this.blockEnds.add(group.end);
      if (enclosesSemicolon) this.blockEnds.add(end);
      if (bodies === undefined) continue;
      if (node.type !== "Repeat" && !isBare(bodies[bodies.length - 1])) this.blockEnds.add(end);
      for (const inner of bodiesOf(node)) this.index(inner, node);
    }
  }

  private pair(body: readonly Statement[]): void {
    for (const [at, node] of body.entries()) {
      const id = node.origin?.id ?? -1;
      const old = this.nodes[id];
      if (old !== undefined && this.isEditable[id] === undefined) {
        this.isEditable[id] = this.isListed(old) ? this.isListIntact(body, at) : canBecome(old, node);
        // An `elif` cannot stand without the `if` before it.
        const parent = this.parents[id];
        if (parent?.origin?.chainWord !== undefined && bodiesOf(parent)[1][0] === old)
          this.isEditable[id] &&= this.survives(parent);
      }
      for (const inner of bodiesOf(node)) this.pair(inner);
    }
  }

  private isListIntact(body: readonly Statement[], at: number): boolean {
    const { id } = originOf(body[at]);
    let first = id;
    while (this.nodes[first].origin?.form === "listed") first--;
    for (let member = first; member === first || this.nodes[member]?.origin?.form === "listed"; member++) {
      const node = body[at + member - id];
      if (node?.origin?.id !== member || !canBecome(this.nodes[member], node)) return false;
    }
    return true;
  }
}

/** A declaration can lose names and initializers. Any other shorthand must still have all its parts. */
function canPartsBecome(old: Statement, node: Statement): boolean {
  const [was, is] = [sugarOf(old), sugarOf(node)];
  if (was === undefined || is === undefined) return was === is;
  const parts = new Map(partsOf(old).map((part) => [part.origin?.id, part]));
  const isEditable = (part: Statement): boolean =>
    parts.has(part.origin?.id) && canBecome(parts.get(part.origin?.id) as Statement, part);
  if (was.kind !== is.kind || !partsOf(node).every(isEditable)) return false;
  if (was.kind === "prototype" && is.kind === "prototype") return was.signature === is.signature;
  if (is.kind === "declaration") return is.items.every(({ start }) => start >= 0);
  if (
    was.kind === "for" &&
    is.kind === "for" &&
    (was.declarationWord !== is.declarationWord || was.to !== is.to || was.hasCommas !== is.hasCommas)
  )
    return false;
  return (
    [...parts.keys()].join() ===
    partsOf(node)
      .map((part) => part.origin?.id)
      .join()
  );
}

/**
 * Whether editing the text of `old` can give `node`. Edits can change its operands, and those of its bodies
 * that had a statement.
 */
function canBecome(old: Statement, node: Statement): boolean {
  if (old === node) return true;
  if (!isSameApartFromChildren(old, node) || old.label !== node.label) return false;
  const { form, chainWord } = originOf(old);
  if (form !== node.origin?.form) return false;
  if (omitsTest(old) && !omitsTest(node)) return false;
  if (!canPartsBecome(old, node)) return false;
  if (!showsOperands(originOf(old)) && !isSameBlock(old, node)) return false;
  if (chainWord !== undefined) {
    const [[was], is] = [bodiesOf(old)[1], bodiesOf(node)[1]];
    if (is.length !== 1 || is[0].origin?.id !== was.origin?.id || !canBecome(was, is[0])) return false;
  }
  if (form === "update" && old.type === "Assign" && node.type === "Assign") {
    const [was, is] = [old.value, node.value];
    const updatesTarget = is.type === "Binary" && is.left.type === "Variable" && is.left.name === old.target;
    return updatesTarget && was.type === "Binary" && was.operator === is.operator;
  }
  if (isDefinition(old) && isDefinition(node)) return canDefinitionBecome(old, node);
  return bodiesOf(node).every((body, arm) =>
    bodiesOf(old)[arm].length === 0
      ? body.length === 0
      : body.length > 0 || (node.type === "If" && arm === 1),
  );
}

/** Edits can change a procedure's lists of formals, and any part of it that had a statement. */
function canDefinitionBecome(old: WrittenProcedure, node: WrittenProcedure): boolean {
  const [was, is] = [old.sugar.signature, node.sugar.signature];
  return (
    was.name === is.name &&
    was.keyword === is.keyword &&
    was.resultType === is.resultType &&
    !was.list === !is.list &&
    was.returns?.place === is.returns?.place &&
    (old.consequent.length > 0 || node.consequent.length === 0) &&
    old.alternate.length > 0 === node.alternate.length > 0
  );
}
