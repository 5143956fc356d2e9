import { isWhilecError, WhilecError } from "../error.js";
import type { Label, Statement } from "../syntax/ast.js";
import { hasCallIn } from "../syntax/calls.js";
import { checkExtensions, type Extensions } from "../syntax/extensions.js";
import { EXTENSIONS, type Extension } from "../syntax/kinds.js";
import { parseLoneStatement, parseLoneTest } from "../syntax/parse/lone-block.js";
import { clip, didYouMean } from "../wording.js";
import { type Cfg, isTest, StatementBlock } from "./cfg.js";

export interface BlockSpec {
  readonly label: Label;
  /** One simple statement, or a condition for a test, in any spelling. */
  readonly text: string;
  /** Default: none. */
  readonly successors?: readonly Label[];
  readonly trueEdgeExits?: boolean;
}

export interface CfgEnds {
  /** Default: the first block. */
  readonly entry?: Label | null | undefined;
  /** Default: every block with no successor, and every test with only one. */
  readonly exits?: readonly Label[] | undefined;
  /** The parts of the wider language that blocks may use. Default: none. */
  readonly extensions?: Extensions | undefined;
}

/** Reads the text of one block. */
type BlockReader = (text: string, prefersTest: boolean) => Statement;

/** Builds a graph of any shape from blocks written by hand. An error names the block at fault. */
export function createCfg(specs: readonly BlockSpec[], ends: CfgEnds = {}): Cfg {
  const accepted = checkExtensions(ends.extensions);
  return createGraph(specs, ends, (text, prefersTest) => parseBlockOfLoneGraph(text, prefersTest, accepted));
}

/** The same for one of the graphs of a program that has these procedures. Nothing checks its calls here. */
export const createCfgWithCalls = (
  specs: readonly BlockSpec[],
  ends: CfgEnds,
  procedures: ReadonlySet<string>,
): Cfg =>
  createGraph(specs, ends, (text, prefersTest) => parseBlock(text, prefersTest, EXTENSIONS, procedures));

function createGraph(specs: readonly BlockSpec[], { entry, exits }: CfgEnds, read: BlockReader): Cfg {
  if (!Array.isArray(specs)) fail('"blocks" must be a list');
  // `1` and `"1"` print alike, so they are one label.
  const byLabel = new Map<string, StatementBlock>();
  const isTestIfAmbiguous = ruleForEqualsSign(specs, Array.isArray(exits) ? exits : []);
  const blocks = specs.map((spec, index) => {
    const block = createBlock(spec, index, isTestIfAmbiguous, read);
    if (byLabel.has(`${block.label}`)) fail(`block ${block.label}: two blocks have this label`);
    byLabel.set(`${block.label}`, block);
    return block;
  });

  const resolve = (label: Label, role: string): Label =>
    (isLabel(label) ? byLabel.get(`${label}`)?.label : undefined) ??
    fail(`${role} ${JSON.stringify(label)} is not the label of any block`);
  const resolveAll = (labels: readonly Label[], list: string, role: string): Label[] =>
    Array.isArray(labels)
      ? labels.map((label) => resolve(label, role))
      : fail(`${list} must be a list of labels`);

  for (const [index, block] of blocks.entries()) {
    const { successors = [], trueEdgeExits } = specs[index];
    const owner = `block ${block.label}:`;
    block.successors = resolveAll(successors, `${owner} "successors"`, `${owner} its successor`);
    block.trueEdgeExits = trueEdgeExits === true && isTest(block) && successors.length < 2;
  }
  const endsHere = (block: StatementBlock): boolean => block.successors.length < (isTest(block) ? 2 : 1);
  return {
    entry: entry === undefined || entry === null ? blocks[0]?.label : resolve(entry, "the entry"),
    exits:
      exits === undefined
        ? blocks.filter(endsHere).map(({ label }) => label)
        : resolveAll(exits, '"exits"', "the exit"),
    blocks,
  };
}

