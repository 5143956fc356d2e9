import type { Program, Statement } from "../ast.js";
import type { Procedure } from "../extended-ast.js";
import { originOf, type ProgramOrigin, sourceStartOf, UNPLACED } from "../origin.js";
import { globalsAmong, globalsOf, usedLocalsOf, variablesOf } from "../scope.js";
import { Declarations } from "../sugar/declarations.js";
import { declaredBy, isLocalDeclaration, sugarOf, withSugar } from "../sugar/forms.js";
import { allowsAssertions, restoreScope, type Scope } from "../sugar/restore-scope.js";
import { declaredIn, declaredNames } from "../sugar/scopes.js";
import { collectTypes } from "../types/collect.js";
import { keysWithUnshownType } from "../types/infer.js";
import { keyIn, ScopedNames } from "../types/scoped-names.js";
import { forEachStatement, variablesUsedIn } from "../walk.js";
import { hoisted, interleaved } from "./arrange.js";
import {
  formalNamesOf,
  hasGlobalNames,
  hasSignature,
  isDefinition,
  mainStatementsIn,
  namesDeclaredAtTop,
  statementsOf,
  type WrittenProcedure,
} from "./definitions.js";
import { doubtfulLocalsOf, mistakenForProcedures, type NameUses, nameUsesOf } from "./doubtful-names.js";
import { restoreCalls } from "./restore-calls.js";
import { definitionsOf, mainOf, unlikeHeader, withoutHeader } from "./restore-definitions.js";
import { formalsOf } from "./signature.js";

/**
 * The written form of a program that has procedures, or had some. Whatever would be read with another scope or another
 * type gets a declaration. `typeless` is `core` with its types erased.
 */
export function restoreProcedures(typeless: Program, core: Program): Program {
  // With no types, `nondet` and `input` look like variables.
  const globals = globalsOf(core);
  const main = mainOf(typeless, globals);
  const program = withoutHeader(typeless);
  const origin = program.origin as ProgramOrigin;
  const first = new FileRestorer(program, main, globals, []).restore();
  const unshown = keysWithUnshownType(first, origin, collectTypes(core), new ScopedNames(program));
  const body = unshown.length === 0 ? first : new FileRestorer(program, main, globals, unshown).restore();
  return { type: "Program", body: unlikeHeader(body, origin), origin };
}

class FileRestorer {
  private readonly file: ProgramOrigin;
  private readonly written: readonly Statement[];
  private readonly definitions: ReadonlyMap<string, WrittenProcedure>;
  private readonly procedureNames: ReadonlySet<string>;
  private readonly program: Program;
  private readonly unshown: ReadonlySet<string>;
  private readonly allowsAssertions: boolean;
  /** A new declaration is written like this one, if its own scope has none. */
  private readonly model: Statement | undefined;
  /** Declarations stand before a `begin`, as in Pascal. */
  private readonly hasSections: boolean;

  constructor(
    program: Program,
    private readonly main: WrittenProcedure | undefined,
    private readonly shared: ReadonlySet<string>,
    unshown: readonly string[],
  ) {
    this.file = program.origin as ProgramOrigin;
    this.written = this.file.written ?? [];
    this.definitions = definitionsOf(program, unshown);
    this.procedureNames = new Set(this.definitions.keys());
    const callees = new Map(Array.from(this.definitions, ([name, { sugar }]) => [name, sugar]));
    this.program = restoreCalls(program, callees, this.file.dialect);
    this.unshown = new Set(unshown);
    this.allowsAssertions = allowsAssertions(this.program);
    this.model = modelDeclarationIn(this.written);
    this.hasSections = this.written.some((node) =>
      isDefinition(node)
        ? node.consequent.length > 0
        : this.file.block && !node.origin?.groups && declaredBy(node).length > 0,
    );
  }

