import assert from "node:assert/strict";
import { parse, print, run } from "../../src/index.js";
import { proverWithin } from "../../src/prove/prover.js";
import { runOptionsOf } from "../../src/prove/run-options.js";

const NAMES = ["x", "y", "z"];
const ALL = { extensions: "all" };

/** A silent loop over three variables, of the kinds that ranking functions are for. About half can hang. */
export function smallLoop(below) {
  const pick = (choices) => choices[below(choices.length)];
  const name = () => pick(NAMES);
  const small = () => pick([1, 1, 1, 2, 3]);
  const test = (subject = name()) =>
    `${subject} ${pick([">", ">", ">=", "<", "!="])} ${pick([0, 0, small(), ...NAMES.filter((other) => other !== subject)])}`;
  function step(target = name()) {
    const by = pick([small(), small(), small(), name()]);
    const values = [
      `${target} - ${by}`,
      `${target} - ${by}`,
      `${target} + ${by}`,
      `${target} / ${1 + small()}`,
    ];
    return `${target} := ${pick(below(6) === 0 ? [name(), `-${target}`, `${name()} % ${1 + small()}`, 0] : values)}`;
  }
  function statement(mayNest) {
    const kind = below(12);
    if (kind < 3) return `if ${test()} then { ${step()} } else { ${step()} }`;
    if (kind === 3) return `if ${test()} then { ${pick(["break", "continue", step()])} }`;
    return kind === 4 && mayNest ? loop(name(), false) : step();
  }
  function loop(subject, mayNest) {
    const others = Array.from({ length: below(3) }, () => statement(mayNest));
    const body = others.toSpliced(below(others.length + 1), 0, step(subject)).join("; ");
    const guard = below(4) === 0 ? `${test(subject)} ${pick(["and", "and", "or"])} ${test()}` : test(subject);
    return below(8) === 0 ? `do { ${body} } while ${guard}` : `while ${guard} do { ${body} }`;
  }
  return parse(`${below(3) === 0 ? `assume ${test()}; ` : ""}${loop("x", true)}; print 1`, ALL);
}

/** A start from -4 to 4 on which the program is still running long after any that ends would have. */
export function startThatHangs(program) {
  const values = [-4n, -1n, 0n, 1n, 2n, 4n];
  const starts = values.flatMap((x) => values.flatMap((y) => values.map((z) => ({ x, y, z }))));
  return starts.find((state) => seemsToHang(program, state));
}

const seemsToHang = (program, state) => run(program, { state, maxSteps: 20_000 }).status === "step-limit";

/** Holds the prover's verdict on "this loop is idle" to runs. Returns the verdict. */
export function checkRemovalOfLoop(program, seconds) {
  const source = print(program);
  const without = {
    ...program,
    body: program.body.filter(({ type }) => type === "Assume" || type === "Print"),
  };
  const { verdict, counterexample } = proverWithin(seconds)(program, without, new Set());
  if (verdict === "equivalent")
    assert.equal(startThatHangs(program), undefined, `proved, but this hangs:\n${source}`);
  if (verdict === "different")
    assert.ok(
      seemsToHang(program, runOptionsOf(counterexample).state),
      `refuted, but this ends with${counterexample.flags}:\n${source}`,
    );
  return verdict;
}
