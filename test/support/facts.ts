import { build, constantValue, parse, rewrite, show } from "whilec";

// Reads the facts in a remark back from its English, so that runs can be held against them.

// A state is a function from the text of an expression to its value, or to undefined if it faults.

/** The state in which the variables have these values. */
export const stateOf = (variables) => (text) =>
  constantValue(parse(`print ${text}`, { extensions: "all" }).body[0].value, variables);

const mod = (value, modulus) => ((value % modulus) + modulus) % modulus;

/** An expression that faults has no value for a fact to be wrong about. */
function areEqual(one, other, state) {
  const [left, right] = [state(one), state(other)];
  return left === undefined || right === undefined || left === right;
}

/** `in [1,+∞]`, `odd`, `not 0` and the like. */
function hasProperty(value, property) {
  const [, low, high] = /^in \[(.+),(.+)\]$/.exec(property) ?? [];
  if (low)
    return (low.endsWith("∞") || value >= BigInt(low)) && (high.endsWith("∞") || value <= BigInt(high));
  const [, residue = 0, modulus] = /^(?:(\d+) more than )?a multiple of (\d+)$/.exec(property) ?? [];
  if (modulus) return mod(value, BigInt(modulus)) === BigInt(residue);
  if (typeof value === "boolean") return `${value}` === property;
  const named = {
    even: value % 2n === 0n,
    odd: value % 2n !== 0n,
    "not 0": value !== 0n,
    "any integer": true,
  };
  return named[property] ?? value === BigInt(property);
}

/** `where a > 0, x is in [1,5] and odd and y is 2, or 4`. A premise covers all that follows it. */
function reasonHolds(reason, state) {
  const [, before, word, premise, rest] = /^(?:(.*?) and )??(where|unless) (.+?), (.+)$/.exec(reason) ?? [];
  if (word) {
    const applies = state(premise) === (word === "where");
    return (before === undefined || reasonHolds(before, state)) && (!applies || reasonHolds(rest, state));
  }
  return reason.split(/ and (?=(?:(?! and |, or ).)* (?:is|are|on) )/).every((fact) => {
    if (/^(?:it is the constant|both sides|the tests|assignments on)/.test(fact)) return true;
    const [subject, description] = fact.split(" is ");
    const value = state(subject);
    const fits = (alternative) =>
      alternative.split(" and ").every((property) => hasProperty(value, property));
    return value === undefined || description.split(", or ").some(fits);
  });
}

function decidedTestHolds(test, outcome, reason, state) {
  const [premises] = /^(?:(?:where|unless) .+?, )*/.exec(reason);
  const applies = Array.from(premises.matchAll(/(where|unless) (.+?), /g)).every(
    ([, word, premise]) => state(premise) === (word === "where"),
  );
  return !applies || (state(test) !== !outcome && reasonHolds(reason, state));
}

/** By kind: the wording, and whether it holds in a state in which a run comes to the statement. */
const FACTS = {
  decided: [
    /^(.+) is (always|never) true: (.+) here$/,
    ([, test, word, reason], state) => decidedTestHolds(test, word === "always", reason, state),
  ],
  constant: [
    /^([^:]+) is always ([^:]+?)(?: here)?$/,
    ([, one, other], state) => areEqual(one, other, state),
  ],
  copy: [/^(\S+) is a copy of (\S+) here$/, ([, one, other], state) => areEqual(one, other, state)],
  held: [/^(\S+) already holds (.+)$/, ([, one, other], state) => areEqual(one, other, state)],
  stored: [/: ([^,:]+?) already equals (.+) here$/, ([, one, other], state) => areEqual(one, other, state)],
  idle: [
    /^removed (\S+) := (.+): it changes nothing$/,
    ([, one, other], state) => areEqual(one, other, state),
  ],
  unreached: [/: no run reaches it$/, () => false],
  fixed: [
    /: its test is always (true|false)$/,
    ([, word], state, node) => state(show(node.test)) !== (word !== "true"),
  ],
  safe: [/, and (?:it|[^,:]+\]) cannot fault: (.+?) here/, ([, reason], state) => reasonHolds(reason, state)],
};

/** The facts that a message states of the source, each as its kind and a check of a state. */
export function factsIn(message, node) {
  if (message.startsWith("after other changes")) return [];
  return Object.entries(FACTS).flatMap(([kind, [wording, holds]]) => {
    const match = wording.exec(message);
    return match ? [{ kind, holdsIn: (state) => holds(match, state, node) }] : [];
  });
}

export const FACT_KINDS = Object.keys(FACTS);

/** If the message says that the source never needs the value stored: the source, with another value stored. */
export function withUnneededValueChanged(message, node, program) {
  const claim =
    /: (?:no run (?:needs|takes) this value|the value of \S+ (?:is never|is overwritten|feeds only))/;
  if (!claim.test(message)) return undefined;
  return rewrite(program, {
    Assign: (each) => (each === node ? { ...node, value: build.binary("+", node.value, 1) } : undefined),
  });
}
