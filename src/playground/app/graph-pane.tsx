import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { ifReady, type Views } from "../views.js";
import { mayShowFacts, showsFactsNow, topicShownBy } from "../work.js";
import { Legend } from "./legend.js";
import type { PaneProps } from "./pane.js";
import { DimmedIfStale } from "./stale.js";
import { Await, Dropdown, Toggle } from "./widgets.js";
import { Zoomable } from "./zoom.js";

const SHAPES = new Set(["svg", "g", "path", "polygon", "polyline", "ellipse", "text"]);
const ATTRIBUTES =
  /^(?:viewBox|transform|class|d|points|[cr]?[xy]|fill|stroke|stroke-width|stroke-dasharray|text-anchor|font-family|font-size)$/;

/** A copy with nothing but shapes and text, since the worker that drew it also runs the reader's code. */
function shapesOf(node: Node): Node[] {
  if (node.nodeType === Node.TEXT_NODE) return [document.createTextNode(node.textContent ?? "")];
  if (!(node instanceof SVGElement) || !SHAPES.has(node.localName)) return [];
  const copy = document.createElementNS("http://www.w3.org/2000/svg", node.localName);
  for (const { name, value } of node.attributes)
    if (ATTRIBUTES.test(name) && !value.includes("url")) copy.setAttribute(name, value);
  if (/^f?b\d+$/.test(node.id)) copy.setAttribute("data-block", node.id.replace(/\D/g, ""));
  copy.append(...[...node.childNodes].flatMap(shapesOf));
  return [copy];
}

function Picture({ svg, description, pane }: Views["graph"] & { pane: PaneProps }): JSX.Element {
  const parent = useRef<HTMLDivElement>(null);
  const isUnderPointer = useRef(false);
  const marks = ifReady(pane.shown.source)?.marks;
  const hasTable = showsFactsNow(pane.work) || topicShownBy(pane.work) !== null;

  useLayoutEffect(() => {
    const original = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    parent.current?.replaceChildren(...shapesOf(original));
    const { width = 1, height = 1 } = parent.current?.querySelector("svg")?.viewBox.baseVal ?? {};
    parent.current?.style.setProperty("--width", `${width}`);
    parent.current?.style.setProperty("--height", `${height}`);
    // Of a picture that is wider than the pane, the column of its blocks comes first.
    const first = parent.current?.querySelector('[data-fit="legible"] .node');
    if (first) centreSideways(first);
  }, [svg]);

  useLayoutEffect(() => {
    const dead = new Set(marks?.filter(({ isDead }) => isDead).map(({ block }) => block));
    for (const node of parent.current?.querySelectorAll<SVGElement>("[data-block]") ?? []) {
      const block = Number(node.dataset.block);
      node.classList.toggle("dead", dead.has(block));
      node.classList.toggle("current", block === pane.highlighted);
    }
    // A block may be in the picture twice: in the graph, and in the dominator tree.
    const current = parent.current?.querySelector(".current");
    if (current && !isUnderPointer.current) reveal(current);
  }, [svg, marks, pane.highlighted]);

  const follow = ({ target }: Event): void => {
    isUnderPointer.current = true;
    const node = (target as Element).closest<SVGElement>("[data-block]");
    pane.highlight(node ? Number(node.dataset.block) : undefined);
  };
  const leave = (): void => {
    isUnderPointer.current = false;
  };
  return (
    <div
      class="picture"
      data-topic={topicShownBy(pane.work)}
      role="img"
      aria-label={hasTable ? `${description}. The Solve tab has the same facts as a table.` : description}
      ref={parent}
      onPointerMove={follow}
      onPointerDown={follow}
      onPointerLeave={leave}
    />
  );
}

/** Scrolls the picture and not the page, which would move the statement from under the pointer. */
function reveal(node: Element): void {
  const scroller = node.closest(".scroller") as Element;
  const [inner, outer] = [node.getBoundingClientRect(), scroller.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    scroller.scrollBy(0, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
  if (inner.right < outer.left || inner.left > outer.right) centreSideways(node);
}

function centreSideways(node: Element): void {
  const scroller = node.closest(".scroller") as Element;
  const [inner, outer] = [node.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy((inner.left + inner.right - outer.left - outer.right) / 2, 0);
}

function AnalysisDropdown({ work, shown, change }: PaneProps): JSX.Element {
  const names = new Set([...(ifReady(shown.menu)?.analyses ?? []), work.analysis]);
  return (
    <Dropdown
      label="Analysis"
      value={work.analysis}
      options={Array.from(names, (name) => [name, name])}
      isDisabled={topicShownBy(work) !== null}
      onChange={(analysis) => change({ analysis, chainStep: null })}
    />
  );
}

export function GraphPane(pane: PaneProps): JSX.Element {
  return (
    <section class="pane" id="graph" aria-labelledby="graph-title">
      <div class="bar">
        <h2 id="graph-title">Graph</h2>
        <AnalysisDropdown {...pane} />
        <Toggle
          label="Facts"
          isOn={showsFactsNow(pane.work)}
          isDisabled={!mayShowFacts(pane.work)}
          onChange={(showsFacts) => pane.change({ showsFacts })}
        />
      </div>
      <DimmedIfStale shown={pane.shown}>
        <Zoomable label="The picture of the graph">
          <Await view={pane.shown.graph}>{(graph) => <Picture {...graph} pane={pane} />}</Await>
        </Zoomable>
        <Legend {...pane} />
      </DimmedIfStale>
    </section>
  );
}
