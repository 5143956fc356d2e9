import fc from "fast-check";
import type { Program, Statement } from "../syntax/ast.js";
import { EXTENSIONS } from "../syntax/kinds.js";
import { parse } from "../syntax/parse/parse.js";
import { print } from "../syntax/print/print.js";
import { outline } from "../syntax/show.js";
import { hasEffect } from "../syntax/walk.js";
import { COMBINED, INDICATORS, INPUTS, VOCABULARIES } from "./extension-idioms.js";
import { declarationsFor, type Feature, type Features, listOfFeatures } from "./features.js";
import { generateProgram } from "./generate.js";
import { IdiomWriter } from "./idioms.js";
import { loopIdioms, simpleLoopIdiom } from "./loop-idioms.js";
import { mutantOf } from "./mutate.js";
import { asProcedure, definitionsFor } from "./procedure-idioms.js";
import { type Below, type Random, randomFrom } from "./random.js";
import { smallerPrograms } from "./shrink.js";
import { ifValid } from "./valid-change.js";

/** The text of a program that has each of the `features`, and no other. */
export function generateSource(below: Below, features: Features = []): string {
  const list = listOfFeatures(features);
  if (list.length === 0) return coreSource(randomFrom(below));
  if (list.includes("procedures") && below(100) < 45) return print(generateProgram(below, 3, list));
  return extendedSource(randomFrom(below), list);
}

const textOf = (body: readonly Statement[]): string => outline(body).replaceAll(" else {}", "");

/**
 * A program with idioms for peephole rules, and either loops for loop passes or random statements.
 * The idioms come before the random statements, while their variables still hold any values and nothing has faulted.
 */
function coreSource(random: Random): string {
  if (random.chance(65)) {
    const writer = new IdiomWriter(random, random.chance(85));
    const loops = [
      ...loopIdioms(random),
      simpleLoopIdiom(random),
      ...(random.chance(50) ? loopIdioms(random) : [simpleLoopIdiom(random)]),
    ];
    return [...loops.map((idiom) => writer.filled(idiom)), ...writer.peepholes(35)].join(";\n");
  }
  const { body } = generateProgram(random.below, 6);
  const writer = new IdiomWriter(random, hasEffect(body, "output"));
  return [...writer.peepholes(100), textOf(body)].join(";\n");
}

/** Idioms of the features, and then loops, peepholes or random statements that have the features in them. */
function extendedSource(random: Random, features: readonly Feature[]): string {
  const { below, pick, chance } = random;
  const vocabularies = features.map((feature) => VOCABULARIES[feature]);
  const roll = below(100);
  const hasProcedures = features.includes("procedures");
  const withinBodies = features.filter((feature) => feature !== "procedures");
  const tree = roll < 35 ? generateProgram(below, 4, withinBodies).body : undefined;
  const writer = new IdiomWriter(random, tree ? hasEffect(tree, "output") : chance(65), vocabularies);

  const idioms: string[] = [];
  const add = (list: readonly string[]): void => void idioms.splice(below(idioms.length + 1), 0, pick(list));
  for (const { basics, idioms: others } of vocabularies) {
    for (let more = Math.ceil(4 / features.length); more > 0; more--) add(chance(35) ? basics : others);
  }
  const combined = COMBINED.filter(([one, other]) => features.includes(one) && features.includes(other));
  if (combined.length > 0 && chance(70)) add(combined.flatMap(([, , list]) => list));
  const hasIndicator = features.includes("booleans") && chance(15);
  if (hasIndicator) add(INDICATORS);
  const hasInput = features.includes("choices") && chance(15);
  if (hasInput) add(INPUTS);
  if (roll >= 60) idioms.push(...loopIdioms(random, pick(vocabularies).inLoops));

  const rest = tree ? [textOf(tree)] : roll < 60 ? writer.peepholes(70) : [];
  const parts = [...idioms.map((idiom) => writer.filled(idiom)), ...rest];
  if (hasProcedures) return withProcedures(parts, writer, random, { hasInput, hasIndicator });
  const statements = parts.join(";\n");
  const text = [...declarationsFor(statements), statements].join(";\n");
  if (hasInput) return `main() {\n${text}\n}`;
  return hasIndicator ? `// dialect: c-truth\n${text}` : text;
}

/** Moves some of the `parts` into procedures, and defines those that they call. */
function withProcedures(
  parts: readonly string[],
  writer: IdiomWriter,
  random: Random,
  { hasInput, hasIndicator }: { hasInput: boolean; hasIndicator: boolean },
): string {
  const moved = parts.map((part, at) =>
    random.chance(20) ? asProcedure(`part${at}`, part, random) : undefined,
  );
  const statements = parts.map((part, at) => moved[at]?.call ?? part).join(";\n");
  const definitions = [
    ...definitionsFor(parts.join(" ")).map((definition) => writer.filled(definition)),
    ...moved.flatMap((each) => each?.definition ?? []),
  ];
  return [
    `// dialect: global-names${hasIndicator && !hasInput ? ", c-truth" : ""}`,
    ...declarationsFor([...definitions, statements].join(" ")).map((declaration) => `${declaration};`),
    ...definitions,
    hasInput ? `main() {\n${statements}\n}` : statements,
  ].join("\n");
}

export const parseAny = (source: string): Program => parse(source, { extensions: "all" });

function mutatedSource(source: string, below: Below): string {
  let program = parseAny(source);
  for (let changes = 1 + below(3); changes > 0; changes--) program = mutantOf(program, below);
  return print(program);
}

function someOf(features: Features, below: Below): Features {
  const listed = features === "all" ? EXTENSIONS : features;
  if (listed.length === 0) return listed;
  const roll = below(10);
  if (roll < 3) return [];
  if (roll < 7) return [listed[below(listed.length)]];
  return listed.filter(() => below(4) > 0);
}

/** The texts of programs, for fast-check. They shrink by their structure, so a failure ends as a few lines. */
export class Sources extends fc.Arbitrary<string> {
  /**
   * If there are `examples`, about half of the programs are mutants of those. Of the others, some have none of the
   * `features`, some have one, and some a mixture.
   */
  constructor(
    private readonly examples: readonly string[] = [],
    private readonly features: Features = [],
  ) {
    super();
  }

  generate(random: fc.Random): fc.Value<string> {
    const below: Below = (bound) => random.nextInt(0, bound - 1);
    const { examples } = this;
    const isMutant = examples.length > 0 && below(2) === 0;
    return new fc.Value(
      isMutant
        ? mutatedSource(examples[below(examples.length)], below)
        : generateSource(below, someOf(this.features, below)),
      undefined,
    );
  }

  canShrinkWithoutContext(value: unknown): value is string {
    return typeof value === "string";
  }

  shrink(source: string): fc.Stream<fc.Value<string>> {
    const program = parseAny(source);
    return fc
      .stream(smallerPrograms(program))
      .map((smaller) => ifValid(smaller, program))
      .filter((smaller) => smaller !== undefined)
      .map((smaller) => print(smaller))
      .filter((text) => text !== source)
      .map((text) => new fc.Value(text, undefined));
  }
}
