import type { Arithmetic, Condition, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Generator, Productions, Setting } from "./productions.js";

const INTEGERS = [0n, 0n, 1n, 1n, 2n, 2n, 3n, 5n, 7n, -1n, -2n, -7n, 10n, 2n ** 53n];

export interface StatementGenerator extends Generator {
  readonly productions: readonly Productions[];
  readonly statement: (depth: number) => Statement;
  /** Up to `most` statements, nested at most `depth` deep. */
  readonly body: (depth: number, most: number) => Statement[];
}

/** Makes the statements of one main program or procedure: those of the core language, and those that `additions` give. */
export function statementGenerator(
  setting: Setting,
  additions: readonly ((generator: Generator) => Productions)[],
): StatementGenerator {
  const { below, pick, chance, names, prints } = setting;
  const earlier: Arithmetic[] = [];
  let loops = 0;
  const generator = { ...setting, number, condition, loopBody, isInLoop: () => loops > 0 };
  const productions = additions.map((addition) => addition(generator));
  const moreNumbers = productions.flatMap((production) => production.number ?? []);
  const moreConditions = productions.flatMap((production) => production.condition ?? []);

  function number(depth: number): Arithmetic {
    if (moreNumbers.length > 0 && chance(15)) return pick(moreNumbers)(depth);
    const roll = below(20);
    if (depth === 0 || roll < 7) {
      return below(5) < 3 ? build.variable(pick(names)) : build.integer(pick(INTEGERS));
    }
    if (roll < 10 && earlier.length > 0) return pick(earlier);
    if (roll === 10) return build.negate(number(depth - 1));
    const operator = pick(["+", "+", "+", "-", "-", "-", "*", "*", "/", "%"] as const);
    // Most runs should get past a division, to what follows it.
    const isSafe = (operator === "/" || operator === "%") && below(3) > 0;
    const right = isSafe ? build.integer(pick([2, 3, -2])) : number(depth - 1);
    const node = build.binary(operator, number(depth - 1), right);
    if (depth === 1 || below(2) === 0) earlier.push(node);
    return node;
  }

  /** A test that guards its own division, as `d = 0 or i < 10 / d` does. It can hold where its quotient has no value. */
  function guardedDivision(compared: string): Condition {
    const divisor = pick(names.filter((name) => name !== compared));
    const quotient = build.binary(pick(["/", "%"] as const), number(0), divisor);
    const comparison = build.comparison(pick(["<", "<=", ">"] as const), compared, quotient);
    return below(2) === 0
      ? build.logical("or", build.comparison("=", divisor, 0), comparison)
      : build.logical("and", build.comparison("!=", divisor, 0), comparison);
  }

  function condition(depth: number): Condition {
    if (moreConditions.length > 0 && chance(25)) return pick(moreConditions)(depth);
    const roll = below(20);
    if (depth > 0 && roll === 19) return guardedDivision(pick(names));
    if (roll === 0) return build.truth(below(2) === 0);
    if (depth > 0 && roll < 3) return build.not(condition(depth - 1));
    if (depth > 0 && roll < 7) {
      return build.logical(pick(["and", "or"] as const), condition(depth - 1), condition(depth - 1));
    }
    return build.comparison(
      pick(["=", "!=", "<", "<=", ">", ">="] as const),
      number(below(2)),
      number(below(2)),
    );
  }

  function loop(depth: number): Statement {
    if (below(6) === 0) return build.while(condition(1), loopBody(depth));
    const counter = pick(names);
    const step = build.assign(counter, build.binary("+", counter, 1));
    // With nothing else in its body, only the question of whether it ends can keep a loop.
    if (below(8) === 0) return build.while(guardedDivision(counter), [step]);
    return build.while(build.comparison("<", counter, 1 + below(4)), [...loopBody(depth), step]);
  }

  function statement(depth: number): Statement {
    if (productions.length > 0 && chance(20 + 4 * productions.length))
      return pick(productions).statement(depth);
    const roll = below(40);
    if (depth > 0 && roll < 6) {
      return build.if(condition(2), body(depth - 1, 3), below(3) > 0 ? body(depth - 1, 3) : []);
    }
    if (depth > 0 && roll < 10) return loop(depth - 1);
    if (roll < 30) return build.assign(pick(names), number(2));
    if (roll < 32) return build.read(pick(names));
    if (roll === 32) return build.skip();
    if (roll === 33) return pick([build.assert, build.assume])(condition(1));
    if (!prints) return build.assign(pick(names), number(0));
    return build.print(roll === 34 ? build.text("hello") : number(2));
  }

  function body(depth: number, most: number): Statement[] {
    return Array.from({ length: below(12) === 0 ? 0 : 1 + below(most) }, () => statement(depth));
  }

  function loopBody(depth: number): Statement[] {
    loops++;
    const statements = body(depth, 3);
    loops--;
    return statements;
  }

  return { ...generator, productions, statement, body };
}