  restore(): readonly Statement[] {
    const { program, file, written } = this;
    const { globals, outside, main } = this.restoreMain();
    const atTop = namesDeclaredAtTop([...written.filter(hasSignature), ...globals, ...outside], file);
    const uses = nameUsesOf(
      program.body,
      (program.procedures ?? []).map(({ body }) => body),
    );
    const procedures = (program.procedures ?? []).map((each) => this.restoreProcedure(each, atTop, uses));
    const others = [...written.flatMap((node) => this.prototype(node)), ...(main ? [main] : [])];
    return [...globals, ...interleaved(outside, procedures, others, written)];
  }

  /** The new declarations of globals, the statements outside any procedure, and the `main`. */
  private restoreMain(): { globals: readonly Statement[]; outside: readonly Statement[]; main?: Statement } {
    const { program, main, shared, unshown } = this;
    const written = mainStatementsIn(this.written).toSorted((a, b) => originOf(a).start - originOf(b).start);
    const file = { ...this.file, written };
    const [used, declared] = [variablesOf(program), declaredNames(program)];
    // A new `main` takes in all that the file declared.
    const hasNewMain = main !== undefined && sourceStartOf(main) === undefined;
    const wasAtTop = namesDeclaredAtTop(hasNewMain ? [] : this.written, file);
    const declarations = new Declarations(file, this.model);
    const needed = this.globalsToDeclare();
    const moved = new Set(
      [...shared].filter(
        (name) => unshown.has(name) || (!wasAtTop.has(name) && (needed.has(name) || declared.has(name))),
      ),
    );
    const outer = new Set(main && !hasNewMain ? this.written.map((node) => originOf(node).id) : []);
    const section = new Set(main?.consequent.map((node) => originOf(node).id));
    const isOuter = (node: Statement): boolean => isDeclarationIn(outer, node);
    const scope: Scope = {
      kind: main ? "main" : "program",
      body: program.body,
      file,
      declarations,
      allowsAssertions: this.allowsAssertions,
      isWanted: (name) => !moved.has(name) && (used.has(name) || (file.results?.has(name) ?? true)),
      isOwn: (name) => !shared.has(name) || (wasAtTop.has(name) && !main),
      arrange: (body) => hoisted(body, (node) => isOuter(node) || isDeclarationIn(section, node)),
    };
    const body = restoreScope(scope, (restored) => {
      const stillDeclared = declaredIn(restored);
      const mistaken = mistakenForProcedures(program.body, undefined, this.procedureNames);
      return [
        ...[...unshown].filter((name) => used.has(name) || stillDeclared.has(name)),
        ...mistaken.filter((name) => !stillDeclared.has(name) && !file.parameters?.all.includes(name)),
      ];
    });
    const globals = new Declarations({ ...file, block: undefined }, this.model).withAdded([], [...moved]);
    if (main === undefined) return { globals, outside: body };
    return {
      globals,
      outside: body.filter(isOuter),
      main: this.filled(
        main,
        body.filter((node) => !isOuter(node)),
      ),
    };
  }

  /** The globals of the procedures in which an undeclared name is local. */
  private globalsToDeclare(): Set<string> {
    const { settings } = this.file.dialect;
    return new Set(
      this.program.procedures?.flatMap((procedure) =>
        hasGlobalNames((this.definitions.get(procedure.name) as WrittenProcedure).sugar, settings)
          ? mistakenForProcedures(procedure.body, procedure.name, this.procedureNames).filter(
              (name) => globalsAmong([name], procedure).length > 0,
            )
          : globalsAmong(variablesUsedIn(procedure.body), procedure),
      ),
    );
  }

