import { needsParentheses } from "../../src/syntax/operators.js";
import { parse } from "../../src/syntax/parse/parse.js";
import { outline } from "../../src/syntax/show.js";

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

/** Returns the text, the tree that it stands for, and its comments in order. */
export function inRandomDialect(program, below) {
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
    if (node.type === "Skip") return word("skip");
    if (node.type === "Read") {
      return chance(4) ? `${name(target)} ${word(":=")} ${recase("read")}` : call("read", name(target));
    }
    if (node.type !== "Assign") return call(node.type.toLowerCase(), expression(value ?? node.test));
    return updates && value.left?.name === target && "+-*".includes(value.operator)
      ? `${name(target)} ${word(value.operator)}= ${expression(value.right)}`
      : `${name(target)} ${word(":=")} ${expression(value)}`;
  }

  const labelled = (text) => (isLabelled ? `[${text}]^${++label}` : text);

  function body(statements, depth) {
    const isBare = blocks.bare && statements.length === 1 && !statements[0].consequent && !statements[0].body;
    if (isBare) return newline(depth + 1) + statement(statements[0], depth + 1);
    if (!blocks.open) return sequence(statements, depth + 1);
    return ` ${word(blocks.open)}${sequence(statements, depth + 1)}${newline(depth)}${word(blocks.close)}`;
  }

  function statement(node, depth) {
    if (node.type !== "If" && node.type !== "While") return labelled(simple(node));
    const link = blocks.unlinked ? "" : ` ${word(node.body ? "do" : "then")}`;
    let text = `${word(node.type.toLowerCase())} ${labelled(expression(node.test))}${link}`;
    text += body(node.body ?? node.consequent, depth);
    if (node.alternate?.length) text += newline(depth) + word("else") + body(node.alternate, depth);
    return blocks.open ? text : text + newline(depth) + word(blocks[node.type]);
  }

  function sequence(statements, depth) {
    const ends = (at) =>
      semicolons === "after" || (semicolons === "between" && at < statements.length - 1) ? ";" : "";
    return statements.map((node, at) => newline(depth) + statement(node, depth) + ends(at)).join("");
  }

  const isWrapped = chance(6);
  const text = isWrapped
    ? `${word("begin")}${sequence(program.body, 1)}${newline(0)}${word("end")}`
    : sequence(program.body, 0);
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
  const tokens = /"[^"]*"|'[a-z]+'|“[^”]*”|\]\^\d+|[\p{L}\d_']+|[-+*−∗×·:=<>!/]=|<>|&&|\|\||\/\\|\\\/|\S/gu;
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
