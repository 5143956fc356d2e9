import type { Assert, Assign, Expression, Print, Program, Read, Statement, While } from "../ast.js";
import { isSameBlock, isSameExpression } from "../equality.js";
import type { ProgramOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { forEachStatement, mapBodies, mapOperands, variablesOf } from "../walk.js";
import { Declarations } from "./declarations.js";
import { type ForLoop, sugarOf, withSugar } from "./forms.js";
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
  const program = withRequiredElse(core);
  const file = program.origin;
  if (file?.written === undefined) return program;
  const declarations = new Declarations(file);
  const used = variablesOf(program);
  const isWanted = (name: string): boolean => used.has(name) || (file.results?.has(name) ?? true);
  let body = new Restorer(program, declarations, isWanted).restoreProgram();
  if (!declarations.exist) return { ...program, body };

  const declared = declaredIn(file.written);
  const known = new Set<string>();
  forEachStatement(file.written, (node) => {
    for (const name of namesIn(node)) known.add(name);
  });
  // A pass may have made a name, or moved one out of its scope. Those are declared at the top.
  const misplaced = new Set(
    misplacedIn(body, (name) => declared.has(name) || !known.has(name), file).map(({ name }) => name),
  );
  if (misplaced.size > 0) {
    body = new Restorer(
      program,
      declarations,
      (name) => isWanted(name) && !misplaced.has(name),
    ).restoreProgram();
    body = declarations.withAdded(body, [...misplaced].filter(isWanted));
  }
  return { ...program, body };
}

const isUnlabelledWrite = (node: Statement | undefined): node is Assign | Read =>
  (node?.type === "Assign" || node?.type === "Read") && node.label === undefined;

const inUsualForm = (node: Statement): Statement => ({
  ...node,
  origin: { ...originOf(node), form: undefined },
});

/** `e` for `e != 0`. Any other test stays as it is. */
function asNumericTest(test: Expression): Expression {
  const isNonZero =
    test.type === "Comparison" &&
    test.operator === "!=" &&
    test.right.type === "Integer" &&
    test.right.value === 0n;
  return isNonZero ? test.left : test;
}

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
        type === "Assign" ? origin?.form === undefined : origin?.form === "assignedRead";
      this.allowsAssertions ||=
        showsAssignSign && (origin?.words?.[":="] ?? this.file.dialect.words[":="]) !== "=";
    });
  }

  restoreProgram(): readonly Statement[] {
    const body = this.sequence(this.program.body, undefined, 0);
    const { block } = this.file;
    if (block === undefined) return body;
    return body.map((node) => {
      if (node.origin?.groups?.[0] === block || sugarOf(node)?.kind === "declaration") return node;
      return {
        ...node,
        origin: { id: -1, start: -1, end: -1, type: undefined, ...node.origin, groups: [block] },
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
      const node = owner ? this.outOfWrapper(body[at]) : body[at];
      const { id, form } = node.origin ?? {};
      const sugar = this.written.has(id) ? sugarOf(this.written.get(id) as Statement) : undefined;
      if (node.type === "While" && sugar?.kind === "for") {
        const loop = this.forLoop(node, sugar, result.at(-1));
        if (loop && sugar.init) result.pop();
        result.push(loop ?? this.restored(node));
      } else if (
        node.type === "While" &&
        sugar?.kind === "invariant" &&
        isPartOf(node.body[0], node, "Assert")
      ) {
        const assertion = node.body[0] as Assert;
        result.push(withSugar(this.restored({ ...node, body: node.body.slice(1) }), { ...sugar, assertion }));
      } else if (node.type === "Print" && node.origin?.sharesLine) {
        // This goes by neighbours and not by ids, so that a list which a pass copied stays one too.
        const rest: Print[] = [];
        while (body[at].origin?.sharesLine && isLaterItem(body[at + 1])) rest.push(body[++at] as Print);
        result.push(withSugar(node, { kind: "list", rest }));
      } else if (form === "return") {
        result.push(owner === undefined && at === body.length - 1 ? node : inUsualForm(node));
      } else {
        result.push(
          form === "braced" && (!this.allowsAssertions || node.label !== undefined)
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

  private forLoop(node: While, sugar: ForLoop, before: Statement | undefined): Statement | undefined {
    const last = node.body.at(-1);
    const [init, step] = [sugar.init && before, sugar.step && last];
    const isIntact = (was: Statement | undefined, is: Statement | undefined): boolean =>
      was === undefined || (isUnlabelledWrite(is) && is.origin?.id === was.origin?.id);
    if (node.label !== undefined || !isIntact(sugar.init, init) || !isIntact(sugar.step, step))
      return undefined;
    if (sugar.to !== undefined && !this.countsAsBefore(node, sugar, init as Assign, step as Assign))
      return undefined;
    const isDeclared =
      isUnlabelledWrite(init) && init.target === sugar.init?.target && this.keepsDeclaration(init.target);
    const parts = {
      init: init as Assign | undefined,
      step: step as Assign | undefined,
      declarationWord: isDeclared ? sugar.declarationWord : undefined,
    };
    return withSugar(this.restored(step ? { ...node, body: node.body.slice(0, -1) } : node), {
      ...sugar,
      ...parts,
    });
  }

  /** `for i := a to b` shows neither its comparison nor its step, so both must be as they were. */
  private countsAsBefore({ test, origin }: While, sugar: ForLoop, init: Assign, step: Assign): boolean {
    const was = (this.written.get(origin?.id) as While).test;
    return (
      test.type === "Comparison" &&
      was.type === "Comparison" &&
      test.operator === was.operator &&
      isSameExpression(test.left, was.left) &&
      init.type === "Assign" &&
      init.target === sugar.init?.target &&
      isSameBlock(step, sugar.step as Assign)
    );
  }
}

function isPartOf(part: Statement | undefined, whole: Statement, type: Statement["type"]): boolean {
  return part?.type === type && part.label === undefined && part.origin?.partOf === whole.origin?.id;
}

const isLaterItem = (node: Statement | undefined): boolean =>
  node?.type === "Print" && node.label === undefined && node.origin?.partOf !== undefined;
