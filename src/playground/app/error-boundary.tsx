import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary } from "preact/hooks";

/** Keeps an error in rendering one reply from breaking the whole page. */
export function ErrorBoundary({
  shown,
  children,
}: {
  shown: unknown;
  children: ComponentChildren;
}): ComponentChildren {
  const [error, reset] = useErrorBoundary();
  useEffect(reset, [shown]);
  return error ? <p class="failure">This cannot be shown.</p> : children;
}
