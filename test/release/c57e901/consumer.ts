import * as whilec from "whilec";
import plugin, { languages, parsers, printers } from "whilec/prettier";
import { fuzzPass, goldenTests } from "whilec/testing";

// Each switch fails to compile if its union gains a member, and each literal if its type gains a required field.

export function statementKind(node: whilec.Statement): unknown {
  switch (node.type) {
    case "Assign":
      return [node.target, node.value satisfies whilec.Arithmetic, node.label];
    case "Skip":
      return node satisfies whilec.Skip;
    case "If":
      return [node.test satisfies whilec.Condition, node.consequent, node.alternate];
    case "While":
      return [node.test, node.body];
    case "Read":
      return node.target;
    case "Print":
      return node.value satisfies whilec.Arithmetic | whilec.Text;
    case "Assert":
    case "Assume":
      return node.test;
    default:
      return node satisfies never;
  }
}

export function expressionKind(node: whilec.Expression): unknown {
  switch (node.type) {
    case "Integer":
      return node.value satisfies bigint;
    case "Variable":
      return node.name;
    case "Negate":
    case "Not":
      return node.operand;
    case "Binary":
      return { "+": 0, "-": 0, "*": 0, "/": 0, "%": 0 }[node.operator];
    case "Comparison":
      return { "=": 0, "!=": 0, "<": 0, "<=": 0, ">": 0, ">=": 0 }[node.operator];
    case "Logical":
      return { and: node.left, or: node.right }[node.operator];
    case "Truth":
    case "Text":
      return node.value;
    default:
      return node satisfies never;
  }
}

export const errorKind = ({ kind }: whilec.WhilecError): number =>
  ({ input: 0, usage: 1, pass: 2, difference: 3 })[kind];
export const runStatus = ({ status }: whilec.RunResult): number =>
  ({ done: 0, fault: 1, "step-limit": 2 })[status];

const node: whilec.Assign = { type: "Assign", target: "x", value: { type: "Integer", value: 1n } };
const program: whilec.Program = { type: "Program", body: [node] };
const block: whilec.Block = {
  label: 1,
  node,
  text: "x := 1",
  successors: [],
  trueEdgeExits: false,
  reads: [],
  writes: ["x"],
  depth: 0,
};
const cfg: whilec.Cfg = { entry: 1, exits: [1], blocks: [block] };
const lattice: whilec.Lattice<boolean> = { bottom: false, join: (a, b) => a || b, equals: (a, b) => a === b };
const analysis: whilec.Analysis<boolean> = {
  name: "reached",
  direction: "forward",
  lattice,
  transfer: (_, fact) => fact,
};
const visitor: whilec.Visitor = { Skip: () => null, Variable: (_node, _statement, original) => original };
const pass: whilec.Pass = { name: "mine", run: (given) => whilec.rewrite(given, visitor) };
const context: whilec.PassContext = {
  cfg,
  liveOut: new Set(),
  options: {},
  analysis: (asked) => {
    const facts = whilec.analyze(cfg, asked);
    return { before: () => facts.before(1), after: () => facts.after(1) };
  },
  block: () => block,
  freshName: () => "t",
  remark: () => {},
};
const layout: whilec.PrintOptions = { printWidth: 80, tabWidth: 2, useTabs: false, blocks: "od-fi" };
const options: whilec.OptimizeOptions = { ...layout, level: 2, plugins: [pass, analysis], liveOut: "all" };
const config: whilec.Config = { level: 1, passes: ["dead-assignments", pass], verify: true };
const runOptions: whilec.RunOptions = { state: { x: 1 }, input: [1n, 2], maxSteps: 9, onPrint: () => {} };
const remark: whilec.Remark = { pass: "mine", message: "" };
const result: whilec.OptimizeResult = {
  code: "",
  program,
  changed: false,
  remarks: [remark],
  warnings: [{ message: "" }],
  liveOut: [],
};

export const uses = (): unknown[] => [
  result,
  pass.run(program, context),
  [program].map((tree) => whilec.print(tree, layout)),
  [node.value].map(whilec.mayFault),
  [node.value].map(whilec.mustFault),
  [node, node.value].map(whilec.show),
  whilec.constantValue(node.value, new Map<string, bigint>()) satisfies bigint | undefined,
  whilec.optimize("", options).verification?.passed,
  whilec.defineConfig(config),
  whilec.run(whilec.parse("", { onWarning: ({ line }) => line }), runOptions),
  whilec.definePass({ ...pass, options: { depth: 1 } }).with({ depth: 2 }),
  whilec.defineAnalysis({
    name: "sets",
    direction: "backward",
    lattice: () => whilec.unionLattice(),
    boundary: ({ liveOut }) => whilec.setOf(liveOut),
    gen: ({ reads }) => reads,
    kill: ({ writes }) => writes,
  }),
  whilec.intersectionLattice(["a"]).bottom.has("a"),
  whilec.analyze(whilec.lower(program), whilec.liveness, { liveOut: ["x"] }).before(1).size,
  whilec
    .analyze(whilec.createCfg([{ label: "a", text: "skip" }]), whilec.constants)
    .after("a")
    ?.get("x"),
  whilec.analyze(cfg, whilec.availableAssignments).after(1).holderOf(node.value),
  [whilec.strongLiveness, whilec.reachingDefinitions] satisfies whilec.Analysis<whilec.PersistentSet>[],
  [whilec.availableExpressions, whilec.veryBusyExpressions] satisfies whilec.Analysis<whilec.PersistentSet>[],
  whilec.build.if(whilec.build.comparison("<", "a", 1), [whilec.build.print("a")]),
  fuzzPass([pass, "dead-assignments"], { runs: 1, seed: 2 }).changed satisfies number,
  goldenTests(new URL("file:///golden"), options),
  [plugin, languages, parsers, printers],
];
