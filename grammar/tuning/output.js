// Peggy tracks what it expected at every failure, which is wasted because whilec words its own errors,
// and it builds the whole parser anew for each text. This edits both out of the generated code.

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

/** A predicate that only scans, and the call of it. */
const SCAN = /^ {2}function (peg\$f\d+)\(\) \{return ((?:take|widthAt).*); {2}\}\n/gm;
const CALL = /peg\$savedPos = peg\$currPos;\s+(s\d+) = (peg\$f\d+)\(\);/g;

export function reviseOutput(grammar) {
  let code = grammar.code.toString();
  const replace = (pattern, replacement) => {
    if (code.search(pattern) < 0) throw new Error(`Peggy's output has no ${pattern}: review grammar/tuning/`);
    code = code.replace(pattern, replacement);
  };
  const scans = new Map(Array.from(code.matchAll(SCAN), ([, name, scan]) => [name, scan]));

  replace(EXPECTATIONS, "");
  replace(/^function peg\$parse\(/m, "function buildParser(");
  replace(/^ {2}peg\$result = peg\$startRuleFunction\(\);.*?^}\n/ms, RUNNER);
  replace(/input\.substr\(peg\$currPos, \d+\) === (peg\$c\d+)/g, "input.startsWith($1, peg$$currPos)");
  replace(SCAN, "");
  replace(CALL, (call, slot, name) => (scans.has(name) ? `${slot} = ${scans.get(name)};` : call));
  grammar.code = new grammar.code.constructor(null, null, null, code);
}
