// A Peggy plugin that makes the generated parser faster and leaves the language as it is.
//
// Peggy tests every character with a regular expression, collects each repetition in an array even
// where only its text is wanted, tracks what it expected at every failure (whilec words its own errors)
// and builds the whole parser anew for each text. This relies on Peggy's internals, which is one reason
// why the version of Peggy is pinned.

/** Goes at the top of the module. A class is a table for ASCII, and a pattern for the rest. */
const WIDTH = `
  function widthAt(set, input, at) {
    if (at >= input.length) return 0;
    const code = input.charCodeAt(at);
    if (code < 128) return set.ascii.charCodeAt(code) & 1;
    set.pattern ??= new RegExp(set.source, set.flags);
    set.pattern.lastIndex = at;
    return set.pattern.test(input) ? set.pattern.lastIndex - at : 0;
  }
`;

/** Goes inside the parser, where it can move the position. */
const SCANNERS = `
  function take(set) {
    const width = widthAt(set, input, peg$currPos);
    peg$currPos += width;
    return width > 0;
  }
  function takeAll(set) {
    let at = peg$currPos;
    for (let width = widthAt(set, input, at); width > 0; width = widthAt(set, input, at)) at += width;
    peg$currPos = at;
    return true;
  }
`;

function describeClass({ parts, inverted, unicode }) {
  const escaped = (character) => character.replace(/[\\\]^-]/, "\\$&");
  const shown = (part) =>
    Array.isArray(part)
      ? part.map(escaped).join("-")
      : part.type === "classEscape"
        ? `\\${part.value}`
        : escaped(part);
  const source = `[${inverted ? "^" : ""}${parts.map(shown).join("")}]`;
  const flags = unicode ? "uy" : "y";
  const ascii = Array.from({ length: 128 }, (_, code) =>
    Number(new RegExp(source, flags).test(String.fromCharCode(code))),
  );
  return JSON.stringify({ ascii: ascii.join(""), source, flags, pattern: null });
}

/** Turns character classes, and runs of one inside `$( )`, into calls of the scanners. */
function scanClasses(grammar) {
  const sets = new Map();
  const classOf = (node) =>
    node.type === "rule_ref"
      ? classOf(grammar.rules.find(({ name }) => name === node.name).expression)
      : node.type === "class" && node;

  function predicate(call, node) {
    const set = describeClass(node);
    if (!sets.has(set)) sets.set(set, `CLASS_${sets.size}`);
    const { location } = node;
    return {
      type: "semantic_and",
      code: `return ${call.replaceAll("SET", sets.get(set))};`,
      location,
      codeLocation: location,
    };
  }

  function tuned(node, onlyText) {
    const { type, expression, location } = node;
    const inner = expression && classOf(expression);
    if (type === "class") return { type: "text", expression: predicate("take(SET)", node), location };
    if (inner && type === "simple_and") return predicate("widthAt(SET, input, offset()) > 0", inner);
    if (inner && onlyText && type === "zero_or_more") return predicate("takeAll(SET)", inner);
    if (inner && onlyText && type === "one_or_more") return predicate("take(SET) && takeAll(SET)", inner);
    // A label or an action may look at the value after all.
    const within = type === "text" || (onlyText && type !== "labeled" && type !== "action");
    const copy = { ...node };
    if (expression) copy.expression = tuned(expression, within);
    for (const key of ["elements", "alternatives"])
      if (node[key]) copy[key] = node[key].map((child) => tuned(child, within));
    return copy;
  }

  grammar.rules = grammar.rules.map((rule) => tuned(rule, false));
  const last = (blocks) => [blocks].flat().at(-1);
  last(grammar.topLevelInitializer).code +=
    WIDTH + Array.from(sets, ([set, name]) => `  const ${name} = ${set};\n`).join("");
  last(grammar.initializer).code += SCANNERS;
}

const EXPECTATIONS =
  /^ *(?:if \(peg\$silentFails === 0\) .*|peg\$silentFails(?:\+\+|--);|const peg\$e\d+ = .*)\n/gm;

/** Takes the place of the code that runs the start rule: the parser is built once and then reused. */
const RUNNER = `
  return (text, given) => {
    input = text;
    options = given;
    peg$currPos = 0;
    useOptions();
    try {
      const result = peg$startRuleFunctions[given.startRule]();
      if (result !== peg$FAILED && peg$currPos === text.length) return result;
      throw new peg$SyntaxError(\`this is no \${given.startRule}\`);
    } finally {
      [input, options] = ["", {}];
      useOptions();
    }
  };
}

// An action may start a parse of its own, so each takes a parser that is not in use.
const idleParsers = [];
function peg$parse(text, options) {
  const parser = idleParsers.pop() ?? buildParser("", {});
  try {
    return parser(text, options);
  } finally {
    idleParsers.push(parser);
  }
}

`;

function reviseOutput(grammar) {
  let code = grammar.code.toString();
  for (const [pattern, replacement] of [
    [EXPECTATIONS, ""],
    [/^function peg\$parse\(/m, "function buildParser("],
    [/^ {2}peg\$result = peg\$startRuleFunction\(\);.*?^}\n/ms, RUNNER],
  ]) {
    if (code.search(pattern) < 0)
      throw new Error(`Peggy's output has no ${pattern}: review grammar/tuning.js`);
    code = code.replace(pattern, () => replacement);
  }
  grammar.code = new grammar.code.constructor(null, null, null, code);
}

export function use(config) {
  config.passes.transform.push(scanClasses);
  config.passes.generate.push(reviseOutput);
}