  private restoreProcedure(procedure: Procedure, atTop: ReadonlySet<string>, uses: NameUses): Statement {
    const { name: owner, parameters, results, body, origin } = procedure;
    const node = this.definitions.get(owner) as WrittenProcedure;
    const { settings } = this.file.dialect;
    const file: ProgramOrigin = {
      ...this.file,
      written: statementsOf(node),
      wrapper: undefined,
      block: undefined,
      parameters: { all: [...parameters, ...results], results },
      types: origin?.types,
    };
    const [locals, used] = [new Set(procedure.locals), new Set(usedLocalsOf(procedure))];
    const section = new Set(node.consequent.map((inner) => originOf(inner).id));
    const scope: Scope = {
      kind: "procedure",
      body,
      file,
      declarations: new Declarations(file, this.model),
      allowsAssertions: this.allowsAssertions,
      isWanted: (name) => used.has(name) || (locals.has(name) && this.file.results === undefined),
      isOwn: (name) => locals.has(name),
      arrange: (restored) => hoisted(restored, (inner) => isDeclarationIn(section, inner)),
    };
    const restored = restoreScope(scope, (statements) => {
      const declared = declaredIn(statements);
      const undeclared = [...used].filter((name) => !declared.has(name));
      const wasFormal = origin?.written ? formalNamesOf(origin.written as WrittenProcedure) : [];
      const doubtful = doubtfulLocalsOf(node.sugar, body, undeclared, uses, settings);
      const mistaken = mistakenForProcedures(body, owner, this.procedureNames);
      const needsDeclaration = (name: string): boolean =>
        hasGlobalNames(node.sugar, settings) ||
        atTop.has(name) ||
        (doubtful.has(name) && !origin?.doubtfulLocals?.includes(name)) ||
        mistaken.includes(name) ||
        (this.model !== undefined && wasFormal.includes(name));
      const untyped = [...new Set([...used, ...declared])].filter((name) =>
        this.unshown.has(keyIn(owner, name)),
      );
      return [...undeclared.filter(needsDeclaration), ...untyped];
    });
    return this.filled(node, restored);
  }

  /** A procedure with these statements. The declarations that stood before its `begin` go there again. */
  private filled(node: WrittenProcedure, statements: readonly Statement[]): Statement {
    const section = new Set(node.consequent.map((inner) => originOf(inner).id));
    // A head with no keyword is known by the bracket right after it.
    const mayHaveSection = node.sugar.signature.keyword !== "" && node.origin?.bodies?.[1].style === "begin";
    const takesNew = section.size > 0 || (this.hasSections && mayHaveSection);
    const isInSection = (inner: Statement): boolean =>
      isDeclarationIn(section, inner) ||
      (takesNew && sugarOf(inner)?.kind === "declaration" && originOf(inner).id < 0);
    const filled: WrittenProcedure = {
      ...node,
      consequent: statements.filter(isInSection),
      alternate: statements.filter((inner) => !isInSection(inner)),
    };
    return filled;
  }

  /** A prototype stays while its procedure does, and follows its signature. */
  private prototype(node: Statement): Statement[] {
    const sugar = sugarOf(node);
    const definition = sugar?.kind === "prototype" ? this.definitions.get(sugar.signature.name) : undefined;
    if (sugar?.kind !== "prototype" || definition === undefined) return [];
    const is = definition.sugar.signature;
    const fits =
      formalsOf(sugar.signature).length === 0 || formalsOf(sugar.signature).length === formalsOf(is).length;
    return [fits ? node : withSugar(node, { ...sugar, signature: is })];
  }
}

const isDeclarationIn = (ids: ReadonlySet<number>, node: Statement): boolean =>
  sugarOf(node)?.kind === "declaration" && ids.has(originOf(node).id);

/** The file's first declaration, or else one that is typed like its first typed parameter. */
function modelDeclarationIn(written: readonly Statement[]): Statement | undefined {
  let model: Statement | undefined;
  forEachStatement(written, (node) => {
    if (declaredBy(node).length > 0 && !isLocalDeclaration(node)) model ??= node;
  });
  const formals = written.filter(isDefinition).flatMap(({ sugar }) => formalsOf(sugar.signature));
  const typed = formals.find(({ type }) => type?.kind === "number");
  if (model !== undefined || typed === undefined) return model;
  const { name, prefix, annotation, type } = typed;
  const items = [{ name, start: -1, nameEnd: -1, end: -1, type, dimension: "", annotation }];
  const declaration = {
    kind: "declaration",
    word: prefix || "var",
    items,
    comma: ", ",
    typesEach: true,
  } as const;
  return withSugar<Statement>({ type: "Skip", origin: UNPLACED }, declaration);
}
