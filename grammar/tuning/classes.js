// Peggy tests every character with a regular expression, and collects each repetition in an array even
// where only its text is wanted. This scans with bitmaps instead.

/** Goes at the top of the module. A class is a bitmap for ASCII, and a pattern for the rest. */
const WIDTH = `
  function widthAt(set, input, at) {
    if (at >= input.length) return 0;
    const code = input.charCodeAt(at);
    if (code < 128) return (set.ascii[code >> 4] >> (code & 15)) & 1;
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
    const { ascii } = set;
    let at = peg$currPos;
    while (at < input.length) {
      const code = input.charCodeAt(at);
      const width = code < 128 ? (ascii[code >> 4] >> (code & 15)) & 1 : widthAt(set, input, at);
      if (width === 0) break;
      at += width;
    }
    peg$currPos = at;
    return true;
  }
`;

function patternOf({ parts, inverted, unicode }) {
  const escaped = (character) => character.replace(/[\\\]^-]/, "\\$&");
  const shown = (part) =>
    Array.isArray(part)
      ? part.map(escaped).join("-")
      : part.type === "classEscape"
        ? `\\${part.value}`
        : escaped(part);
  return { source: `[${inverted ? "^" : ""}${parts.map(shown).join("")}]`, flags: unicode ? "uy" : "y" };
}

function describeClass(node) {
  const { source, flags } = patternOf(node);
  const ascii = Array(8).fill(0);
  for (let code = 0; code < 128; code++) {
    if (new RegExp(source, flags).test(String.fromCharCode(code))) ascii[code >> 4] |= 1 << (code & 15);
  }
  return JSON.stringify({ ascii, source, flags, pattern: null });
}

/** Replaces each character class, and each repetition of one whose value is not needed, by a call of a scanner. */
export function scanClasses(grammar) {
  const sets = new Map();
  const ruleNamed = (name) => grammar.rules.find((rule) => rule.name === name);

  /** The constant that describes `node`, if it is a class or a rule that is one. */
  function setOf(node) {
    if (node?.type === "rule_ref") return setOf(ruleNamed(node.name).expression);
    if (node?.type !== "class") return undefined;
    const set = describeClass(node);
    if (!sets.has(set)) sets.set(set, `CLASS_${sets.size}`);
    return sets.get(set);
  }

  /** Code that matches `node` and yields no value, if the scanners can do that. */
  function scanFor(node) {
    if (node.type === "sequence") {
      // Only the first element may fail, so there is never anything to undo.
      const scans = node.elements.map(scanFor);
      const isSimple = scans.every((scan, at) => scan && (at === 0 || scan.startsWith("takeAll")));
      return isSimple ? scans.join(" && ") : undefined;
    }
    if (setOf(node)) return `take(${setOf(node)})`;
    const set = setOf(node.expression);
    const scans = {
      simple_and: `widthAt(${set}, input, peg$currPos) > 0`,
      zero_or_more: `takeAll(${set})`,
      one_or_more: `take(${set}) && takeAll(${set})`,
    };
    return set && scans[node.type];
  }

  function tuned(node, isIgnored) {
    const { type, location } = node;
    const scan = (isIgnored || type === "class" || type === "simple_and") && scanFor(node);
    if (scan) {
      const predicate = { type: "semantic_and", code: `return ${scan};`, location, codeLocation: location };
      return type === "class" && !isIgnored ? { type: "text", expression: predicate, location } : predicate;
    }
    const ignoresChildren = type === "text" || (isIgnored && type !== "action");
    const copy = { ...node };
    if (node.expression) copy.expression = tuned(node.expression, ignoresChildren);
    for (const key of ["elements", "alternatives"]) {
      if (node[key]) copy[key] = node[key].map((child) => tuned(child, ignoresChildren));
    }
    return copy;
  }

  // Nothing looks at the value of the rules for space.
  grammar.rules = grammar.rules.map((rule) => tuned(rule, ["_", "RarerSpace"].includes(rule.name)));
  const last = (blocks) => [blocks].flat().at(-1);
  last(grammar.topLevelInitializer).code +=
    WIDTH + Array.from(sets, ([set, name]) => `  const ${name} = ${set};\n`).join("");
  last(grammar.initializer).code += SCANNERS;
}
