import { clip, someOf } from "../../wording.js";
import { CONSOLE_LIMITS } from "../views.js";

// What the reader's code logs. The lines are kept by the stage of the session that was running, so that
// they stay while that stage is cached, and go when it runs again.

const METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const;
const NO_STAGE = "";
const MOST_DEPTH = 4;
const MOST_ITEMS = 30;

const linesByStage = new Map<string, string[]>();
let running = NO_STAGE;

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

/** One line more than the page shows, if there are more, so that it can say so. */
export const loggedLines = (): string[] =>
  [...linesByStage.values()].flat().slice(0, CONSOLE_LIMITS.lines + 1);

/** Takes over the worker's console. */
export function captureConsole(onLine: () => void): void {
  function log(...values: unknown[]): void {
    const lines = linesByStage.get(running) ?? [];
    if (lines.length > CONSOLE_LIMITS.lines) return;
    lines.push(clip(values.map((value) => inspect(value)).join(" "), CONSOLE_LIMITS.lineLength));
    linesByStage.set(running, lines);
    onLine();
  }
  for (const method of METHODS) console[method] = log;
}

/** What is logged outside any stage is not cached, so each request logs it anew. */
export const forgetUncachedLines = (): void => void linesByStage.delete(NO_STAGE);

/** Runs a stage, whose lines replace those of its last run. */
export function loggingAs<T>(stage: string, compute: () => T): T {
  const outer = running;
  linesByStage.delete(stage);
  running = stage;
  try {
    return compute();
  } finally {
    running = outer;
  }
}
