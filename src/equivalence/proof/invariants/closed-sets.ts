import { constantValue } from "../../../algebra/constant-value.js";
import type { Condition } from "../../../syntax/ast.js";
import { build } from "../../../syntax/builders.js";
import { atLeast, formsOf } from "./bounds.js";
import { allOf, anyOf, type LoopSubject } from "./subject.js";

// Sets of states that a loop may never leave, and that are not convex. One within the loop's test shows that it hangs.

const MOST_STATES = 40;
/** With fewer states than this for each that was seen, a variable is not taken to go round in a cycle. */
const LEAST_REPEATS = 2;

/** The few values that some variables take together. */
function cycleOf({ samples }: LoopSubject, names: readonly string[]): Condition[] {
  const states = new Map(
    samples.map(({ values }) => [String(names.map((name) => values.get(name))), values]),
  );
  if (states.size < 2 || states.size > MOST_STATES) return [];
  if (names.length === 1 && samples.length < LEAST_REPEATS * states.size) return [];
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
  const groups = [written, ...written.map((name) => [name])];
  return [...groups.flatMap((names) => cycleOf(subject, names)), ...gapsOf(subject)];
}
