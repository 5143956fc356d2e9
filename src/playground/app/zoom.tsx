import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";

/**
 * A fit follows the size of the pane and of the picture. "legible" is that of the width, unless the text would be
 * too small. With "none", the scale that the reader chose holds.
 */
type Fit = "legible" | "width" | "whole" | "none";

interface Point {
  readonly x: number;
  readonly y: number;
}

const STEP = 1.25;
const [LEAST_SCALE, MOST_SCALE] = [0.05, 4];
/** The pixels of a wheel's turn that double the scale. */
const WHEEL_DOUBLING = 300;

const distanceOf = ([one, other]: TouchList): number =>
  Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
const middleOf = ([one, other]: TouchList): Point => ({
  x: (one.clientX + other.clientX) / 2,
  y: (one.clientY + other.clientY) / 2,
});

/**
 * A viewport for the `svg` within it, with buttons to zoom and to fit. The style sheet sizes the picture from
 * `data-fit` and `--scale`. Panning is the browser's own scrolling, which keys and fingers already work.
 */
export function Zoomable(props: { label: string; children: ComponentChildren }): JSX.Element {
  const viewport = useRef<HTMLElement>(null);
  const pinchDistance = useRef(0);
  const [fit, setFit] = useState<Fit>("legible");

  /** Keeps `fixed`, or else the middle of the viewport, over the same place in the picture. */
  function zoomBy(factor: number, fixed?: Point): void {
    const element = viewport.current;
    const picture = element?.querySelector("svg");
    if (!element || !picture) return;
    const [frame, before] = [element, picture].map((each) => each.getBoundingClientRect());
    const { x, y } = fixed ?? { x: frame.left + frame.width / 2, y: frame.top + frame.height / 2 };
    const scale = (factor * before.width) / picture.viewBox.baseVal.width;
    // Set at once, and not by rendering, since the scrolling below needs the new size.
    element.style.setProperty("--scale", `${Math.min(MOST_SCALE, Math.max(LEAST_SCALE, scale))}`);
    element.dataset.fit = "none";
    setFit("none");
    const after = picture.getBoundingClientRect();
    const growth = after.width / before.width;
    element.scrollBy(after.left + (x - before.left) * growth - x, after.top + (y - before.top) * growth - y);
  }

  function press(event: KeyboardEvent): void {
    // With these, the same keys zoom the whole page.
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === "+" || event.key === "=") zoomBy(STEP);
    else if (event.key === "-") zoomBy(1 / STEP);
    else if (event.key === "0") setFit("width");
  }
  /** A pinch on a touchpad arrives as the wheel with Ctrl. */
  function turnWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(2 ** (-event.deltaY / WHEEL_DOUBLING), { x: event.clientX, y: event.clientY });
  }
  function pinch(event: TouchEvent): void {
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const distance = distanceOf(event.touches);
    if (event.type === "touchmove") zoomBy(distance / pinchDistance.current, middleOf(event.touches));
    pinchDistance.current = distance;
  }
  function drag({ pointerType, buttons, movementX, movementY, target }: PointerEvent): void {
    // The viewport itself is the target over its scroll bars.
    if (pointerType === "mouse" && buttons === 1 && target !== viewport.current)
      viewport.current?.scrollBy(-movementX, -movementY);
  }

  return (
    <>
      <section
        class="scroller viewport"
        ref={viewport}
        aria-label={props.label}
        aria-keyshortcuts="Plus - 0"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll and zoom only what has the focus
        tabIndex={0}
        data-fit={fit}
        onKeyDown={press}
        onWheel={turnWheel}
        onTouchStart={pinch}
        onTouchMove={pinch}
        onPointerMove={drag}
      >
        {props.children}
      </section>
      <div class="controls footer zoom">
        <button type="button" aria-label="Zoom out" onClick={() => zoomBy(1 / STEP)}>
          −
        </button>
        <button type="button" aria-label="Zoom in" onClick={() => zoomBy(STEP)}>
          +
        </button>
        <button type="button" aria-pressed={fit === "width"} onClick={() => setFit("width")}>
          Fit width
        </button>
        <button type="button" aria-pressed={fit === "whole"} onClick={() => setFit("whole")}>
          Fit all
        </button>
      </div>
    </>
  );
}
