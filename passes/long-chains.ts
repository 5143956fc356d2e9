import {
  type Arithmetic,
  type Assign,
  build,
  definePass,
  forEachStatement,
  isKept,
  type PassContext,
  type Program,
  rewrite,
  type Statement,
  show,
  type Visitor,
  variablesIn,
} from "whilec";
import { FOLDINGS } from "./constant-propagation.js";

// The passes of level 2 each look at the whole program once, so where one rewrite makes the next possible
// they take a round for each link. This makes the same rewrites in one sweep, each statement in the light of
// those just made before it. The pipeline turns to it only when many rounds have gone by.

/** An assignment, with the version that each of its variables had then. It holds while those are current. */
interface Equation {
  readonly node: Assign;
  readonly versions: readonly (readonly [name: string, version: number | undefined])[];
  isInScope: boolean;
}

class Sweep {
  private readonly versions = new Map<string, number>();
  private readonly byTarget = new Map<string, Equation>();
  private readonly byValue = new Map<string, Equation>();
  private readonly equations: Equation[] = [];
  private clock = 0;

  constructor(private readonly context: PassContext) {}

  sequence(body: readonly Statement[]): readonly Statement[] {
    const swept = body.flatMap((node) => this.statement(node));
    return swept.length === body.length && swept.every((node, at) => node === body[at]) ? body : swept;
  }

  private statement(original: Statement): readonly Statement[] {
    if (original.type === "While") this.forgetWrittenIn(original.body);
    const node = isKept(original) ? original : this.simplified(original);
    if (node.type === "While") {
      const body = this.within(node.body);
      this.forgetWrittenIn(node.body);
      return [body === node.body ? node : { ...node, body }];
    }
    if (node.type === "If") {
      if (node.test.type === "Truth" && !isKept(node)) {
        const { value } = node.test;
        this.context.remark(node, `removed if: after other changes, its test is always ${value}`);
        return this.sequence(value ? node.consequent : node.alternate);
      }
      // What one arm writes is forgotten for the other too, which is safe.
      const [consequent, alternate] = [this.within(node.consequent), this.within(node.alternate)];
      return [
        consequent === node.consequent && alternate === node.alternate
          ? node
          : { ...node, consequent, alternate },
      ];
    }
    if ("target" in node) this.versions.set(node.target, ++this.clock);
    if (node.type === "Assign") this.learn(node);
    return [node];
  }

  /** What a body teaches does not hold after it. */
  private within(body: readonly Statement[]): readonly Statement[] {
    const known = this.equations.length;
    const swept = this.sequence(body);
    for (const equation of this.equations.splice(known)) equation.isInScope = false;
    return swept;
  }

  private forgetWrittenIn(body: readonly Statement[]): void {
    forEachStatement(body, (node) => "target" in node && this.versions.set(node.target, ++this.clock));
  }

  private learn(node: Assign): void {
    const reads = variablesIn(node.value);
    if (reads.includes(node.target)) return;
    const versions = [node.target, ...reads].map((name) => [name, this.versions.get(name)] as const);
    const equation = { node, versions, isInScope: true };
    this.equations.push(equation);
    this.byTarget.set(node.target, equation);
    const text = show(node.value);
    if (this.holding(this.byValue.get(text)) === undefined) this.byValue.set(text, equation);
  }

  private holding(equation: Equation | undefined): Assign | undefined {
    const holds =
      equation?.isInScope &&
      equation.versions.every(([name, version]) => this.versions.get(name) === version);
    return holds ? equation.node : undefined;
  }

  private readonly reused = (node: Arithmetic): Arithmetic | undefined => {
    const holder = this.holding(this.byValue.get(show(node)));
    return holder && build.variable(holder.target);
  };

  private readonly visitor: Visitor = {
    ...FOLDINGS,
    Variable: ({ name }) => {
      const value = this.holding(this.byTarget.get(name))?.value;
      if (value?.type === "Integer") return build.integer(value.value);
      return value?.type === "Variable" ? build.variable(value.name) : undefined;
    },
    Binary: (node) => FOLDINGS.Binary(node) ?? this.reused(node),
    Negate: (node) => FOLDINGS.Negate(node) ?? this.reused(node),
  };

  /** Its own expression, not its bodies. */
  private simplified(node: Statement): Statement {
    const alone =
      node.type === "If"
        ? { ...node, consequent: [], alternate: [] }
        : node.type === "While"
          ? { ...node, body: [] }
          : node;
    const [result] = rewrite(build.program([alone]), this.visitor).body;
    if (result === alone) return node;
    const changed = "test" in node && "test" in result ? { ...node, test: result.test } : result;
    this.context.remark(
      node,
      () => `after other changes, ${show(node)} is the same as ${show(changed)} here`,
    );
    return changed;
  }
}

export default definePass({
  name: "long-chains",
  description: "Makes the rewrites of level 2 in one sweep, where each of them enables the next.",
  run(program: Program, context) {
    const body = new Sweep(context).sequence(program.body);
    return body === program.body ? program : { ...program, body };
  },
});
