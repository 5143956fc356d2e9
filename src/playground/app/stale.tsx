import type { ComponentChildren, JSX } from "preact";
import { ifReady, type ReceivedViews } from "../views.js";

/** Dims a pane's content, and says why, while it is of the last program without a syntax error. */
export function DimmedIfStale({
  shown,
  children,
}: {
  shown: ReceivedViews;
  children: ComponentChildren;
}): JSX.Element {
  const isStale = ifReady(shown.syntax)?.problem !== undefined && ifReady(shown.source) !== undefined;
  return (
    <div class={isStale ? "panel stale" : "panel"}>
      {children}
      {/* Below the content, which so stays in place while the reader types. */}
      {isStale && <p class="stale-note">Out of date: this is from before the syntax error.</p>}
    </div>
  );
}
