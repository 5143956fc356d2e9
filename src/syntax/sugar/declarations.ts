import type { Assign, Read, Statement } from "../ast.js";
import type { ProgramOrigin, StatementOrigin } from "../origin.js";
import { bodiesOf, forEachStatement } from "../walk.js";
import { type Declaration, type Declared, declaredBy, sugarOf, withSugar } from "./forms.js";

// Puts declarations back among the statements that the passes have left.

const declarationOf = (node: Statement): Declaration | undefined => {
  const sugar = sugarOf(node);
  return sugar?.kind === "declaration" ? sugar : undefined;
};

const placeOf = (owner: Statement | undefined, arm: number): number => 2 * (owner?.origin?.id ?? -1) + arm;

export class Declarations {
  private readonly byPlace = new Map<number, Statement[]>();
  /** The first one, which a new one is written like. */
  private model: Statement | undefined;

  constructor(private readonly file: ProgramOrigin) {
    const note = (body: readonly Statement[], place: number): void =>
      void this.byPlace.set(place, body.filter(declarationOf));
    note(file.written ?? [], placeOf(undefined, 0));
    forEachStatement(file.written ?? [], (node) => {
      if (declaredBy(node).length > 0) this.model ??= node;
      for (const [arm, body] of bodiesOf(node).entries()) note(body, placeOf(node, arm));
    });
  }

  get exist(): boolean {
    return this.model !== undefined;
  }

  /** `body` with those that stood in it, each with the names that `stays` holds for and the initializers that follow it. */
  restoredIn(
    body: readonly Statement[],
    owner: Statement | undefined,
    arm: number,
    stays: (name: string) => boolean,
  ): readonly Statement[] {
    const waiting = owner && !owner.origin ? [] : (this.byPlace.get(placeOf(owner, arm)) ?? []);
    if (waiting.length === 0) return body;
    const result: Statement[] = [];
    let next = 0;
    for (const written of waiting) {
      const origin = written.origin as StatementOrigin;
      for (let at = next; at < body.length && (body[at].origin?.start ?? -1) < origin.start; at++) {
        // A new statement waits, so that it comes after the declaration if it can.
        if ((body[at].origin?.start ?? -1) >= 0) while (next <= at) result.push(body[next++]);
      }
      const declaration = declarationOf(written) as Declaration;
      const items: Declared[] = [];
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
  added(body: readonly Statement[], names: readonly string[]): readonly Statement[] {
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
      word: (sugar?.kind === "for" && sugar.declarer) || "var",
      comma: ", ",
      type: "",
      typesEach: false,
    };
    const groups = model.origin?.groups?.includes(block as never)
      ? [block as NonNullable<typeof block>]
      : undefined;
    const origin = { id: -1, start: -1, end: -1, type: undefined, groups };
    return [withSugar<Statement>({ type: "Skip", origin }, { ...like, kind: "declaration", items }), ...body];
  }
}
