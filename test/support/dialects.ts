import { isCompound } from "../../src/syntax/compound.js";
import { isCondition } from "../../src/syntax/kinds.js";
import { needsParentheses } from "../../src/syntax/operators.js";
import { variablesOf } from "../../src/syntax/scope.js";
import { outlineOfProgram } from "../../src/syntax/show.js";
import { hasOwnContinue } from "../../src/syntax/sugar/desugar.js";
import { typesOf } from "../../src/syntax/variable-types.js";
import { forEachExpressionIn, forEachStatement, mapBodies } from "../../src/syntax/walk.js";
import { parseAny } from "../../src/testing/programs.js";
import { build, print, rewrite } from "../../src/toolkit.js";

// Writes a tree in a random mixture of spellings. It shares no layout code with the printer.

const SPELLINGS = {
  ":=": [":=", "=", "←", "≔"],
  "=": ["=", "=="],
  "!=": ["!=", "<>", "/=", "≠"],
  "<=": ["<=", "≤"],
  ">=": [">=", "≥"],
  and: ["and", "&&", "&", "∧", "/\\"],
  or: ["or", "||", "|", "∨", "\\/"],
  not: ["not", "!", "¬", "~"],
  "-": ["-", "−"],
  "*": ["*", "∗", "×", "·"],
  print: ["print", "write", "writeln"],
  read: ["read", "input"],
};
const BLOCKS = [
  { open: "{", close: "}" },
  { open: "{", close: "}", unlinked: true },
  { open: "(", close: ")" },
  { open: "begin", close: "end" },
  { open: "(", close: ")", bare: true },
  { open: "begin", close: "end", bare: true },
  { open: "{", close: "}", bare: true },
  { While: "od", If: "fi" },
  { While: "done", If: "endif" },
  { While: "endwhile", If: "endif" },
  { While: "enddo", If: "fi" },
  { While: "end", If: "end" },
];
const WIDER_SPELLINGS = {
  "%": ["%", "mod"],
  "/": ["/", "div"],
  halt: ["halt", "abort"],
  skip: ["skip", "pass"],
};
const COLON = { colon: true };
const WIDER_NAMES = "array bool havoc rand break halt repeat until div inv succ pre is nat pass".split(" ");
const COMMENTS = [["//"], ["#"], ["--"], ["/*", "*/"], ["(*", "*)"], ["{-", "-}"], ["{", "}"]];
const NAMES = [
  "end",
  "done",
  "input",
  "output",
  "val",
  "mod",
  "constructor",
  "größe",
  "α",
  "n'",
  "_t1",
  "__proto__",
  "fi",
];

/** Adds the shapes that shorthands stand for: a start for each counted loop, chains of `if`s, and lists. */
const withShorthandShapes = (program, below) =>
  rewrite(program, {
    Statement: (loop) => (isCounted(loop) ? [build.assign(loop.test.left.name, 0), loop] : undefined),
    If(node) {
      const test = build.comparison("<", "a", build.binary("+", below(3), 1));
      const next = build.if(
        below(4) === 0 ? build.truth(below(2) === 0) : test,
        [build.assign("b", 1)],
        node.alternate,
      );
      return below(3) === 0 ? { ...node, alternate: [next] } : undefined;
    },
    Read: (node) => (below(2) === 0 ? [node, build.read("b")] : undefined),
    Print: (node) => (below(4) === 0 ? [node, build.print("b")] : undefined),
  });

/** Adds the shapes that the further spellings stand for: invariants, endless loops, a contract, and more `!= 0`. */
function withWiderShapes(program, below) {
  const claim = () => build.comparison(">", "a", below(3));
  const { body } = rewrite(program, {
    While: (loop) => (below(3) === 0 ? { ...loop, body: [build.assert(claim()), ...loop.body] } : undefined),
    Body: (statements, owner) =>
      statements.length === 0 && statements !== owner.alternate ? [build.skip()] : undefined,
    Comparison: (node) => (below(8) === 0 ? build.comparison("!=", node.left, 0) : undefined),
    Assert: (node) => (below(4) === 0 ? build.while(build.truth(true), [node, build.break()]) : undefined),
  });
  return build.program(below(3) === 0 ? [build.assume(claim()), ...body, build.assert(claim())] : body);
}

