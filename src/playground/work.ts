import { STRATEGIES, type Strategy } from "../dataflow/steps.js";
import { VIEWS, type ViewName } from "../report/views/names.js";
import type { DialectSetting } from "../syntax/dialect-settings.js";

export const TABS = ["Result", "Solve", "Practice", "Run", "Your pass"] as const;

/** All that the reader has typed or chosen. Links and the browser's storage hold this: see link.ts. */
export interface Work {
  readonly source: string;
  readonly dialect: readonly DialectSetting[];
  readonly tab: (typeof TABS)[number];
  readonly level: 1 | 2 | 3;
  /** In place of the level's. */
  readonly passes: readonly string[] | null;
  /** As for `--live-out`; empty for the default. */
  readonly liveOut: string;
  /** "print", "keep" or a block style. */
  readonly layout: string;
  readonly showsDiff: boolean;
  /** How many changes of the pipeline to show, how many steps of the chain, and of the run. Null is all. */
  readonly stage: number | null;
  readonly chainStep: number | null;
  readonly runStep: number | null;
  readonly analysis: string;
  readonly showsFacts: boolean;
  readonly strategy: Strategy;
  /** What Solve shows in place of the analysis. */
  readonly topic: ViewName | null;
  /** By `answerKey`. */
  readonly answers: Readonly<Record<string, string>>;
  readonly initial: string;
  readonly input: string;
  /** As for `--choices` and `--seed`; empty for the default. */
  readonly choices: string;
  readonly seed: string;
  /** As for `--call`; empty for the main program. */
  readonly call: string;
  /** TypeScript; null is the sample. */
  readonly plugin: string | null;
  readonly usesPlugin: boolean;
  /** What the page's author asks the reader to do; empty for nothing. */
  readonly task: string;
  /** In an exercise, the question as it was set. The fields above may have been changed since. */
  readonly exercise: Question | null;
  /** Whether the reader of an exercise has asked for its solution. */
  readonly showsSolution: boolean;
}

/** The fields that decide which table is right. */
export const QUESTION_FIELDS = ["source", "dialect", "liveOut", "analysis"] as const;

export type Question = Pick<Work, (typeof QUESTION_FIELDS)[number]>;

export const BLANK_WORK: Work = {
  source: "",
  dialect: [],
  tab: "Result",
  level: 1,
  passes: null,
  liveOut: "",
  layout: "print",
  showsDiff: false,
  stage: null,
  chainStep: null,
  runStep: 0,
  analysis: "liveness",
  showsFacts: true,
  strategy: "kleene",
  topic: null,
  answers: {},
  initial: "",
  input: "",
  choices: "",
  seed: "",
  call: "",
  plugin: null,
  usesPlugin: false,
  task: "",
  exercise: null,
  showsSolution: false,
};

/** What the reader wrote, which must never be lost. The other fields only say how to look at it. */
export const TYPED_FIELDS = [
  "source",
  "dialect",
  "liveOut",
  "answers",
  "initial",
  "input",
  "choices",
  "seed",
  "call",
  "plugin",
] as const;

/** The fields with which an exercise opens. */
export const UNSOLVED_EXERCISE = { showsSolution: false, tab: "Practice" } as const;

export const hidesSolution = (work: Work): boolean => work.exercise !== null && !work.showsSolution;

/** Every tab but Practice would give a solution away. */
export const hidesTab = (work: Work): boolean => hidesSolution(work) && work.tab !== "Practice";

/** The topic that Solve and the picture beside it show now, if any. */
export const topicShownBy = (work: Work): ViewName | null =>
  work.tab === "Solve" && !hidesTab(work) ? work.topic : null;

/** The facts in the graph are the answers that Practice asks for. A topic's picture has none. */
export const mayShowFacts = (work: Work): boolean =>
  !hidesSolution(work) && work.tab !== "Practice" && topicShownBy(work) === null;

export const showsFactsNow = (work: Work): boolean => work.showsFacts && mayShowFacts(work);

export const answerKey = (analysis: string, side: string, label: string): string =>
  `${analysis} ${side} ${label}`;

/** The names in the Live-out field, which may be written as a set. Undefined if it is left empty. */
export const liveOutNamesIn = (field: string): string[] | undefined =>
  field.match(/[^\s,{}∅]+/g) ?? (/[}∅]/.test(field) ? [] : undefined);

const isText = (value: unknown): boolean => typeof value === "string";
const isBoolean = (value: unknown): boolean => typeof value === "boolean";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isStep = (value: unknown): boolean =>
  value === null || (Number.isInteger(value) && (value as number) >= 0);

const CHECKS: Record<keyof Work, (value: unknown) => boolean> = {
  source: isText,
  dialect: isTexts,
  tab: (value) => TABS.includes(value as Work["tab"]),
  level: (value) => value === 1 || value === 2 || value === 3,
  passes: (value) => value === null || isTexts(value),
  liveOut: isText,
  layout: isText,
  showsDiff: isBoolean,
  stage: isStep,
  chainStep: isStep,
  runStep: isStep,
  analysis: isText,
  showsFacts: isBoolean,
  strategy: (value) => STRATEGIES.includes(value as Strategy),
  topic: (value) => value === null || VIEWS.includes(value as ViewName),
  answers: (value) => typeof value === "object" && value !== null && isTexts(Object.values(value)),
  initial: isText,
  input: isText,
  choices: isText,
  seed: isText,
  call: isText,
  plugin: (value) => value === null || isText(value),
  usesPlugin: isBoolean,
  task: isText,
  exercise: (value) =>
    value === null || QUESTION_FIELDS.every((field) => CHECKS[field]((value as Question)[field])),
  showsSolution: isBoolean,
};

/** A field that is absent gets its default, so that new ones need no new version. Undefined if one is malformed. */
export function workFrom(data: unknown): Work | undefined {
  if (typeof data !== "object" || data === null) return undefined;
  const fields = Object.entries(data).filter(([key]) => Object.hasOwn(CHECKS, key));
  const isValid = fields.every(([key, value]) => CHECKS[key as keyof Work](value));
  return isValid ? { ...BLANK_WORK, ...Object.fromEntries(fields) } : undefined;
}
