import { byPosition, type Position, type Warning } from "../error.js";
import type { Expression, Statement } from "../syntax/ast.js";
import { build } from "../syntax/builders.js";
import { isCompound, keywordOf } from "../syntax/compound.js";
import type { Procedure } from "../syntax/extended-ast.js";
import { isExpression } from "../syntax/kinds.js";
import { locator } from "../syntax/locate.js";
import { showBlock } from "../syntax/show.js";
import { forEachExpressionIn } from "../syntax/walk.js";
import type { Claim, FullRemark, Reason } from "./pass.js";
import { placesIn } from "./places.js";
import { proceduresWithRemovedCalls } from "./removed-calls.js";
import type { Snapshot } from "./snapshot.js";

/** One pass's turn on one version of the program. */
export interface Turn {
  readonly pass: string;
  readonly number: number;
  readonly snapshot: Snapshot;
}

type Subject = Statement | Expression | Procedure;

/** Collects what the passes say, and words each claim so that it is true: of the source, or "after other changes". */
export class Remarks {
  /** A plugin may copy a statement or change what a variable holds. From then on, no claim is known of the source. */
  isChangedByPlugin = false;
  private readonly unworded: { turn: Turn; node: Subject; reason: Reason; removed?: string }[] = [];
  private readonly byKey = new Map<string, { remark: FullRemark; turn: number }>();
  private readonly calledLess = new WeakMap<Snapshot, ReadonlySet<string>>();
  private readonly warned = new Set<string>();
  private readonly locate: (offset: number | undefined) => Position | undefined;

  constructor(
    private readonly original: Snapshot,
    private readonly onWarning: ((warning: Warning) => void) | undefined,
  ) {
    this.locate = locator(original.program);
  }

  add(turn: Turn, node: Subject, reason: Reason): void {
    this.unworded.push({ turn, node, reason });
  }

  addRemoval(turn: Turn, node: Statement | Procedure, reason: Reason, isBrief: boolean): void {
    const removed =
      node.type === "Procedure"
        ? `the procedure ${node.name}`
        : quoted(this.original.versionOf(node) ?? node, isBrief);
    this.unworded.push({ turn, node, reason, removed });
  }

  warn({ origin }: Statement, message: string): void {
    const key = `${origin?.id} ${message}`;
    if (!this.warned.has(key)) this.onWarning?.({ message, ...this.locate(origin?.start) });
    this.warned.add(key);
  }

  /** Words the remarks of a turn. That walks trees, so it waits until the pass, which may be deep in one, has returned. */
  endTurn(): void {
    for (const { turn, node, reason, removed } of this.unworded.splice(0)) {
      const owner = node.type !== "Procedure" && isExpression(node) ? turn.snapshot.ownerOf(node) : node;
      const parts = new Set([reason].flat().map((part) => this.worded(part, owner, turn)));
      const text = [...parts].join(", and ");
      const message = removed === undefined ? text : `removed ${removed}: ${text}`;
      // A pass that only looks says the same in every round.
      const key = `${turn.pass} ${owner?.type === "Procedure" ? owner.name : owner?.origin?.id} ${message}`;
      if (this.byKey.has(key)) continue;
      const remark = { pass: turn.pass, message, ...this.locate(owner?.origin?.start) };
      this.byKey.set(key, {
        remark: removed === undefined ? remark : { ...remark, whyRemoved: text },
        turn: turn.number,
      });
    }
  }

  /** In the order of the turns, so that a cause comes before its effect. */
  all(): FullRemark[] {
    return [...this.byKey.values()]
      .sort((a, b) => a.turn - b.turn || byPosition(a.remark, b.remark))
      .map(({ remark }) => remark);
  }

  private worded(part: string | Claim, node: Statement | Procedure | undefined, turn: Turn): string {
    if (typeof part !== "object" || typeof part?.text !== "string") return String(part);
    return node && this.holdsInSource(part, node, turn)
      ? (part.textInSource ?? part.text)
      : `after other changes, ${part.text}`;
  }

  /**
   * Goes by the identity of the parts. The same text is not enough: a pass may have put `a` in place of `b` where,
   * in the source, `a` holds something else. A part that has been there all along has kept its variables live,
   * so the built-in passes have kept their values.
   */
  private holdsInSource(claim: Claim, node: Statement | Procedure, { snapshot }: Turn): boolean {
    if (this.isChangedByPlugin) return false;
    if (node.type === "Procedure") return claim.holdsInSource?.(build.skip()) ?? true;
    const written = this.original.versionOf(node);
    if (written === undefined || this.isCalledLess(written, snapshot)) return false;
    const missing = new Set(claim.about);
    forEachExpressionIn(written, (part) => missing.delete(part));
    return missing.size === 0 && (claim.holdsInSource?.(written) ?? true);
  }

  /** Whether a statement's procedure has lost calls since the source. */
  private isCalledLess(written: Statement, snapshot: Snapshot): boolean {
    const { procedure } = placesIn(this.original.cfg).graphOf(written);
    if (procedure === undefined) return false;
    if (!this.calledLess.has(snapshot))
      this.calledLess.set(snapshot, proceduresWithRemovedCalls(this.original, snapshot));
    return this.calledLess.get(snapshot)?.has(procedure.name) === true;
  }
}

/** A statement without its bodies, and if `isBrief` without its test. */
function quoted(node: Statement, isBrief: boolean): string {
  if (!isCompound(node)) return showBlock(node);
  if (isBrief) return keywordOf(node);
  const closing = node.type === "Repeat" ? ` … ${node.until ? "until" : "while"}` : "";
  return `${keywordOf(node)}${closing} ${showBlock(node)}`;
}
