import type { Program, Statement } from "../ast.js";
import { build } from "../builders.js";
import { hasCallIn } from "../calls.js";
import { withDirective } from "../comments/directives.js";
import type { Procedure } from "../extended-ast.js";
import { type ProgramOrigin, UNPLACED } from "../origin.js";
import { rewrite } from "../rewrite.js";
import { variablesOf } from "../scope.js";
import { partsOf } from "../sugar/forms.js";
import { partsOfKey } from "../types/scoped-names.js";
import { someStatement } from "../walk.js";
import {
  calleesWithValueTaken,
  isDefinition,
  isMain,
  isTextbookForm,
  proceduresIn,
  statementsOf,
  type WrittenProcedure,
} from "./definitions.js";
import { newSignature, restoreSignature } from "./restore-signature.js";
import { declaredValueOf, type Signature, TYPE_WORD } from "./signature.js";

// Chooses how each procedure is written, apart from its statements: as it was, or if it is new, like the file's first.

/** By name: each procedure with its new signature and its old statements. `unshown` has the keys whose types need declaring. */
export function definitionsOf(program: Program, unshown: readonly string[]): Map<string, WrittenProcedure> {
  const { written = [] } = program.origin as ProgramOrigin;
  const originals = new Map(proceduresIn(written).map((node) => [node.sugar.signature.name, node]));
  const [model] = originals.values();
  const valuesTaken = calleesWithValueTaken(program);
  const globals = variablesOf(program);
  const booleans = new Map<string | undefined, Set<string>>();
  for (const [scope, name] of unshown.map(partsOfKey))
    booleans.set(scope, (booleans.get(scope) ?? new Set()).add(name));

  const unclaimed = new Set<Statement | undefined>(originals.values());
  for (const { name } of program.procedures ?? []) unclaimed.delete(originals.get(name));

  function renamed({ name, origin }: Procedure): WrittenProcedure | undefined {
    if (!unclaimed.delete(origin?.written)) return undefined;
    const node = origin?.written as WrittenProcedure;
    const { signature, suffix } = node.sugar;
    const sugar = {
      ...node.sugar,
      signature: { ...signature, name },
      suffix: suffix.trim() === signature.name ? ` ${name}` : suffix,
    };
    return { ...node, sugar };
  }

  function definitionOf(procedure: Procedure): WrittenProcedure {
    const { name } = procedure;
    const node =
      originals.get(name) ??
      renamed(procedure) ??
      newDefinition(newSignature(keywordFor(procedure, model), name), model);
    const signature = restoreSignature(node.sugar.signature, procedure, {
      declaredBoolean: booleans.get(name) ?? new Set(),
      isValueTaken: valuesTaken.has(name),
      isGlobal: (each) => globals.has(each),
      style: isTextbookForm(node.sugar) ? "modes" : (model?.sugar.signature.style ?? "returns"),
    });
    return signature === node.sugar.signature ? node : { ...node, sugar: { ...node.sugar, signature } };
  }

  return new Map(program.procedures?.map((procedure) => [procedure.name, definitionOf(procedure)]));
}

function keywordFor({ results }: Procedure, model: WrittenProcedure | undefined): string {
  const like = model?.sugar.signature;
  if (like === undefined) return results.length > 0 ? "proc" : "fun";
  return declaredValueOf(like) === "boolean" ? like.keyword.replace(TYPE_WORD, "int") : like.keyword;
}

function newDefinition(signature: Signature, model: WrittenProcedure | undefined): WrittenProcedure {
  const { origin } = model ?? {};
  const { closer, semicolons } = origin ?? {};
  const bodies = origin?.bodies?.map(({ style, inline }) => ({
    style,
    inline,
    empty: false,
    start: -1,
    end: -1,
    keywordEnd: -1,
  }));
  return {
    ...build.if(build.truth(true), []),
    origin: {
      ...UNPLACED,
      ...(bodies && { bodies }),
      ...(closer !== undefined && { closer }),
      ...(semicolons && { semicolons }),
    },
    sugar: {
      kind: "definition",
      signature,
      bodyWord: model?.sugar.bodyWord ?? "",
      entryLabel: "",
      suffix: "",
    },
  };
}

/** The `main` that holds a program's statements, if one is to. An input that has become a global is no longer its parameter. */
export function mainOf(
  { origin, isLibrary }: Program,
  globals: ReadonlySet<string>,
): WrittenProcedure | undefined {
  const { written = [], dialect, parameters, wrapper } = origin as ProgramOrigin;
  if (isLibrary || dialect.kind !== "main") return undefined;
  const keyword = /^(?:fun|int|void)\b/i.exec(wrapper?.opener ?? "")?.[0] ?? "";
  const node = written.find(isMain) ?? newDefinition(newSignature(keyword, "main"), undefined);
  const { all = [], results = [] } = parameters ?? {};
  const inputs = all.filter((name) => !results.includes(name) && !globals.has(name));
  const needs = {
    declaredBoolean: new Set<string>(),
    isValueTaken: false,
    isGlobal: (name: string) => globals.has(name),
    style: "returns",
  } as const;
  const signature = restoreSignature(
    node.sugar.signature,
    build.procedure("main", { parameters: inputs, results }, []),
    needs,
  );
  return { ...node, sugar: { ...node.sugar, signature } };
}

/** A `main` or a `proc` around the whole file cannot hold the procedures that a pass has added. */
export function withoutHeader(program: Program): Program {
  const file = program.origin as ProgramOrigin;
  const { wrapper, dialect, parameters } = file;
  if (wrapper?.bracket !== "header" || wrapper.closer !== "}") return program;
  const unwrapped = (node: Statement): Statement => {
    if (node.origin?.groups?.[0] !== wrapper) return node;
    const groups = node.origin.groups.slice(1);
    return { ...node, origin: { ...node.origin, groups: groups.length > 0 ? groups : undefined } };
  };
  const origin = { ...file, wrapper: undefined, written: file.written?.map(unwrapped) };
  const result = { ...rewrite(program, { Statement: unwrapped }), origin };
  const results = dialect.kind === "proc" ? (parameters?.results ?? []) : [];
  return results.length === 0 ? result : withDirective(result, "live-out", results);
}

const isCallOrReturn = (node: Statement): boolean => node.type === "Return" || hasCallIn(node);

/** Whether a file is one `proc … is { … }` with no call and no `return`, which is read as a program with a header. */
function isLikeHeader(statements: readonly Statement[]): boolean {
  const [node] = statements;
  if (statements.length !== 1 || !isDefinition(node)) return false;
  const { signature, bodyWord } = node.sugar;
  return (
    /^proc is$/i.test(`${signature.keyword} ${bodyWord}`) &&
    node.origin?.bodies?.at(-1)?.style === "braces" &&
    !someStatement(statementsOf(node), (inner) => [inner, ...partsOf(inner)].some(isCallOrReturn))
  );
}

/** If passes have left a file that is like a header, its `proc` becomes a `procedure`, which is none. */
export function unlikeHeader(
  statements: readonly Statement[],
  { written = [] }: ProgramOrigin,
): readonly Statement[] {
  if (!isLikeHeader(statements) || isLikeHeader(written)) return statements;
  const node = statements[0] as WrittenProcedure;
  const { signature } = node.sugar;
  const keyword = signature.keyword === "PROC" ? "PROCEDURE" : `${signature.keyword}edure`;
  return [{ ...node, sugar: { ...node.sugar, signature: { ...signature, keyword } } } as WrittenProcedure];
}
