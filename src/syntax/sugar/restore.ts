import type { Assert, Print, Program, Statement } from "../ast.js";
import { originOf, type ProgramOrigin, UNPLACED } from "../origin.js";
import { variablesOf } from "../scope.js";
import { isAnyChoice } from "../types/choice-words.js";
import { asNumericTest } from "../types/erase.js";
import { inferTypes } from "../types/infer.js";
import { hasTypesToErase, withoutTypes } from "../types/writable.js";
import { isSameType } from "../variable-types.js";
import { forEachStatement, mapBodies, mapOperands } from "../walk.js";
import { Declarations } from "./declarations.js";
import { asWrittenFor } from "./for-loops.js";
import { isContractClause, mayPrecedeBlock, sugarOf, withSugar } from "./forms.js";
import { declaredIn, misplacedIn, namesIn } from "./scopes.js";

/** With `else-required`, an `if` that has no `else` gets `else skip`. */
export function withRequiredElse(program: Program): Program {
  if (!program.origin?.dialect.settings.includes("else-required")) return program;
  const filled = (body: readonly Statement[]): readonly Statement[] =>
    body.map((node) =>
      mapBodies(node, (inner, arm) =>
        node.type === "If" && arm === 1 && inner.length === 0 ? [{ type: "Skip" }] : filled(inner),
      ),
    );
  return { ...program, body: filled(program.body) };
}

/** A program as it is to be written: each desugared spelling is put together again if its shape is intact. */
export function restoreSugar(core: Program): Program {
  const program = withRequiredElse(hasTypesToErase(core) ? withoutTypes(core) : core);
  const file = program.origin;
  if (file?.written === undefined) return program;
  const declarations = new Declarations(file);
  const used = variablesOf(core);
  const isWanted = (name: string): boolean => used.has(name) || (file.results?.has(name) ?? true);
  let body = new Restorer(program, declarations, isWanted).restoreProgram();
  // A pass may have made a name, moved one out of its scope, or removed what showed its type. Those are declared at
  // the top.
  const declared = declaredIn(body);
  const atTop = new Set(
    [...(declarations.exist ? misplacedNames(body, file) : []), ...namesWithUnshownType(body, file)].filter(
      (name) => used.has(name) || declared.has(name),
    ),
  );
  if (atTop.size > 0) {
    body = new Restorer(program, declarations, (name) => isWanted(name) && !atTop.has(name)).restoreProgram();
    body = declarations.withAdded(body, [...atTop].filter(isWanted));
  }
  return { ...program, body };
}

function misplacedNames(body: readonly Statement[], file: ProgramOrigin): string[] {
  const { written = [] } = file;
  const declared = declaredIn(written);
  const known = new Set<string>();
  forEachStatement(written, (node) => {
    for (const name of namesIn(node)) known.add(name);
  });
  const needsDeclaration = (name: string): boolean => declared.has(name) || !known.has(name);
  return misplacedIn(body, needsDeclaration, file).map(({ name }) => name);
}

/** The arrays and booleans that the written statements would give another type. */
function namesWithUnshownType(body: readonly Statement[], file: ProgramOrigin): string[] {
  if (!file.types?.size) return [];
  const shown = inferTypes(body, file).types;
  return [...file.types]
    .filter(([name, type]) => !isSameType(type, shown.get(name)?.type ?? { kind: "number" }))
    .map(([name]) => name);
}

const inUsualForm = (node: Statement): Statement => ({
  ...node,
  origin: { ...originOf(node), form: undefined },
});

/** Whether an `if` that was written as `S [] S` can still be. */
const staysAlternatives = (node: Statement): boolean =>
  node.type === "If" &&
  isAnyChoice(node.test) &&
  node.label === undefined &&
  node.consequent.length > 0 &&
  node.alternate.length > 0;

/**
 * Puts the `post` of a program's header back before its statements. A clause that is no longer first or last becomes
 * a statement, and so does one of them if there is no other.
 */
function withHeaderClauses(body: readonly Statement[]): readonly Statement[] {
  if (!body.some(isContractClause)) return body;
  const is = (type: Statement["type"], node: Statement | undefined): boolean =>
    node?.type === type && isContractClause(node) && node.label === undefined;
  let [from, to] = [0, body.length];
  while (from < to - 1 && is("Assume", body[from])) from++;
  while (from < to - 1 && is("Assert", body[to - 1])) to--;
  const clauses = [...body.slice(0, from), ...body.slice(to)].sort(
    (a, b) => originOf(a).start - originOf(b).start,
  );
  return [...clauses, ...body.slice(from, to).map(outOfHeader)];
}

const outOfHeader = (node: Statement): Statement =>
  isContractClause(node)
    ? { ...node, origin: { ...originOf(node), form: undefined, words: undefined } }
    : node;

