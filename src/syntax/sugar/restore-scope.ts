import type { Assert, Print, Program, Statement } from "../ast.js";
import type { Halt } from "../extended-ast.js";
import { originOf, type ProgramOrigin, UNPLACED } from "../origin.js";
import { isAnyChoice } from "../types/choice-words.js";
import { asNumericTest } from "../types/erase.js";
import { forEachStatement, forEachStatementOfProgram, mapBodies, mapOperands } from "../walk.js";
import type { Declarations } from "./declarations.js";
import { asWrittenFor } from "./for-loops.js";
import { isContractClause, mayPrecedeBlock, sugarOf, withSugar } from "./forms.js";
import { declaredIn, misplacedIn, namesIn } from "./scopes.js";

/** The main program or one procedure, with no types in its tree. */
export interface Scope {
  /** `main` if it is to be written as a `main` beside procedures, where a `return` may stand anywhere. */
  readonly kind: "program" | "main" | "procedure";
  readonly body: readonly Statement[];
  /** Its source, as if the file held nothing else. */
  readonly file: ProgramOrigin;
  readonly declarations: Declarations;
  readonly allowsAssertions: boolean;
  /** Whether a name that is declared here is to stay so. */
  isWanted(name: string): boolean;
  /** Whether a name may get a new declaration here. */
  isOwn(name: string): boolean;
  /** Puts the restored statements in the order of their text, if that is another. */
  arrange?(body: readonly Statement[]): readonly Statement[];
}

/** Without a `:=` in the file, `{n = 0}` would be read as an assignment. */
export function allowsAssertions(program: Program): boolean {
  let isFound = false;
  forEachStatementOfProgram(program, ({ type, origin }) => {
    const showsAssignSign =
      type === "Assign" || type === "Store"
        ? origin?.form === undefined && !origin?.havoc
        : origin?.form === "assignedRead";
    isFound ||= showsAssignSign && (origin?.words?.[":="] ?? program.origin?.dialect.words[":="]) !== "=";
  });
  return isFound;
}

/**
 * The written statements of a scope. A pass may have made a name or moved one out of its declaration's reach. Those
 * are declared at the top, and so are the ones that `alsoAtTop` finds.
 */
export function restoreScope(
  scope: Scope,
  alsoAtTop: (body: readonly Statement[]) => Iterable<string>,
): readonly Statement[] {
  const { declarations, file, isWanted, isOwn, arrange = (body) => body } = scope;
  const body = arrange(new Restorer(scope, declarations, isWanted).restoreProgram());
  const atTop = new Set(
    [...(declarations.exist ? misplacedNames(body, file) : []), ...alsoAtTop(body)].filter(isOwn),
  );
  if (atTop.size === 0) return body;
  const rest = new Restorer(
    scope,
    declarations,
    (name) => isWanted(name) && !atTop.has(name),
  ).restoreProgram();
  return declarations.withAdded(arrange(rest), [...atTop].filter(isWanted));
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

  constructor(
    private readonly scope: Scope,
    private readonly declarations: Declarations,
    private readonly keepsDeclaration: (name: string) => boolean,
  ) {
    this.file = scope.file;
    forEachStatement(
      this.file.written ?? [],
      (node) => sugarOf(node) && this.written.set(node.origin?.id, node),
    );
  }

  restoreProgram(): readonly Statement[] {
    const body = this.sequence(withHeaderClauses(this.scope.body), undefined, 0);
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
        const { kind } = this.scope;
        const isLast = owner === undefined && at === body.length - 1;
        if (kind === "main" && node.type === "Print" && isPartOf(body[at + 1], node, "Halt"))
          result.push(withSugar(node, { kind: "earlyReturn", halt: body[++at] as Halt }));
        else if (node.type === "Print")
          result.push(kind !== "procedure" && isLast ? node : inUsualForm(node));
        else result.push(kind === "main" ? this.restored(node) : inUsualForm(this.restored(node)));
      } else {
        // As all of a `repeat`, `{x = 1}` would be read as an assignment.
        const isWholeRepeat = owner?.type === "Repeat" && body.length === 1;
        result.push(
          form === "braced" && (!this.scope.allowsAssertions || node.label !== undefined || isWholeRepeat)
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
