import { needsParentheses } from "../../src/syntax/operators.js";
import { parse } from "../../src/syntax/parse/parse.js";
import { outline } from "../../src/syntax/show.js";
import { variablesOf } from "../../src/syntax/walk.js";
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
    While: (loop) => (isCounted(loop) ? [build.assign(loop.test.left.name, 0), loop] : undefined),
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
const isStep = ({ target, value }) =>
  target && value?.operator === "+" && value.left.name === target && value.right.value === 1n;
const isCounted = (loop) =>
  loop?.test?.operator === "<" &&
  loop.body?.length > 0 &&
  isStep(loop.body.at(-1)) &&
  loop.body.at(-1).target === loop.test.left.name;

/**
 * Returns the text, the tree that it stands for, and its comments in order. With `hasSugar` it also
 * mixes in declarations, wrappers, `for`, `elif`, Hoare assertions and the dialect settings.
 */
export function inRandomDialect(source, below, hasSugar = false) {
  const program = hasSugar ? withShorthandShapes(source, below) : source;
  const pick = (choices) => choices[below(choices.length)];
  const chance = (one) => below(one) === 0;
  const chosen = Object.fromEntries(
    Object.entries(SPELLINGS).map(([concept, words]) => [concept, pick(words)]),
  );
  const recase = pick([(w) => w, (w) => w, (w) => w.toUpperCase(), (w) => w[0].toUpperCase() + w.slice(1)]);
  const word = (concept) => recase(chosen[concept] ?? concept);
  const blocks = pick(BLOCKS);
  const [isOneLine, isLabelled, calls, updates, hasComments] = [5, 6, 2, 3, 2].map(chance);
  // Braces are refused as a comment wherever they could be a body.
  const mayBrace = blocks.open !== "{" && !(isOneLine && blocks.bare);
  const [opener, closer] = pick(mayBrace ? COMMENTS : COMMENTS.slice(0, -1));
  const semicolons = isOneLine ? "between" : pick(["between", "after", "none"]);
  const renamed = new Map(chance(3) ? [["a", pick(NAMES)]] : []);
  const name = (original) => renamed.get(original) ?? original;
  const comments = [];
  let label = 0;
  const sugar = (one) => hasSugar && chance(one);
  const labelStyle = hasSugar ? pick(["^", "", "¹"]) : "^";
  const [usesFor, usesElif, isAsInC, declares] = [2, 2, 3, 2].map((one) => sugar(one) && !isLabelled);
  const assertsInBraces =
    sugar(2) &&
    !isLabelled &&
    chosen[":="] !== "=" &&
    program.body.some((node) => node.type === "Assign" && !node.value.left);
  const settings = hasSugar ? ["for-exclusive"] : [];
  if (sugar(8)) settings.push("explicit-line-ends");
  if (sugar(5) && opener !== "#") {
    settings.push("hash-not-equal");
    chosen["!="] = "#";
  }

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
    if (node.type === "Variable") text = name(node.name);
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

  function simple(node) {
    const call = (keyword, text) =>
      calls || /^(end|done|fi)\b/.test(text) ? `${word(keyword)}(${text})` : `${word(keyword)} ${text}`;
    const { target, value } = node;
    if (isStep(node) && sugar(2)) return pick([`${name(target)}++`, `++${name(target)}`]);
    if (node.type === "Assume" && sugar(2)) return `Pre(${expression(node.test)})`;
    if (node.type === "Assert" && assertsInBraces) return `{ ${expression(node.test)} }`;
    if (node.type === "Assert" && sugar(4)) return `${pick(["Inv", "Post"])}(${expression(node.test)})`;
    if (node.type === "Skip") return word("skip");
    if (node.type === "Read") {
      return chance(4) ? `${name(target)} ${word(":=")} ${recase("read")}` : call("read", name(target));
    }
    if (node.type !== "Assign") return call(node.type.toLowerCase(), expression(value ?? node.test));
    return updates && value.left?.name === target && "+-*".includes(value.operator)
      ? `${name(target)} ${word(value.operator)}= ${expression(value.right)}`
      : `${name(target)} ${word(":=")} ${expression(value)}`;
  }

  const raised = (number) => `${number}`.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]);
  const labelled = (text) =>
    isLabelled ? `[${text}]${labelStyle === "¹" ? raised(++label) : labelStyle + ++label}` : text;

  function body(statements, depth) {
    const isBare =
      blocks.bare &&
      statements.length === 1 &&
      !statements[0].consequent &&
      !statements[0].body &&
      !(assertsInBraces && statements[0].type === "Assert");
    if (isBare) return newline(depth + 1) + statement(statements[0], depth + 1);
    if (!blocks.open) return sequence(statements, depth + 1);
    return ` ${word(blocks.open)}${sequence(statements, depth + 1)}${newline(depth)}${word(blocks.close)}`;
  }

  function head(node, keyword, invariant) {
    if (invariant)
      return `${word(keyword)} ${expression(node.test)} { ${expression(invariant.test)} } ${word("do")}`;
    if (isAsInC && blocks.open) return `${word(keyword)} (${expression(node.test)})`;
    const link = blocks.unlinked ? "" : ` ${word(node.body ? "do" : "then")}`;
    return `${word(keyword)} ${labelled(expression(node.test))}${link}`;
  }

  const closed = (text, node, depth) =>
    blocks.open ? text : text + newline(depth) + word(blocks[node.type]);

  function statement(node, depth, keyword = node.type.toLowerCase()) {
    if (node.type !== "If" && node.type !== "While") return labelled(simple(node));
    const invariant =
      assertsInBraces && node.body?.length > 1 && node.body[0].type === "Assert" && node.body[0];
    let text =
      head(node, keyword, invariant) + body(node.body?.slice(invariant ? 1 : 0) ?? node.consequent, depth);
    if (usesElif && node.alternate?.length === 1 && node.alternate[0].type === "If") {
      return text + newline(depth) + statement(node.alternate[0], depth, "elif");
    }
    if (node.alternate?.length) text += newline(depth) + word("else") + body(node.alternate, depth);
    return closed(text, node, depth);
  }

  function forLoop(start, loop, depth) {
    const [init, step] = [start, loop.body.at(-1)].map(simple);
    const text = chance(2)
      ? `(${joined([init, expression(loop.test), step], ";", spread(depth))})${blocks.open ? "" : ` ${word("do")}`}`
      : `${init} ${word("to")} ${expression(loop.test.right)} ${word("do")}`;
    return closed(`${word("for")} ${text}${body(loop.body.slice(0, -1), depth)}`, loop, depth);
  }

  /** Declares every name. The program's first assignments may become initializers. */
  function declaration(statements, depth) {
    const leading = statements.findIndex(
      (node, at) =>
        node.type !== "Assign" || statements.slice(0, at).some(({ target }) => target === node.target),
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

  function sequence(statements, depth, isDeclaring) {
    const items = [];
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
      if (usesFor && node.value?.value === 0n && isCounted(next) && node.target === next.test.left.name) {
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
      semicolons === "after" || (semicolons === "between" && at < items.length - 1) ? ";" : "";
    return items.map((item, at) => item + ends(at)).join("");
  }

  const names = [...variablesOf(program)].map(name);
  const isDeclaring = declares && names.length > 0;
  const wrappers = [[word("begin"), word("end")]];
  if (hasSugar) wrappers.push(["program p;", "end."], ["program demo;\nbegin", "end."]);
  if (hasSugar && opener !== "{" && !print(program).includes("%")) wrappers.push(["proc p() is {", "}"]);
  if (hasSugar && opener !== "{" && renamed.get("a") !== "input") wrappers.push(["main() {", "}"]);
  const [top, bottom] = chance(hasSugar ? 2 : 6) ? (hasSugar ? pick(wrappers) : wrappers[0]) : [];
  // In Pascal the declarations stand before the `begin`.
  const isPascal = isDeclaring && top?.startsWith("program demo");
  const opening = isPascal ? `program demo;\n${declaration([], 0).text};\nbegin` : top;
  const code = top
    ? `${opening}${sequence(program.body, 1, isDeclaring && !isPascal)}${newline(0)}${bottom}`
    : sequence(program.body, 0, isDeclaring);
  const text = hasSugar ? `// dialect: ${settings.join(", ")}\n${code}` : code;
  label = 0;
  const expected = (node) => {
    if (Array.isArray(node)) return node.map(expected);
    if (typeof node !== "object") return node;
    const own =
      isLabelled && /^(Assign|Skip|If|While|Read|Print|Assert|Assume)$/.test(node.type)
        ? { label: ++label }
        : {};
    const fields = Object.entries(node).map(([key, value]) => [
      key,
      key === "name" || key === "target" ? name(value) : expected(value),
    ]);
    return { ...own, ...Object.fromEntries(fields) };
  };
  return { text: text.replaceAll("\n", pick(["\n", "\n", "\r\n", "\r"])), tree: expected(program), comments };
}

/** Puts numbered comments of all kinds between tokens, wherever they leave the reading as it is. */
export function withCommentsAnywhere(original, below) {
  const { body, origin } = parse(original);
  const tokens =
    /"[^"]*"|'[a-z]+'|“[^”]*”|\]\^?[\d⁰¹²³⁴-⁹]+|\+\+|[\p{L}\d_']+|[-+*−∗×·:=<>!/]=|<>|&&|\|\||\/\\|\\\/|\S/gu;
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
      if (outline(parse(next).body) === outline(body)) text = next;
    } catch {
      // A line break is not allowed everywhere.
    }
  }
  return text;
}
