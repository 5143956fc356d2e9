import { constantValue } from "../../../algebra/constant-value.js";
import type { Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { atLeast, formsOf } from "./bounds.js";
import { allOf, anyOf, type LoopSubject } from "./subject.js";

// Sets of states that a loop may never leave, and that are not convex. One within the loop's test shows that it hangs.

const MOST_STATES = 40;
/** One variable among others is taken to go round in a cycle only if it has each value in so many samples. */
const LEAST_REPEATS = 2;

/** The few values that some variables take together. */
function cycleOf({ samples }: LoopSubject, names: readonly string[], repeats: number): Condition[] {
  const states = new Map(
    samples.map(({ values }) => [String(names.map((name) => values.get(name))), values]),
  );
  if (states.size < 2 || states.size > MOST_STATES) return [];
  if (samples.length < repeats * states.size) return [];
  const tests = Array.from(states.values(), (values) =>
    allOf(names.map((name) => build.comparison("=", name, values.get(name) as bigint))),
  );
  return [anyOf(tests)];
}

/** A value that swings between the signs may keep away from 0. */
function gapsOf(subject: LoopSubject): Condition[] {
  return formsOf(subject).flatMap((form) => {
    const values = subject.samples.flatMap((sample) => constantValue(form, sample.values) ?? []);
    const [above, below] = [1n, -1n].map((sign) =>
      values
        .map((value) => sign * value)
        .reduce((least, value) => (value >= 0n && (least < 0n || value < least) ? value : least), -1n),
    );
    return above > 0n && below > 0n
      ? [anyOf([atLeast(form, above), atLeast(build.negate(form), below)])]
      : [];
  });
}

export function fromClosedSets(subject: LoopSubject): Condition[] {
  const written = subject.numbers.filter((name) => subject.written.has(name));
  const ofEach = written.flatMap((name) => cycleOf(subject, [name], LEAST_REPEATS));
  return [...cycleOf(subject, written, 1), ...ofEach, ...gapsOf(subject)];
}
