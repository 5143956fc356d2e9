import fc from "fast-check";
import { parse } from "../syntax/parse/parse.js";
import { print } from "../syntax/print/print.js";
import { outline } from "../syntax/show.js";
import { hasEffect } from "../syntax/walk.js";
import { generateProgram } from "./generate.js";
import { IdiomWriter } from "./idioms.js";
import { loopIdioms, simpleLoopIdiom } from "./loop-idioms.js";
import { mutantOf } from "./mutate.js";
import { type Below, randomFrom } from "./random.js";
import { smallerBodies } from "./shrink.js";

/**
 * The text of a program with idioms for peephole rules, and either loops for loop passes or random statements.
 * The idioms come before the random statements, while their variables still hold any values and nothing has faulted.
 */
export function generateSource(below: Below): string {
  const random = randomFrom(below);
  if (random.chance(65)) {
    const writer = new IdiomWriter(random, random.chance(85));
    const loops = [
      ...loopIdioms(random),
      simpleLoopIdiom(random),
      ...(random.chance(50) ? loopIdioms(random) : [simpleLoopIdiom(random)]),
    ];
    return [...loops.map((idiom) => writer.filled(idiom)), ...writer.peepholes(35)].join(";\n");
  }
  const { body } = generateProgram(below, 6);
  const writer = new IdiomWriter(random, hasEffect(body, "output"));
  return [...writer.peepholes(100), outline(body).replaceAll(" else {}", "")].join(";\n");
}

function mutatedSource(source: string, below: Below): string {
  let program = parse(source);
  for (let changes = 1 + below(3); changes > 0; changes--) program = mutantOf(program, below);
  return print(program);
}

/** The texts of programs, for fast-check. They shrink by their structure, so a failure ends as a few lines. */
export class Sources extends fc.Arbitrary<string> {
  /** If there are `examples`, about half of the programs are mutants of those. */
  constructor(private readonly examples: readonly string[] = []) {
    super();
  }

  generate(random: fc.Random): fc.Value<string> {
    const below: Below = (bound) => random.nextInt(0, bound - 1);
    const { examples } = this;
    const isMutant = examples.length > 0 && below(2) === 0;
    return new fc.Value(
      isMutant ? mutatedSource(examples[below(examples.length)], below) : generateSource(below),
      undefined,
    );
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === "string";
  }

  shrink(source: string): fc.Stream<fc.Value<string>> {
    const program = parse(source);
    return fc
      .stream(smallerBodies(program.body))
      .map((body) => new fc.Value(print({ ...program, body }), undefined));
  }
}
