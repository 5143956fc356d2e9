import { type Position, type Warning, WhilecError } from "../error.js";
import type { Program } from "../syntax/ast.js";
import { prints } from "../syntax/call-graph.js";
import { directivesOf, withDirective } from "../syntax/comments/directives.js";
import { locator } from "../syntax/locate.js";
import { canonicalName } from "../syntax/parse/names.js";
import { variablesOf } from "../syntax/scope.js";
import { declaredNames } from "../syntax/sugar/scopes.js";
import { didYouMean, someOf } from "../wording.js";

/** The variables whose final values matter. */
export type LiveOutOption = readonly string[] | "all" | "none";

export interface LiveOut {
  readonly names: ReadonlySet<string>;
  /** What decided: a list, or the default for a program that prints, that does not, for a library, or for an analysis. */
  readonly source: "option" | "comment" | "header" | "config" | "prints" | "silent" | "library" | "textbook";
  /** The names that someone wrote out. */
  readonly listed: readonly string[];
}

export interface LiveOutRequest {
  readonly option?: LiveOutOption | undefined;
  readonly config?: LiveOutOption | undefined;
  /** Whether another of the files being processed has a variable. */
  readonly knownElsewhere?: ((name: string) => boolean) | undefined;
  readonly warn: (warning: Warning) => void;
}

/** What is being asked about: `program` is absent for a graph written by hand. */
interface ProgramOrGraph {
  readonly program?: Program | undefined;
  readonly variables: () => ReadonlySet<string>;
}

/** For optimizing: by default the printed lines are the result, or else the whole final state. */
export function liveOutOfProgram(program: Program, request: LiveOutRequest): LiveOut {
  const variables = (): ReadonlySet<string> => variablesOf(program);
  const chosen = chosenLiveOut({ program, variables }, request);
  if (chosen) return chosen;
  if (program.isLibrary) return { names: variables(), source: "library", listed: [] };
  return prints(program)
    ? { names: new Set(), source: "prints", listed: [] }
    : { names: variables(), source: "silent", listed: [] };
}

/** For analysing: by default nothing is live at the end, as in the textbook. */
export function liveOutOfGraph(subject: ProgramOrGraph, request: LiveOutRequest): LiveOut {
  return chosenLiveOut(subject, request) ?? { names: new Set(), source: "textbook", listed: [] };
}

function chosenLiveOut(subject: ProgramOrGraph, request: LiveOutRequest): LiveOut | undefined {
  if (request.option !== undefined) return resolve(request.option, "option", undefined, subject, request);
  const { program } = subject;
  const comments = program ? directivesOf(program, "live-out") : [];
  if (program && comments.length > 0) {
    const position = locator(program)(comments[0].comment.start);
    const names = comments.flatMap((comment) => comment.names);
    if (names.length === 0) {
      throw new WhilecError(
        "input",
        'this comment lists no variable: write names, "all" or "none"',
        position,
      );
    }
    return resolve(names, "comment", position, subject, request);
  }
  const results = program?.origin?.parameters?.results ?? [];
  if (results.length > 0) return { names: new Set(results), source: "header", listed: [] };
  return request.config === undefined
    ? undefined
    : resolve(request.config, "config", undefined, subject, request);
}

function resolve(
  option: LiveOutOption,
  source: LiveOut["source"],
  position: Position | undefined,
  { program, variables }: ProgramOrGraph,
  request: LiveOutRequest,
): LiveOut {
  if (
    option !== "all" &&
    option !== "none" &&
    !(Array.isArray(option) && option.every((name) => typeof name === "string"))
  ) {
    throw new WhilecError("usage", 'liveOut must be a list of names, "all" or "none"');
  }
  const known = variables();
  const written = typeof option === "string" ? [option] : option.map(canonicalName);
  // In a list, a variable that is really called `all` or `none` wins.
  const keyword =
    written.length === 1 && (typeof option === "string" || !known.has(written[0])) && written[0];
  if (keyword === "all") return { names: known, source, listed: [] };
  if (keyword === "none") return { names: new Set(), source, listed: [] };

  const mayBeAbsent = new Set(program && directivesOf(program, "unchanged").flatMap(({ names }) => names));
  for (const name of program ? declaredNames(program) : []) mayBeAbsent.add(name);
  const listed = written.filter((name) => {
    if (known.has(name) || mayBeAbsent.has(name)) return true;
    const message = `the live-out variable "${name}" is not in this program.${didYouMean(name, known)}`;
    if (source !== "config" && !(source === "option" && request.knownElsewhere?.(name))) {
      throw new WhilecError(source === "option" ? "usage" : "input", message, position);
    }
    request.warn({ message });
    return false;
  });
  return { names: new Set(listed), source, listed };
}

/** Prepares a changed program for printing, which needs the results to know what must stay declared. */
export function withResults(program: Program, liveOut: LiveOut): Program {
  const { origin } = program;
  return noteVanishedResults(
    origin?.written ? { ...program, origin: { ...origin, results: liveOut.names } } : program,
    liveOut,
  );
}

/**
 * A listed result that a program only reads can vanish from it. Naming it in an `unchanged:` comment
 * keeps the output acceptable to the check for mistyped names.
 */
function noteVanishedResults(program: Program, { listed }: LiveOut): Program {
  if (listed.length === 0) return program;
  const present = new Set([...variablesOf(program), ...declaredNames(program)]);
  for (const { names } of directivesOf(program, "unchanged")) for (const name of names) present.add(name);
  const vanished = [...new Set(listed)].filter((name) => !present.has(name));
  return vanished.length === 0 ? program : withDirective(program, "unchanged", vanished);
}

const REASONS: Record<LiveOut["source"], string> = {
  option: "as --live-out says",
  comment: "as the live-out comment says",
  header: "as the res list says",
  config: "as the config file says",
  prints: "because the program prints, so its output is its result",
  silent: "because the program has no print, so every variable is a result; --live-out names fewer",
  library: "because this is a library, whose results and globals all matter",
  textbook: "as in the textbook",
};

/** Says which variables count as results, and why. */
export function describeLiveOut({ names, source }: LiveOut): string {
  return `live-out: ${names.size === 0 ? "none" : someOf([...names].sort(), 40)} (${REASONS[source]})`;
}
