import { clip, someOf } from "../../wording.js";
import { CONSOLE_LIMITS } from "../views.js";

// What the reader's code logs. The lines are kept by the stage of the session that was running, so that
// they stay while that stage is cached, and go when it runs again.

const LIKE_LOG = [
  "log",
  "info",
  "debug",
  "warn",
  "error",
  "dir",
  "table",
  "trace",
  "group",
  "groupCollapsed",
] as const;
const NO_STAGE = "";
const MOST_DEPTH = 4;
const MOST_ITEMS = 30;

interface ConsoleLog {
  readonly lines: string[];
  /** Those of `console.count`, by label. */
  readonly counts: Map<string, number>;
}

const logsByStage = new Map<string, ConsoleLog>();
let running = NO_STAGE;

function runningLog(): ConsoleLog {
  const log = logsByStage.get(running) ?? { lines: [], counts: new Map() };
  logsByStage.set(running, log);
  return log;
}

/** A value as a console writes it. A node's `origin` is private, and would bury its fields. */
function inspect(value: unknown, depth = 0): string {
  if (typeof value === "string") return depth === 0 ? value : JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null || value instanceof Error || value instanceof RegExp)
    return String(value);
  if (depth === MOST_DEPTH) return "…";
  const inner = (item: unknown): string => inspect(item, depth + 1);
  const list = <Item>(items: readonly Item[], show: (item: Item) => string): string =>
    someOf(
      Array.from(items, (item, at) => (at < MOST_ITEMS ? show(item) : "")),
      MOST_ITEMS,
    );
  if (Array.isArray(value)) return `[${list(value, inner)}]`;
  if (value instanceof Map)
    return `{${list([...value], ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  if (Symbol.iterator in value) return `{${list([...(value as Iterable<unknown>)], inner)}}`;
  const fields = Object.entries(value).filter(([key]) => key !== "origin");
  return `{${list(fields, ([key, item]) => `${key}: ${inner(item)}`)}}`;
}

/** What each directive of a format, such as `%s`, makes of its value. `%c` takes a style, which the page ignores. */
const DIRECTIVES: Readonly<Record<string, (value: unknown) => string>> = {
  s: inspect,
  o: inspect,
  O: inspect,
  d: (value) => `${typeof value === "bigint" ? value : Number.parseInt(String(value), 10)}`,
  i: (value) => DIRECTIVES.d(value),
  f: (value) => `${Number.parseFloat(String(value))}`,
  c: () => "",
};

/** The arguments of `console.log` as a line. A string in front of others is a format. */
function lineOf(values: readonly unknown[]): string {
  const [first, ...rest] = values;
  const fill = (directive: string, letter: string): string => {
    if (letter === "%") return "%";
    return rest.length === 0 ? directive : DIRECTIVES[letter](rest.shift());
  };
  const isFormat = typeof first === "string" && rest.length > 0;
  const parts = isFormat ? [first.replace(/%([%soOdifc])/g, fill), ...rest] : values;
  return parts.map((value) => inspect(value)).join(" ");
}

/** One line more than the page shows, if there are more, so that it can say so. */
export const loggedLines = (): string[] =>
  [...logsByStage.values()].flatMap(({ lines }) => lines).slice(0, CONSOLE_LIMITS.lines + 1);

/** Takes over the worker's console. */
export function captureConsole(onLine: () => void): void {
  function log(...values: unknown[]): void {
    const { lines } = runningLog();
    if (lines.length > CONSOLE_LIMITS.lines) return;
    lines.push(clip(lineOf(values), CONSOLE_LIMITS.lineLength));
    onLine();
  }
  for (const method of LIKE_LOG) console[method] = log;
  console.assert = (holds: unknown, ...values: unknown[]): void => {
    if (!holds) log(values.length === 0 ? "Assertion failed" : `Assertion failed: ${lineOf(values)}`);
  };
  console.count = (label = "default"): void => {
    const { counts } = runningLog();
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log(`${label}: ${counts.get(label)}`);
  };
  console.countReset = (label = "default"): void => void runningLog().counts.delete(label);
}

/** What is logged outside any stage is not cached, so each request logs it anew. */
export const forgetUncachedLines = (): void => void logsByStage.delete(NO_STAGE);

/** Runs a stage, whose lines replace those of its last run. */
export function loggingAs<T>(stage: string, compute: () => T): T {
  const outer = running;
  logsByStage.delete(stage);
  running = stage;
  try {
    return compute();
  } finally {
    running = outer;
  }
}
