import * as whilec from "whilec";
import { options as prettierOptions } from "whilec/prettier";
import { type Proof, type ProveOptions, prove } from "whilec/prove";
import { fuzzPass, goldenTests } from "whilec/testing";

// Each lookup fails to compile if its union gains a member, and each literal if its type gains a required field.

export const exitCode = ({ verdict }: Proof): number =>
  ({ equivalent: 0, different: 1, unknown: 3 })[verdict];

const proof: Proof = { verdict: "different", counterexample: { state: { x: 1n }, input: [2n] }, reason: "" };
const dialect = [
  "greedy-bodies",
  "for-inclusive",
  "for-exclusive",
  "percent-comments",
  "hash-not-equal",
  "else-required",
] as const;
const proveOptions: ProveOptions = { liveOut: ["x"], dialect, timeout: 1 };
const options: whilec.OptimizeOptions = { level: 3, keepLayout: true, dialect };
const config: whilec.Config = {
  level: 3,
  prove: true,
  timeout: 1,
  dialect,
  keepLayout: true,
  encoding: "gbk",
  ignore: ["old"],
};
const nothingKnown: whilec.Values = {
  isReachable: true,
  canFault: () => true,
  outcome: () => undefined,
  bounds: () => ({}),
  assuming: () => nothingKnown,
  explain: () => "",
};
const lattice: whilec.Lattice<number> = {
  bottom: 0,
  join: Math.max,
  equals: Object.is,
  widen: (_previous, next, trip = 0) => (trip > 1 ? Infinity : next),
  narrow: (_previous, next) => next,
};

const pass = whilec.definePass({
  name: "mine",
  idempotent: true,
  run(program, context) {
    const known = context.analysis(whilec.values);
    const constantIn = whilec.constantReads(program);
    const held = whilec.heldValues(program, context);
    const need = whilec.neededStatements(program, context, whilec.isKept, {
      takes: (node, outcome) => known.before(node).assuming(node.test, outcome).isReachable,
      completes: (node) => known.after(node).isReachable,
    });
    whilec.neededStatements(program, { liveOut: new Set(["x"]) }, () => true);
    whilec.forEachStatement(program.body, (node) => {
      context.warn?.(node, whilec.show(context.source?.statement(node) ?? node));
      context.source?.analysis(whilec.dominators).before(node).has(1);
      context.source?.program satisfies whilec.Program | undefined;
      [need.isNeeded(node), need.isRead(node), held.concerns(node)] satisfies boolean[];
      if (node.type === "While") whilec.loopEnds(node, known) satisfies boolean;
      if (node.type !== "Assign") return;
      constantIn(node, whilec.variablesIn(node.value)[0]) satisfies bigint | undefined;
      held.holderOf(node, node.value) satisfies string | undefined;
      known.before(node).bounds(node.value).least satisfies bigint | undefined;
      whilec.forEachExpression(node.value, (part) => whilec.isSameExpression(part, node.value));
    });
    return whilec.rewrite(program, { Statement: () => undefined }, { except: whilec.isKept });
  },
});

export const uses = (): unknown[] => [
  [proof, config, lattice, nothingKnown, prettierOptions],
  prove("", whilec.parse("", { dialect }), proveOptions) satisfies Promise<Proof>,
  whilec.optimize("", options).stepsProved satisfies number | undefined,
  fuzzPass(pass, { prove: true, timeout: 1 }).unknown satisfies number | undefined,
  goldenTests("golden", { ...options, encoding: "gbk", prove: true, timeout: 1 }),
];
