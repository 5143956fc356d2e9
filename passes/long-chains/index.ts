import {
  type Arithmetic,
  build,
  constantValue,
  definePass,
  type If,
  isKept,
  isSameExpression,
  type PassContext,
  rewrite,
  type Statement,
  show,
  type Visitor,
  values,
  variablesIn,
  type While,
} from "whilec";
import { collected } from "../collect-constants.js";
import { FOLDINGS } from "../constant-propagation.js";
import { replaceEach } from "../unreachable-code.js";
import { Equations } from "./equations.js";
import { enterLoop } from "./loop-head.js";

// The other passes each look at the whole program once, so where one rewrite makes the next possible they
// take a round for each link. This makes the same rewrites in one sweep, each statement in the light of
// those just made before it. The pipeline turns to it only when many rounds have gone by.

interface Options {
  readonly level: 2 | 3;
}

/** A longer test is judged without the equations for its variables. */
const MOST_READS = 8;

class Sweep {
  private readonly known = new Equations();

  constructor(private readonly context: PassContext<Options>) {}

  sequence(body: readonly Statement[]): readonly Statement[] {
    return replaceEach(body, (node) => this.statement(node));
  }

  private statement(original: Statement): readonly Statement[] {
    if (original.type === "While") return this.loop(original);
    const node = this.simplified(original);
    if (node.type === "If") return this.branch(node);
    if (!("target" in node)) return [node];
    if (node.type === "Assign" && isSameExpression(node.value, build.variable(node.target))) return [node];
    this.known.forget(node.target);
    if (node.type === "Assign") this.known.learn(node.target, node.value);
    return [node];
  }

  private branch(node: If): readonly Statement[] {
    let { consequent, alternate } = node;
    const outcome = this.outcomeOf(node);
    if (outcome !== undefined) {
      this.context.remark(node, `removed if: after other changes, its test is always ${outcome}`);
      return this.sequence(outcome ? consequent : alternate);
    }
    const first = this.known.along(() => {
      consequent = this.sequence(consequent);
    });
    const second = this.known.along(() => {
      alternate = this.sequence(alternate);
    });
    this.known.join(first, second);
    const isSame = consequent === node.consequent && alternate === node.alternate;
    return [isSame ? node : { ...node, consequent, alternate }];
  }

  private loop(original: While): readonly Statement[] {
    if (this.isSkipped(original)) return this.withoutLoop(original);
    let node: While | undefined;
    const trips = this.known.along(() => {
      enterLoop(original, this.known, (store) => this.folded(store).value);
      const head = this.simplified(original);
      if (this.outcomeOf(head) === false) return;
      const body = this.sequence(head.body);
      node = body === head.body ? head : { ...head, body };
    });
    if (node === undefined) return this.withoutLoop(original);
    this.known.join(trips, new Map());
    return [node];
  }

  private withoutLoop(node: While): readonly Statement[] {
    this.context.remark(node, "removed while: after other changes, no run enters it");
    return [];
  }

  /** Whether the constants before a loop make its test false. */
  private isSkipped(node: While): boolean {
    const get = (name: string): bigint | undefined => {
      const value = this.known.valueIn(name);
      return value?.type === "Integer" ? value.value : undefined;
    };
    return !isKept(node) && constantValue(node.test, { get }) === false;
  }

  /** Every run goes through the same states as before the sweep, so the values that were found still hold. */
  private outcomeOf(node: If | While): boolean | undefined {
    const { test } = node;
    if (isKept(node)) return undefined;
    if (test.type === "Truth") return test.value;
    if (this.context.options.level === 2) return undefined;
    const here = variablesIn(test)
      .slice(0, MOST_READS)
      .reduce((facts, name) => {
        const value = this.known.valueIn(name);
        return value ? facts.assuming(build.comparison("=", name, value), true) : facts;
      }, this.context.analysis(values).before(node));
    return here.canFault(test) ? undefined : here.outcome(test);
  }

  private readonly reused = (node: Arithmetic): Arithmetic | undefined => {
    const holder = this.known.holderOf(node);
    return holder === undefined ? undefined : build.variable(holder);
  };

  private readonly visitor: Visitor = {
    ...FOLDINGS,
    Variable: ({ name }) => {
      const value = this.known.valueIn(name);
      if (value?.type === "Integer") return build.integer(value.value);
      return value?.type === "Variable" ? build.variable(value.name) : undefined;
    },
    Binary: (node) =>
      FOLDINGS.Binary(node) ??
      this.reused(node) ??
      (this.context.options.level === 3 ? collected(node) : undefined),
    Negate: (node) => FOLDINGS.Negate(node) ?? this.reused(node),
  };

  /** With its own expression rewritten, not its bodies. */
  private folded<S extends Statement>(node: S): S {
    const alone: Statement =
      node.type === "If"
        ? { ...node, consequent: [], alternate: [] }
        : node.type === "While"
          ? { ...node, body: [] }
          : node;
    const [result] = rewrite(build.program([alone]), this.visitor).body;
    if (result === alone) return node;
    return "test" in result ? { ...node, test: result.test } : (result as S);
  }

  private simplified<S extends Statement>(node: S): S {
    const changed = isKept(node) ? node : this.folded(node);
    if (changed !== node)
      this.context.remark(
        node,
        () => `after other changes, ${show(node)} is the same as ${show(changed)} here`,
      );
    return changed;
  }
}

export default definePass<Options>({
  name: "long-chains",
  description: "Makes the other passes' rewrites in one sweep, where each of them enables the next.",
  options: { level: 2 },
  run(program, context) {
    const body = new Sweep(context).sequence(program.body);
    return body === program.body ? program : { ...program, body };
  },
});
