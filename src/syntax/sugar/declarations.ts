import type { Assign, Read, Statement } from "../ast.js";
import { isCompound } from "../compound.js";
import { inKeywordCase } from "../dialect.js";
import { originOf, type ProgramOrigin, UNPLACED, type VariableType } from "../origin.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import {
  type Declaration,
  type Declarator,
  declaredBy,
  isContractClause,
  sugarOf,
  withSugar,
} from "./forms.js";

// Puts declarations back among the statements that the passes have left.

const declarationOf = (node: Statement): Declaration | undefined => {
  const sugar = sugarOf(node);
  return sugar?.kind === "declaration" ? sugar : undefined;
};

export class Declarations {
  /** The declarations in each body, by the id of its owner and then by its index. The top level's owner is -1. */
  private readonly byOwner = new Map<number, Statement[][]>();
  /** The first statement that declares a name. A new declaration is written like it. */
  private model: Statement | undefined;

  /** `fallback` is a declaration from elsewhere in the file, for a scope that has none. */
  constructor(
    private readonly file: ProgramOrigin,
    private readonly fallback?: Statement,
  ) {
    const declarationsIn = (body: readonly Statement[]): Statement[] => body.filter(declarationOf);
    this.byOwner.set(-1, [declarationsIn(file.written ?? [])]);
    forEachStatement(file.written ?? [], (node) => {
      if (declaredBy(node).length > 0) this.model ??= node;
      if (isCompound(node)) this.byOwner.set(originOf(node).id, bodiesOf(node).map(declarationsIn));
    });
  }

  get exist(): boolean {
    return this.model !== undefined;
  }

  /**
   * `body` with the declarations that stood in it. Each keeps the names for which `stays` holds, and takes
   * back the initializers that still follow it.
   */
  restoredIn(
    body: readonly Statement[],
    owner: Statement | undefined,
    arm: number,
    stays: (name: string) => boolean,
  ): readonly Statement[] {
    const declarations =
      owner && !owner.origin ? [] : (this.byOwner.get(owner?.origin?.id ?? -1)?.[arm] ?? []);
    if (declarations.length === 0) return body;
    const result: Statement[] = [];
    let next = 0;
    for (const written of declarations) {
      const origin = originOf(written);
      for (let at = next; at < body.length && (body[at].origin?.start ?? -1) < origin.start; at++) {
        // A statement that a pass made is held back, so that it comes after the declaration if it can.
        if ((body[at].origin?.start ?? -1) >= 0) while (next <= at) result.push(body[next++]);
      }
      const declaration = declarationOf(written) as Declaration;
      const items: Declarator[] = [];
      let hasGap = false;
      for (const item of declaration.items) {
        const node = body[next] as Assign | Read | undefined;
        const isInit = item.init !== undefined && node?.origin?.id === item.init.origin?.id;
        hasGap ||=
          isInit &&
          !(
            stays(item.name) &&
            node?.type === item.init.type &&
            node.target === item.name &&
            node.label === undefined
          );
        if (stays(item.name))
          items.push({ ...item, init: isInit && !hasGap ? (body[next++] as Assign | Read) : undefined });
      }
      if (items.length > 0) result.push(withSugar(written, { ...declaration, items }));
    }
    return result.concat(body.slice(next));
  }

  /** Declares more names at the top of the program, with the types that its origin gives them. */
  withAdded(body: readonly Statement[], names: readonly string[]): readonly Statement[] {
    const { types, block } = this.file;
    const clauses = body.filter(isContractClause);
    const typed = names.flatMap((name) => {
      const type = types?.get(name);
      return type ? [this.declarationOfTyped(name, type)] : [];
    });
    const numbers = names.filter((name) => !types?.has(name));
    const rest = body.slice(clauses.length);
    const isInBlock = block && (/^is$/i.test(block.opener) || this.model?.origin?.groups?.includes(block));
    const origin = { ...UNPLACED, groups: isInBlock ? [block] : undefined };
    const statementOf = (sugar: Declaration): Statement =>
      withSugar<Statement>({ type: "Skip", origin }, sugar);
    const joined = numbers.length === 0 ? rest : this.joinedToFirst(rest, numbers);
    const added = joined ? typed : [this.declarationOfNumbers(numbers), ...typed];
    return [...clauses, ...added.map(statementOf), ...(joined ?? rest)];
  }

  /** `body` with the numbers added to its first statement, if that can declare them. */
  private joinedToFirst(
    body: readonly Statement[],
    names: readonly string[],
  ): readonly Statement[] | undefined {
    const first = body[0] && declarationOf(body[0]);
    const { wrapper, block } = this.file;
    const isOutermost = (body[0]?.origin?.groups ?? []).every(
      (group) => group === wrapper || group === block,
    );
    if (!first || !isOutermost || !endsWithNumber(first) || first.items.some(({ init }) => init))
      return undefined;
    const items = [...first.items, ...this.declarationOfNumbers(names, first).items];
    return body.with(0, withSugar(body[0], { ...first, items }));
  }

  private declarationOfNumbers(names: readonly string[], like = this.likeModel()): Declaration {
    const { annotation, type } = like.items[like.items.length - 1];
    return { ...like, items: names.map((name) => ({ ...newItem(name), annotation, type })) };
  }

  /** A declaration of a number in the file's style. */
  private likeModel(): Declaration {
    const model = this.model ?? this.fallback;
    const sugar = model && sugarOf(model);
    if (sugar?.kind === "declaration" && endsWithNumber(sugar)) return sugar;
    const word =
      (sugar?.kind === "for" ? sugar.declarationWord : sugar?.kind === "declaration" && sugar.word) || "var";
    const items = [newItem("")];
    return {
      kind: "declaration",
      word: NUMBER_WORD.exec(word)?.[0] ?? "int",
      items,
      comma: ", ",
      typesEach: false,
    };
  }

  private declarationOfTyped(name: string, type: VariableType): Declaration {
    const like = this.likeModel();
    const word = (text: string): string => inKeywordCase(this.file.dialect, text);
    const usesVar = (this.model ?? this.fallback) !== undefined && /^var$/i.test(like.word);
    const item = { ...newItem(name), type };
    if (type.kind === "array") {
      const items = [{ ...item, dimension: `[${type.size ?? ""}]` }];
      return { ...like, word: word(usesVar ? "array" : "int"), items };
    }
    const colon = /^\s*:\s*/.exec(like.items[like.items.length - 1].annotation)?.[0] ?? ": ";
    return usesVar
      ? { ...like, items: [{ ...item, annotation: `${colon}bool` }] }
      : { ...like, word: word("bool"), items: [item] };
  }
}

const NUMBER_WORD = /^(?:integer|int|nat|var)/i;

const newItem = (name: string): Declarator => ({
  name,
  start: -1,
  nameEnd: -1,
  end: -1,
  type: undefined,
  dimension: "",
  annotation: "",
});

/** Whether one more name, written like the last but with no `[5]`, would be a number. */
function endsWithNumber({ word, items }: Declaration): boolean {
  return NUMBER_WORD.test(word) && !/bool|\[/i.test(word + items[items.length - 1].annotation);
}