class Restorer {
  private readonly file: ProgramOrigin;
  private readonly written = new Map<number | undefined, Statement>();
  /** Without a `:=` in the file, `{n = 0}` would be read as an assignment. */
  private allowsAssertions = false;

  constructor(
    private readonly program: Program,
    private readonly declarations: Declarations,
    private readonly keepsDeclaration: (name: string) => boolean,
  ) {
    this.file = program.origin as ProgramOrigin;
    forEachStatement(
      this.file.written ?? [],
      (node) => sugarOf(node) && this.written.set(node.origin?.id, node),
    );
    forEachStatement(program.body, ({ type, origin }) => {
      const showsAssignSign =
        type === "Assign" || type === "Store"
          ? origin?.form === undefined && !origin?.havoc
          : origin?.form === "assignedRead";
      this.allowsAssertions ||=
        showsAssignSign && (origin?.words?.[":="] ?? this.file.dialect.words[":="]) !== "=";
    });
  }

  restoreProgram(): readonly Statement[] {
    const body = this.sequence(withHeaderClauses(this.program.body), undefined, 0);
    const { block } = this.file;
    if (block === undefined) return body;
    return body.map((node) => {
      if (node.origin?.groups?.[0] === block || mayPrecedeBlock(node)) return node;
      return {
        ...node,
        origin: { ...UNPLACED, ...node.origin, groups: [block] },
      };
    });
  }

  private sequence(
    body: readonly Statement[],
    owner: Statement | undefined,
    arm: number,
  ): readonly Statement[] {
    const result: Statement[] = [];
    for (let at = 0; at < body.length; at++) {
      const node = owner ? outOfHeader(this.outOfWrapper(body[at])) : body[at];
      const { id, form } = node.origin ?? {};
      const sugar = this.written.has(id) ? sugarOf(this.written.get(id) as Statement) : undefined;
      if (node.type === "For" || (node.type === "While" && sugar?.kind === "for")) {
        const found = asWrittenFor(
          node,
          this.written.get(id),
          result.at(-1),
          this.file.dialect,
          this.keepsDeclaration,
        );
        if (found?.sugar.init) result.pop();
        result.push(found ? withSugar(this.restored(found.loop), found.sugar) : this.restored(node));
      } else if (
        node.type === "While" &&
        sugar?.kind === "invariant" &&
        isPartOf(node.body[0], node, "Assert")
      ) {
        let count = 1;
        while (sugar.word && isPartOf(node.body[count], node, "Assert")) count++;
        const assertions = node.body.slice(0, count) as Assert[];
        const loop = this.restored({ ...node, body: node.body.slice(assertions.length) });
        result.push(withSugar(loop, { ...sugar, assertions }));
      } else if (node.type === "Print" && node.origin?.sharesLine) {
        // This goes by neighbours and not by ids, so that a list which a pass copied stays one too.
        const rest: Print[] = [];
        while (body[at].origin?.sharesLine && isLaterItem(body[at + 1])) rest.push(body[++at] as Print);
        result.push(withSugar(node, { kind: "list", rest }));
      } else if (form === "alternatives" && !staysAlternatives(node)) {
        result.push(
          this.restored({ ...node, origin: { ...originOf(node), form: undefined, type: undefined } }),
        );
      } else if (form === "return") {
        result.push(owner === undefined && at === body.length - 1 ? node : inUsualForm(node));
      } else {
        // As all of a `repeat`, `{x = 1}` would be read as an assignment.
        const isWholeRepeat = owner?.type === "Repeat" && body.length === 1;
        result.push(
          form === "braced" && (!this.allowsAssertions || node.label !== undefined || isWholeRepeat)
            ? inUsualForm(node)
            : this.restored(node),
        );
      }
    }
    return this.declarations.restoredIn(result, owner, arm, this.keepsDeclaration);
  }

  /** A statement that a pass moved into a body does not take the brackets of the whole program along. */
  private outOfWrapper(node: Statement): Statement {
    const [outermost, ...groups] = node.origin?.groups ?? [];
    if (outermost === undefined || outermost !== (this.file.wrapper ?? this.file.block)) return node;
    return {
      ...node,
      origin: { ...originOf(node), groups: groups.length > 0 ? groups : undefined },
    };
  }

  private restored(core: Statement): Statement {
    const node = mapBodies(core, (body, arm) => this.sequence(body, core, arm));
    return node.origin?.hasNumericTest && node.origin.type === node.type
      ? mapOperands(node, asNumericTest)
      : node;
  }
}

function isPartOf(part: Statement | undefined, whole: Statement, type: Statement["type"]): boolean {
  return part?.type === type && part.label === undefined && part.origin?.partOf === whole.origin?.id;
}

const isLaterItem = (node: Statement | undefined): boolean =>
  node?.type === "Print" && node.label === undefined && node.origin?.partOf !== undefined;
