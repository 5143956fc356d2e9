import type { Comparison, Condition, Expression, Logical, Not, Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import { isCellAccess } from "../cells.js";
import { isCompound } from "../compound.js";
import { CANONICAL, type Dialect, hasCTruth, spell } from "../dialect.js";
import { fieldOf, isArithmetic, isCall, isCondition, kindOf } from "../kinds.js";
import type { ExpressionOrigin } from "../origin.js";
import { rewrite } from "../rewrite.js";
import { mapOperands, operandsOf } from "../walk.js";
import { isAnyChoice, isChoiceWord } from "./choice-words.js";

/**
 * Where an operand stands. In a `test`, whatever is written is read as a condition, and so is what is `assigned` to a
 * boolean. Elsewhere, a condition must look like one.
 */
type Place = "test" | "assigned" | "other";

/** Takes the types out of a program, which leaves its expressions as they are written: see infer.ts. */
export function eraseTypes(program: Program, variables: ReadonlySet<string>): Program {
  const dialect = program.origin?.dialect ?? CANONICAL;
  const converts = hasCTruth(dialect);
  let statement: Statement;

  function erased(node: Expression, place: Place, isWhole: boolean): Expression {
    switch (node.type) {
      case "BooleanVariable":
        return { ...node, type: "Variable" };
      case "BooleanCall":
        return { ...withOperands(node), type: "FunctionCall" };
      case "Input":
        return { ...node, type: "Variable", name: "input" };
      case "Indicator":
        return inPlaceOf(node, erased(node.operand, "other", false));
      case "Equivalence": {
        // A choice is read as a number unless the other side is plainly a condition.
        const isPlain = !converts && (node.left.type !== "Nondet" || node.right.type !== "Nondet");
        const [left, right] = [node.left, node.right].map((side) =>
          erased(side, isPlain ? "assigned" : "other", false),
        );
        return { ...node, type: "Comparison", left, right } as Comparison;
      }
      case "Nondet":
        return erasedNondet(node.origin, place, isWhole);
      case "Choice":
        return isAnyChoice(node) ? anyChoice(node.origin, isWhole) : node;
    }
    const typeless = withOperands(node);
    if (converts && (typeless.type === "Logical" || typeless.type === "Not"))
      return withLogicalSign(typeless, dialect);
    const isImplicit = converts && place !== "other" && node.origin?.isImplicit;
    return isImplicit ? inPlaceOf(typeless, asNumericTest(typeless)) : typeless;
  }

  function erasedNondet(origin: ExpressionOrigin | undefined, place: Place, isWhole: boolean): Expression {
    const name = origin?.word ?? "nondet";
    const takesWord = place === "test" || (place === "assigned" && origin?.word !== undefined);
    if (takesWord && isChoiceWord(name) && !variables.has(name))
      return { type: "Variable", name, origin: { ...origin } };
    if (place !== "other") return anyChoice(origin, isWhole);
    // Alone it would be read as a number. `? != 0` would not do, as a seed draws that from another range.
    return build.logical("and", erasedNondet(origin, "test", false) as Condition, build.truth(true));
  }

  function anyChoice(origin: ExpressionOrigin | undefined, isWhole: boolean): Expression {
    const fits =
      origin?.word === "nondet()" ||
      (origin?.word === "*" && isWhole && !origin.parenthesized && takesStar(statement, dialect));
    return { type: "Choice", origin: { ...origin, word: fits ? origin.word : "?" } };
  }

  function withOperands<N extends Statement | Expression>(node: N): N {
    if (kindOf(node).operandList !== undefined) {
      const typeless = mapOperands(node, (value) =>
        erased(value, isCondition(value) ? "assigned" : "other", false),
      );
      // The text names only what the call itself reads and writes.
      return isCall(typeless) && typeless.summary ? { ...typeless, summary: undefined } : typeless;
    }
    let result = isCellAccess(node) ? { ...node, size: undefined } : node;
    for (const [field, role] of kindOf(node).roles) {
      if (!kindOf(node).operands.includes(field)) continue;
      const operand = fieldOf<Expression>(node, field);
      const place =
        role === "condition" ? "test" : role === "assignable" && isCondition(operand) ? "assigned" : "other";
      const isWhole = node === statement && field !== "index";
      let typeless = erased(operand, place, isWhole);
      // Without parentheses, `a[i] = input` is how a `main` spells `read a[i]`.
      const readsLikeRead =
        isWhole && (node.type === "Assign" || node.type === "Store") && dialect.kind === "main";
      if (readsLikeRead && typeless.type === "Variable" && typeless.name === "input")
        typeless = { ...typeless, origin: { ...typeless.origin, parenthesized: true } };
      if (typeless !== operand) result = { ...result, [field]: typeless };
    }
    return result;
  }

  return rewrite(program, {
    Statement(node) {
      statement = node;
      return withOperands(node);
    },
  });
}

/** On a number, C's `&`, `|` and `~` are bitwise, so the parser refuses them. */
function withLogicalSign(node: Logical | Not, dialect: Dialect): Expression {
  const token = node.type === "Not" ? "not" : node.operator;
  const sign = { "&": "&&", "|": "||", "~": "!" }[spell(dialect, token, node.origin?.words)];
  if (sign === undefined || !operandsOf(node).some(isArithmetic)) return node;
  return { ...node, origin: { ...node.origin, words: { [token]: sign } } };
}

/** `e` for a written `e != 0`, unless `e` alone would be read as another test. Any other test stays as it is. */
export function asNumericTest(test: Expression): Expression {
  if (
    test.type !== "Comparison" ||
    test.operator !== "!=" ||
    test.right.type !== "Integer" ||
    test.right.value !== 0n
  )
    return test;
  const { left } = test;
  const isMisread =
    !isArithmetic(left) || isAnyChoice(left) || (left.type === "Variable" && isChoiceWord(left.name));
  return isMisread ? test : left;
}

/** An operand that is written in place of the node around it takes that node's comments. */
function inPlaceOf({ origin }: Expression, operand: Expression): Expression {
  if (operand.origin === origin || !(origin?.before || origin?.after)) return operand;
  const before = [...(origin.before ?? []), ...(operand.origin?.before ?? [])];
  const after = [...(operand.origin?.after ?? []), ...(origin.after ?? [])];
  return { ...operand, origin: { ...operand.origin, before, after } };
}

/** Whether `*` can be a statement's whole test or value. Elsewhere it could multiply, or make the `(*` of a comment. */
function takesStar(node: Statement, dialect: Dialect): boolean {
  const { type, label, origin } = node;
  if (isCompound(node)) return label === undefined || (origin?.type === type && !origin.parenthesized);
  if (type === "Assert" || type === "Assume") {
    const keyword = type === "Assert" ? "assert" : "assume";
    const isPlain = origin?.type === type && origin.form === undefined && origin.partOf === undefined;
    // After `Pre` or `Inv`, a `(*` opens a comment.
    return isPlain && spell(dialect, keyword, origin.words).toLowerCase() === keyword;
  }
  return (type === "Assign" || type === "Store") && origin?.partOf === undefined;
}
