import type { Arithmetic, Condition, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import type { Cell } from "../syntax/extended-ast.js";
import { ARRAYS, BOOLEANS, type Feature } from "./features.js";
import type { Random } from "./random.js";

// The nodes that each feature adds to the random trees of statements.ts. Those of procedures are in calls.ts.

/** What all parts of one program share. */
export interface Setting extends Random {
  /** The variables that hold numbers. */
  readonly names: readonly string[];
  readonly prints: boolean;
}

/** The generator of one body, as a production sees it. */
export interface Generator extends Setting {
  readonly number: (depth: number) => Arithmetic;
  readonly condition: (depth: number) => Condition;
  readonly loopBody: (depth: number) => Statement[];
  readonly isInLoop: () => boolean;
}

export interface Productions {
  readonly number?: (depth: number) => Arithmetic;
  readonly condition?: (depth: number) => Condition;
  /** Always gives a statement with the feature. */
  readonly statement: (depth: number) => Statement;
}

function arrays({ below, pick, chance, names, number }: Generator): Productions {
  const all = [...ARRAYS.keys()];
  const used = [pick(all.slice(0, 2)), pick(all)];
  const earlier: Cell[] = [];

  /** Most runs should get past a bounds check, to what follows it. */
  function index(size: bigint | undefined, depth: number): Arithmetic {
    if (size === undefined || chance(15)) return number(below(depth + 1));
    if (chance(6)) return build.integer(pick([-1n, size, size - 1n]));
    if (chance(50)) return build.integer(below(4));
    const name = pick(names);
    return build.binary("%", build.binary("*", name, name), pick([3, 7, 8]));
  }

  function cell(depth: number): Cell {
    if (earlier.length > 0 && chance(45)) return pick(earlier);
    const array = pick(used);
    const node = build.cell(array, index(ARRAYS.get(array), depth), ARRAYS.get(array));
    earlier.push(node);
    return node;
  }

  return {
    number: cell,
    statement() {
      const roll = below(10);
      if (roll === 0) return build.readCell(cell(1));
      if (roll < 3) return build.updateCell(cell(1), pick(["+", "-", "*"] as const), number(1));
      return build.store(cell(1), number(below(3)));
    },
  };
}

/** `print nondet` would be read as printing a variable. */
export const printable = (node: Condition): Condition => (node.type === "Nondet" ? build.not(node) : node);

function booleans({ below, pick, chance, prints, condition, loopBody }: Generator): Productions {
  const names = BOOLEANS.slice(0, 1 + below(BOOLEANS.length));
  const variable = (): Condition => build.booleanVariable(pick(names));

  function flaggedLoop(depth: number): Statement {
    const flag = pick(names);
    const goesOnIf = chance(50);
    const test = goesOnIf ? build.booleanVariable(flag) : build.not(build.booleanVariable(flag));
    const next = chance(50) ? build.truth(!goesOnIf) : condition(0);
    return build.while(test, [...loopBody(depth), build.assign(flag, next)]);
  }

  /** A `read` does not show its variable's type, so the test before it does. */
  function read(): Statement {
    const name = pick(names);
    const test = build.logical("or", build.booleanVariable(name), condition(0));
    return build.if(test, [build.read(name)]);
  }

  return {
    condition() {
      if (chance(85)) return variable();
      // Under `c-truth`, the word `nondet` beside `=` would be read as a variable.
      const other = chance(40) ? undefined : condition(0);
      const right = other === undefined || other.type === "Nondet" ? build.truth(chance(50)) : other;
      return build.equivalence(pick(["=", "!="] as const), variable(), right);
    },
    statement(depth) {
      const roll = below(12);
      if (roll === 0 && depth > 0) return flaggedLoop(depth - 1);
      if (roll === 1) return read();
      if (roll < 5 && prints) return build.print(chance(60) ? variable() : printable(condition(1)));
      const value = roll < 7 ? variable() : roll < 9 ? build.truth(chance(50)) : condition(1);
      return build.assign(pick(names), value);
    },
  };
}

const RANGES = [
  [0, 1],
  [0, 3],
  [0, 7],
  [0, 8],
  [1, 6],
  [-2, 2],
  [-3, -1],
  [2, 2],
] as const;

function choices({ below, pick, names, loopBody }: Generator): Productions {
  const ranges = [pick(RANGES), pick(RANGES)];
  function ranged(): Arithmetic {
    const [least, most] = pick(ranges);
    return build.choice(least, most);
  }
  return {
    number: ranged,
    condition: build.nondet,
    statement(depth) {
      const roll = below(6);
      if (roll === 0 && depth > 0) return build.while(build.nondet(), loopBody(depth - 1));
      return build.assign(pick(names), roll < 3 ? build.choice() : ranged());
    },
  };
}

/** A test that a counter comes to fail, and the step that takes it there. */
function counting({ below, pick, names }: Generator): { test: Condition; step: Statement } {
  const counter = pick(names);
  return {
    test: build.comparison("<", counter, 1 + below(4)),
    step: build.assign(counter, build.binary("+", counter, 1)),
  };
}

function jumps(generator: Generator): Productions {
  const { below, pick, chance, condition, loopBody, isInLoop } = generator;
  const guarded = (jump: Statement): Statement => (chance(80) ? build.if(condition(1), [jump]) : jump);
  const inserted = (node: Statement, body: readonly Statement[]): Statement[] =>
    body.toSpliced(below(body.length + 1), 0, node);

  function loop(depth: number): Statement {
    const { test, step } = counting(generator);
    const body = loopBody(depth);
    const roll = below(4);
    if (roll === 0)
      return { type: "For", test, body: inserted(guarded(build.continue()), body), step: [step] };
    if (roll === 1) return build.while(test, [step, ...inserted(guarded(build.continue()), body)]);
    if (roll === 2) return build.while(test, [...inserted(guarded(build.break()), body), step]);
    return build.while(build.truth(true), [
      step,
      ...inserted(build.if(build.not(test), [build.break()]), body),
    ]);
  }

  return {
    statement(depth) {
      if (depth > 0 && chance(isInLoop() ? 30 : 80)) return loop(depth - 1);
      if (isInLoop()) return guarded(pick([build.break, build.break, build.continue, build.halt])());
      return chance(90) ? build.if(condition(1), [build.halt()]) : build.halt();
    },
  };
}

function repeat(generator: Generator): Productions {
  const { chance, condition, loopBody } = generator;

  function loop(depth: number): Statement {
    const { test, step } = counting(generator);
    const inner = depth > 0 && chance(15) ? [loop(depth - 1)] : loopBody(depth);
    if (chance(20)) return (chance(50) ? build.repeat : build.doWhile)(inner, condition(1));
    const body = chance(50) ? [step, ...inner] : [...inner, step];
    return chance(50) ? build.repeat(body, build.not(test)) : build.doWhile(body, test);
  }

  /** A loop with no statement of the generator's in it, so that nesting comes to an end. */
  function flatLoop(): Statement {
    const { test, step } = counting(generator);
    return build.doWhile([step], test);
  }

  return { statement: (depth) => (depth > 0 ? loop(depth - 1) : flatLoop()) };
}

export const PRODUCTIONS: Record<Exclude<Feature, "procedures">, (generator: Generator) => Productions> = {
  arrays,
  booleans,
  choices,
  jumps,
  repeat,
};