function withLabels(program) {
  let label = 0;
  const numbered = (node) =>
    mapBodies({ ...node, label: ++label }, (body) => (body === node.step ? body : body.map(numbered)));
  return build.program(program.body.map(numbered));
}

const isAny = (node) => node?.type === "Nondet" || (node?.type === "Choice" && node.least === undefined);
const isStep = ({ target, value }) =>
  target && value?.operator === "+" && value.left.name === target && value.right.value === 1n;
function isCounted(loop) {
  const step = (loop?.step ?? loop?.body)?.at(-1);
  if (step === undefined || loop.type === "Repeat" || (loop.type === "While" && hasOwnContinue(loop)))
    return false;
  return loop.test.operator === "<" && isStep(step) && step.target === loop.test.left.name;
}

/**
 * Returns the text, the tree that it stands for, and its comments in order. With `hasSugar` it also
 * mixes in declarations, wrappers, `for`, `elif`, Hoare assertions and the dialect settings. With `isWider` it takes
 * the extensions, and mixes in the further spellings, such as `a mod b` and `while b:`.
 */
export function inRandomDialect(source, below, hasSugar = false, isWider = false) {
  const shaped = hasSugar ? withShorthandShapes(source, below) : source;
  let program = isWider ? withWiderShapes(shaped, below) : shaped;
  const pick = (choices) => choices[below(choices.length)];
  const chance = (one) => below(one) === 0;
  const chosen = Object.fromEntries(
    Object.entries({ ...SPELLINGS, ...(isWider && WIDER_SPELLINGS) }).map(([concept, words]) => [
      concept,
      pick(words),
    ]),
  );
  const recase = pick([(w) => w, (w) => w, (w) => w.toUpperCase(), (w) => w[0].toUpperCase() + w.slice(1)]);
  const word = (concept) => recase(chosen[concept] ?? concept);
  const wider = (one) => isWider && chance(one);
  const blocks = wider(6) ? COLON : pick(BLOCKS);
  const [wantsOneLine, isLabelled, calls, updates, hasComments] = [5, 6, 2, 3, 2].map(chance);
  const isOneLine = wantsOneLine && !blocks.colon;
  if (isLabelled) program = withLabels(program);
  const types = typesOf(program);
  // Braces are refused as a comment wherever they could be a body.
  const mayBrace = blocks.open !== "{" && !(isOneLine && (blocks.bare || isWider));
  const [opener, closer] = pick(mayBrace ? COMMENTS : COMMENTS.slice(0, -1));
  const semicolons = isOneLine ? "between" : pick(["between", "after", "none"]);
  const renamed = new Map(chance(3) ? [["a", pick(wider(2) ? WIDER_NAMES : NAMES)]] : []);
  const name = (original) => renamed.get(original) ?? original;
  const comments = [];
  const sugar = (one) => hasSugar && chance(one);
  const labelStyle = wider(2) ? pick([":", "[]"]) : hasSugar ? pick(["^", "", "¹"]) : "^";
  const [usesFor, usesElif, isAsInC, declares] = [2, 2, 3, 2].map((one) => sugar(one) && !isLabelled);
  const assertsInBraces =
    sugar(2) &&
    !isLabelled &&
    !isWider &&
    chosen[":="] !== "=" &&
    program.body.some((node) => node.type === "Assign" && !node.value.left);
  const settings = hasSugar ? ["for-exclusive"] : [];
  if (sugar(8)) settings.push("explicit-line-ends");
  if (sugar(5) && opener !== "#") {
    settings.push("hash-not-equal");
    chosen["!="] = "#";
  }
  // Under c-truth, a condition that is printed or compared would be read as a number.
  let needsBooleans = false;
  forEachStatement(program.body, (node) => {
    needsBooleans ||= node.type === "Print" && isCondition(node.value);
    forEachExpressionIn(node, ({ type }) => {
      needsBooleans ||= type === "Equivalence";
    });
  });
  const hasCTruth = hasSugar && !needsBooleans && wider(3);
  if (hasCTruth) settings.push("c-truth");
  // These would be C's bitwise operators.
  if (hasCTruth)
    for (const sign of ["and", "or", "not"]) if ("&|~".includes(chosen[sign])) chosen[sign] = sign;
  const [anyNumber, anyTest] = isWider ? [pick(["?", "*"]), pick(["?", "*", "nondet", "brandom"])] : [];
  const usesBrackets = wider(2);

  function comment() {
    if (!hasComments || (isOneLine && !closer) || !chance(4)) return "";
    comments.push(`${opener} note ${comments.length}${closer ? ` ${closer}` : ""}`);
    return ` ${comments.at(-1)}`;
  }

  function newline(depth) {
    if (isOneLine) return `${comment()} `;
    const start = `\n${"  ".repeat(depth)}`;
    const [trailing, own] = [comment(), comment()];
    return trailing + (chance(12) ? "\n" : "") + (own && start + own.trim()) + start;
  }

  /** What stands between the parts of a declaration, a list or the head of a `for`. */
  const spread = (depth) => (isOneLine || !chance(3) ? () => " " : () => newline(depth + 2));
  const joined = (parts, separator, gap) => parts.reduce((text, part) => text + separator + gap() + part);

  function expression(node, parent, onRight) {
    let text = `${node.value}`;
    if (isAny(node)) return node.type === "Nondet" && parent && anyTest.length > 1 ? anyTest : "?";
    if (node.type === "Choice")
      return usesBrackets ? `[${node.least}, ${node.most}]` : `rand(${node.least}, ${node.most})`;
    if (node.right?.value === 1n && "+-".includes(node.operator) && wider(3))
      return `${node.operator === "+" ? "succ" : "pred"}(${expression(node.left)})`;
    const isTest = parent?.type === "Not" || parent?.type === "Logical";
    const isBareNumber =
      hasCTruth && isTest && node.operator === "!=" && node.right.value === 0n && !isAny(node.left);
    if (isBareNumber)
      return node.left.operator || node.left.operand ? `(${expression(node.left)})` : expression(node.left);
    if (node.name) text = name(node.name);
    if (node.array) text = targetOf(node);
    if (node.type === "Truth") text = word(text);
    if (node.type === "Text") return pick([`"${text}"`, `'${text}'`, `“${text}”`]);
    if (node.operand) {
      text = `${word(node.type === "Not" ? "not" : "-")} ${expression(node.operand, node, true)}`;
    }
    if (node.operator) {
      text = `${expression(node.left, node, false)} ${word(node.operator)} ${expression(node.right, node, true)}`;
    }
    return (parent && needsParentheses(parent, node, onRight)) || chance(15) ? `(${text})` : text;
  }

  const targetOf = (node) => (node.array ? `${node.array}[${expression(node.index)}]` : name(node.target));
  const testOf = ({ test }) => (isAny(test) ? anyTest : expression(test));

  function assigned({ value }) {
    const text = isAny(value) ? anyNumber : expression(value);
    return value.operator === "=" && chosen[":="] === "=" ? `(${text})` : text;
  }

  function simple(node, isInHead = false) {
    const call = (keyword, text) =>
      calls || /^(end|done|fi)\b/.test(text) ? `${word(keyword)}(${text})` : `${word(keyword)} ${text}`;
    const { target, value } = node;
    if (isStep(node) && sugar(2)) {
      // In `begin ++fi`, a variable named begin is stepped, and a closing word follows.
      const isCloser = /^(?:od|fi|done|end)/.test(name(target));
      return pick([`${name(target)}++`, isCloser ? `${name(target)}++` : `++${name(target)}`]);
    }
    if (node.type === "Assume" && sugar(2)) return `Pre(${expression(node.test)})`;
    if (node.type === "Assert" && assertsInBraces) return `{ ${expression(node.test)} }`;
    if (node.type === "Assert" && sugar(4)) return `${pick(["Inv", "Post"])}(${expression(node.test)})`;
    if (/^(Skip|Break|Continue|Halt)$/.test(node.type)) return word(node.type.toLowerCase());
    if (node.type.startsWith("Read")) {
      return isInHead || chance(4)
        ? `${targetOf(node)} ${word(":=")} ${recase("read")}`
        : call("read", targetOf(node));
    }
    if (node.type === "UpdateCell") {
      const isIncrement = value.value === 1n && node.operator !== "*" && chance(2);
      return (
        targetOf(node) +
        (isIncrement ? node.operator.repeat(2) : ` ${word(node.operator)}= ${expression(value)}`)
      );
    }
    if (node.type !== "Assign" && node.type !== "Store")
      return call(node.type.toLowerCase(), expression(value ?? node.test));
    if (isAny(value) && !isInHead && chance(3)) return call("havoc", targetOf(node));
    return updates && target && value.left?.name === target && "+-*".includes(value.operator)
      ? `${name(target)} ${word(value.operator)}= ${expression(value.right)}`
      : `${targetOf(node)} ${word(":=")} ${isInHead && isAny(value) ? "?" : assigned(node)}`;
  }

  const raised = (number) => `${number}`.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
  const numbered = (text, { label }) => (isLabelled && labelStyle === ":" ? `${label}: ${text}` : text);
  function labelled(text, { label }) {
    if (!isLabelled || labelStyle === ":") return text;
    return `[${text}]${{ "¹": raised(label), "[]": ` [${label}]` }[labelStyle] ?? labelStyle + label}`;
  }

  function body(statements, depth, mayBeBare = true) {
    const isBare =
      mayBeBare &&
      blocks.bare &&
      statements.length === 1 &&
      !statements[0].consequent &&
      !statements[0].body &&
      !(assertsInBraces && statements[0].type === "Assert");
    if (isBare) return newline(depth + 1) + statement(statements[0], depth + 1);
    if (!blocks.open) return sequence(statements, depth + 1);
    return ` ${word(blocks.open)}${sequence(statements, depth + 1)}${newline(depth)}${word(blocks.close)}`;
  }

  function head(node, keyword, invariant, clauses, depth) {
    if (invariant)
      return `${word(keyword)} ${expression(node.test)} { ${expression(invariant.test)} } ${word("do")}`;
    if (isAsInC && blocks.open && clauses === "") return `${word(keyword)} (${testOf(node)})`;
    const isSpread = clauses.includes("\n") && !blocks.colon;
    const link = blocks.colon
      ? ":"
      : blocks.unlinked && clauses === ""
        ? ""
        : ` ${word(node.body ? "do" : "then")}`;
    return `${word(keyword)} ${labelled(testOf(node), node)}${clauses}${isSpread ? `\n${"  ".repeat(depth)}` : ""}${link}`;
  }

  const closed = (text, node, depth) =>
    blocks.open || blocks.colon ? text : text + newline(depth) + word(blocks[node.body ? "While" : "If"]);

  function statement(node, depth, keyword = node.type.toLowerCase()) {
    const text = isCompound(node) ? compound(node, depth, keyword) : labelled(simple(node), node);
    return numbered(text, node);
  }

  function compound(node, depth, keyword) {
    if (node.type === "Repeat") return repeatLoop(node, depth);
    if (node.type === "For")
      return cStyleLoop(node, labelled(testOf(node), node), simple(node.step[0], true), depth);
    const isPlain = keyword !== "elif" && !isLabelled;
    if (isPlain && node.body && node.test.value === true && wider(2)) return cStyleLoop(node, "", "", depth);
    const arms = [node.consequent, node.alternate];
    if (
      isPlain &&
      isAny(node.test) &&
      arms.every((arm) => arm?.length > 0) &&
      !startsBody(arms[0]) &&
      chance(2)
    )
      return alternatives(arms, depth);
    const asserts = node.body?.findIndex(({ type }) => type !== "Assert") ?? 0;
    const invariant =
      assertsInBraces && node.body?.length > 1 && node.body[0].type === "Assert" && node.body[0];
    const invariants = asserts > 0 && !isLabelled && wider(2) ? node.body.slice(0, asserts) : [];
    const gap = isOneLine || (invariants.length < 2 && !wider(2)) ? () => " " : () => newline(depth + 1);
    const clauses = invariants.map(({ test }) => `${gap()}${word("inv")} ${expression(test)}`).join("");
    let text = head(node, keyword, invariant, clauses, depth);
    text += body(node.body?.slice(invariant ? 1 : invariants.length) ?? node.consequent, depth);
    if (usesElif && node.alternate?.length === 1 && node.alternate[0].type === "If") {
      return text + newline(depth) + statement(node.alternate[0], depth, "elif");
    }
    if (node.alternate?.length)
      text += newline(depth) + word("else") + (blocks.colon ? ":" : "") + body(node.alternate, depth);
    return closed(text, node, depth);
  }

  function repeatLoop(node, depth) {
    const [opening, closing] = node.until ? ["repeat", "until"] : ["do", "while"];
    const hasBrackets = blocks.open && (!node.until || chance(2));
    const inner = hasBrackets
      ? `${body(node.body, depth, false)} `
      : sequence(node.body, depth + 1) + newline(depth);
    return `${word(opening)}${inner}${word(closing)} ${labelled(testOf(node), node)}`;
  }

  /** Where bodies have no brackets, one that starts with a bracket would end with it. */
  const startsBody = (arm) => !blocks.open && (arm.length > 1 || isCompound(arm[0]));

  function alternatives(arms, depth) {
    const side = (arm) =>
      arm.length === 1 && !isCompound(arm[0])
        ? simple(arm[0])
        : `(${sequence(arm, depth + 1)}${newline(depth)})`;
    return arms.map(side).join(" [] ");
  }

  const forLink = () => (blocks.colon ? ":" : blocks.open ? "" : ` ${word("do")}`);
  const cStyleLoop = (node, test, step, depth) =>
    closed(`${word("for")} (; ${test}; ${step})${forLink()}${body(node.body, depth)}`, node, depth);

  function forLoop(start, loop, depth) {
    const [init, step] = [start, loop.step?.[0] ?? loop.body.at(-1)].map((node) => simple(node));
    const text = chance(2)
      ? `(${joined([init, expression(loop.test), step], ";", spread(depth))})${forLink()}`
      : `${init} ${word("to")} ${expression(loop.test.right)}${blocks.colon ? ":" : ` ${word("do")}`}`;
    return closed(
      `${word("for")} ${text}${body(loop.step ? loop.body : loop.body.slice(0, -1), depth)}`,
      loop,
      depth,
    );
  }

  /** Declares the booleans, and the arrays that have a size. */
  const typedDeclarations = () =>
    [...types].flatMap(([each, { kind, size }]) => {
      if (kind === "boolean") return pick([`bool ${each}`, `var ${each}: bool`]);
      return size ? pick([`int ${each}[${size}]`, `int[${size}] ${each}`, `array ${each}[${size}]`]) : [];
    });

  /** Declares every name. The program's first assignments may become initializers. */
  function declaration(statements, depth) {
    const leading = statements.findIndex(
      (node, at) =>
        node.type !== "Assign" ||
        types.has(node.target) ||
        statements.slice(0, at).some(({ target }) => target === node.target),
    );
    const initialized =
      chosen[":="] === "=" || !assertsInBraces
        ? statements.slice(0, Math.min(Math.max(leading, 0), below(3)))
        : [];
    const [keyword, type, typesEach] = pick([
      ["int", ""],
      ["var", ":int", true],
      ["var", ": integer", false],
    ]);
    const others = names.filter((each) => !initialized.some(({ target }) => name(target) === each));
    const declarators = [...initialized.map(({ target }) => name(target)), ...others].map((each, at, all) => {
      const typed = each + (typesEach || at === all.length - 1 ? type : "");
      return at < initialized.length ? `${typed} ${word(":=")} ${expression(initialized[at].value)}` : typed;
    });
    const gap = typesEach && chance(2) ? () => "" : spread(depth);
    return { text: `${keyword} ${joined(declarators, ",", gap)}`, taken: initialized.length };
  }

  function sequence(statements, depth, isDeclaring, isOutermost = false) {
    const items = isOutermost ? typedDeclarations().map((text) => newline(depth) + text) : [];
    let at = 0;
    if (isDeclaring) {
      const start = newline(depth);
      const { text, taken } = declaration(statements, depth);
      items.push(start + text);
      at = taken;
    }
    for (; at < statements.length; at++) {
      const [node, next] = statements.slice(at);
      const start = newline(depth);
      const isList = next?.type === node.type && !isLabelled && sugar(2);
      const hasBody = !blocks.colon || next?.body?.length > 1;
      if (
        usesFor &&
        hasBody &&
        node.value?.value === 0n &&
        isCounted(next) &&
        node.target === next.test.left.name
      ) {
        items.push(start + forLoop(node, statements[++at], depth));
      } else if (isList && node.type === "Print") {
        const values = [node, statements[++at]].map(({ value }) => expression(value));
        items.push(`${start}${word("print")}(${joined(values, ",", spread(depth))})`);
      } else if (isList && node.type === "Read") {
        const targets = [node, statements[++at]].map(({ target }) => name(target)).join(", ");
        items.push(
          `${start}${word("read")}${calls || /^(end|done|fi)\b/.test(targets) ? `(${targets})` : ` ${targets}`}`,
        );
      } else {
        items.push(start + statement(node, depth));
      }
    }
    const ends = (at) =>
      (semicolons === "after" && !items[at].endsWith(";")) ||
      (semicolons === "between" && at < items.length - 1)
        ? ";"
        : "";
    return items.map((item, at) => item + ends(at)).join("");
  }

  const names = [...variablesOf(program)].filter((each) => !types.has(each)).map(name);
  const isDeclaring = declares && names.length > 0;
  const wrappers = [[word("begin"), word("end")]];
  if (hasSugar) wrappers.push(["program p;", "end."], ["program demo;\nbegin", "end."]);
  if (hasSugar && opener !== "{" && !print(program).includes("%")) wrappers.push(["proc p() is {", "}"]);
  if (hasSugar && opener !== "{" && renamed.get("a") !== "input" && (hasCTruth || !isWider))
    wrappers.push(["main() {", "}"]);
  const [top, bottom] = chance(hasSugar ? 2 : 6) ? (hasSugar ? pick(wrappers) : wrappers[0]) : [];
  // In Pascal the declarations stand before the `begin`.
  const isPascal = isDeclaring && top?.startsWith("program demo");
  const opening = isPascal ? `program demo;\n${declaration([], 0).text};\nbegin` : top;
  const [first, last] = [program.body[0], program.body.at(-1)];
  const hasContract =
    isWider &&
    !isLabelled &&
    !top &&
    program.body.length > 2 &&
    first.type === "Assume" &&
    last.type === "Assert";
  const clause = (keyword, { test }) => `${newline(1)}${word(keyword)} ${expression(test)}`;
  let code = "";
  if (hasContract) {
    code = `program P${clause("pre", first)}${clause("post", last)}${newline(0)}${word("is")}`;
    code += `${sequence(program.body.slice(1, -1), 1, isDeclaring, true)}${newline(0)}${word("end")}`;
  } else if (top)
    code = `${opening}${sequence(program.body, 1, isDeclaring && !isPascal, true)}${newline(0)}${bottom}`;
  else code = sequence(program.body, 0, isDeclaring, true);
  const text = hasSugar ? `// dialect: ${settings.join(", ")}\n${code}` : code;
  const expected = (node) => {
    if (Array.isArray(node)) return node.map(expected);
    if (typeof node !== "object") return node;
    const fields = Object.entries(node).map(([key, value]) => [
      key,
      key === "name" || key === "target" ? name(value) : expected(value),
    ]);
    return Object.fromEntries(fields);
  };
  return { text: text.replaceAll("\n", pick(["\n", "\n", "\r\n", "\r"])), tree: expected(program), comments };
}