// `in` and `out` let the JSON of an analysis be read back as a graph.
const KEYS = ["label", "text", "successors", "trueEdgeExits", "in", "out"];

/**
 * `x = 1` is both a statement and a test. It is a test if its block has two ways out, or if the graph
 * assigns with `:=`, as one that came from an analysis does.
 */
function ruleForEqualsSign(
  specs: readonly BlockSpec[],
  exits: readonly Label[],
): (spec: BlockSpec) => boolean {
  const ends = new Set(exits.map(String));
  const isCanonical = specs.some(
    (spec) => /^[^"]*(?::=|[←≔])/.test(spec?.text) || Object.hasOwn(spec ?? {}, "in"),
  );
  return ({ label, successors, trueEdgeExits }) =>
    isCanonical || trueEdgeExits === true || (successors?.length ?? 0) + Number(ends.has(`${label}`)) > 1;
}

function createBlock(
  spec: BlockSpec,
  index: number,
  isTestIfAmbiguous: (spec: BlockSpec) => boolean,
  read: BlockReader,
): StatementBlock {
  if (typeof spec !== "object" || spec === null || !isLabel(spec.label)) {
    fail(`the block at position ${index + 1} needs a "label": a number, or a string of one line`);
  }
  const { label, text } = spec;
  const unknown = spec.successors ? undefined : Object.keys(spec).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) fail(`block ${label}: unknown key "${unknown}".${didYouMean(unknown, KEYS)}`);
  if (typeof text !== "string") fail(`block ${label}: "text" must be a string`);
  try {
    return new StatementBlock(label, read(text, isTestIfAmbiguous(spec)), 0);
  } catch (error) {
    if (!isWhilecError(error)) throw error;
    fail(`block ${label}: cannot read ${JSON.stringify(clip(text))}: ${error.message}`);
  }
}

/** A graph on its own has nothing to call, and its `return e` prints, as that of a main program does. */
function parseBlockOfLoneGraph(
  text: string,
  prefersTest: boolean,
  extensions: readonly Extension[],
): Statement {
  try {
    return parseBlock(
      text,
      prefersTest,
      extensions.filter((name) => name !== "procedures"),
    );
  } catch (error) {
    if (!extensions.includes("procedures")) throw error;
    if (!hasCallIn(parseBlock(text, prefersTest, extensions))) throw error;
    return fail('it has a call, but the graph lists no "procedures"');
  }
}

/** If no reading works, the error is that of the likeliest. */
function parseBlock(
  text: string,
  prefersTest: boolean,
  extensions: readonly Extension[],
  procedures?: ReadonlySet<string>,
): Statement {
  const startsWithKeyword =
    /^\s*(?:(?:assert|assume|print|write|writeln|read|input|skip)\b|(?:break|continue|halt)\s*$|return\b|call\s+(?!(?:and|or|mod|div)\b)[\p{L}_])/iu.test(
      text,
    );
  const looksLikeTest =
    !startsWithKeyword && !text.includes(":=") && (prefersTest || /[<>≤≥≠]|[=!]=/.test(text));
  const [likelier, other] = looksLikeTest
    ? [parseLoneTest, parseLoneStatement]
    : [parseLoneStatement, parseLoneTest];
  // A lone word is more likely a mistake than a boolean, unless its block may be a test.
  const readings = [() => likelier(text, extensions, [], procedures)];
  if (looksLikeTest || !/^\s*[\p{L}\p{N}_]+\s*$/u.test(text) || /true|false/i.test(text))
    readings.push(() => other(text, extensions, [], procedures));
  // The text of an `Indicator` is a condition in parentheses.
  if (extensions.includes("booleans") && text.includes("("))
    readings.push(() => likelier(text, extensions, ["c-truth"], procedures));
  const errors: unknown[] = [];
  for (const reading of readings) {
    try {
      return reading();
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

function isLabel(label: unknown): label is Label {
  return Number.isFinite(label) || (typeof label === "string" && /^[^\p{Cc}]+$/u.test(label));
}

function fail(message: string): never {
  throw new WhilecError("input", message);
}
