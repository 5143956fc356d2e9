import type { Assign, Read, Statement } from "../ast.js";
import { isCompound } from "../compound.js";
import type { ProgramOrigin } from "../origin.js";
import { originOf } from "../origin.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import { type Declaration, type Declarator, declaredBy, sugarOf, withSugar } from "./forms.js";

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

  constructor(private readonly file: ProgramOrigin) {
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

  /** Declares more names at the top of the program. */
  withAdded(body: readonly Statement[], names: readonly string[]): readonly Statement[] {
    const items = names.map((name) => ({ name, start: -1, nameEnd: -1, end: -1 }));
    const first = body[0] && declarationOf(body[0]);
    const { wrapper, block } = this.file;
    const isOutermost = (node: Statement): boolean =>
      (node.origin?.groups ?? []).every((group) => group === wrapper || group === block);
    if (first && isOutermost(body[0]) && first.items.every(({ init }) => !init)) {
      return body.with(0, withSugar(body[0], { ...first, items: [...first.items, ...items] }));
    }
    const model = this.model as Statement;
    const sugar = sugarOf(model);
    const like = declarationOf(model) ?? {
      word: (sugar?.kind === "for" && sugar.declarationWord) || "var",
      comma: ", ",
      type: "",
      typesEach: false,
    };
    const groups = block && model.origin?.groups?.includes(block) ? [block] : undefined;
    const origin = { id: -1, start: -1, end: -1, type: undefined, groups };
    return [withSugar<Statement>({ type: "Skip", origin }, { ...like, kind: "declaration", items }), ...body];
  }
}