/** Puts numbered comments of all kinds between tokens, wherever they leave the reading as it is. */
export function withCommentsAnywhere(original, below) {
  const program = parseAny(original);
  const { origin } = program;
  const tokens =
    /"[^"]*"|'[a-z]+'|“[^”]*”|\]\^?[\d⁰¹²³⁴-⁹]+|\+\+|\[\]|[\p{L}\d_']+|[-+*−∗×·:=<>!/]=|<>|&&|\|\||\/\\|\\\/|\S/gu;
  const gaps = Array.from(
    origin.text.matchAll(tokens),
    ({ 0: token, index }) => index + below(2) * token.length,
  )
    .filter((at) => !origin.comments.some(({ start, end }) => at > start && at <= end))
    .filter(() => below(10) === 0)
    .slice(0, 25);
  let { text } = origin;
  for (const [number, at] of [...gaps.entries()].reverse()) {
    const note = `note ${1000 + number}`;
    const indent = /^ */.exec(text.slice(text.lastIndexOf("\n", at - 1) + 1))[0];
    const kinds = [
      ` /* ${note} */ `,
      ` // ${note}\n${indent}`,
      `\n${indent}# ${note}\n${indent}`,
      ` (* ${note}\n more *) `,
    ];
    const next = text.slice(0, at) + kinds[below(kinds.length)] + text.slice(at);
    try {
      if (outlineOfProgram(parseAny(next)) === outlineOfProgram(program)) text = next;
    } catch {
      // A line break is not allowed everywhere.
    }
  }
  return text;
}
