export interface PageData {
  /** For each block, four indices into `sets`: live before and after, then strongly live. */
  readonly blocks: readonly (readonly number[])[];
  readonly sets: readonly string[];
}

/** The page's script. Its source text is embedded in the page, so it may refer to nothing outside itself. */
export function runPage({ blocks, sets }: PageData): void {
  const all = (selector: string): HTMLElement[] => Array.from(document.querySelectorAll(selector));
  const [panel] = all("#facts");
  const [picture] = all(".picture");
  const statements = all("#source [tabindex]");
  let current = -1;

  function element(tag: string, text: string): HTMLElement {
    return Object.assign(document.createElement(tag), { textContent: text });
  }

  function select(index: number, isFromPicture: boolean): void {
    if (index === current) return;
    current = index;
    for (const old of all(".current")) old.classList.remove("current");
    const parts = all(`[data-block="${index}"]`);
    const node = document.getElementById(`b${index}`);
    for (const part of [...parts, node]) part?.classList.add("current");

    const list = document.createElement("dl");
    const text = parts.map((part) => part.textContent).join(" ");
    const terms = ["Live before", "Live after", "Strongly live before", "Strongly live after"];
    const rows = [
      [`Block ${statements[index].dataset.label}`, text],
      ...terms.map((term, at) => [term, sets[blocks[index][at]]]),
    ];
    for (const [term, value] of rows) {
      list.appendChild(document.createElement("div")).append(element("dt", term), element("dd", value));
    }
    panel.replaceChildren(list);
    if (node && !isFromPicture) reveal(node);
  }

  /** Scrolls the picture and not the page, which would move the statement from under the pointer. */
  function reveal(node: Element): void {
    const [inner, outer] = [node.getBoundingClientRect(), picture.getBoundingClientRect()];
    if (
      inner.top >= outer.top &&
      inner.bottom <= outer.bottom &&
      inner.left >= outer.left &&
      inner.right <= outer.right
    )
      return;
    picture.scrollBy(
      (inner.left + inner.right - outer.left - outer.right) / 2,
      (inner.top + inner.bottom - outer.top - outer.bottom) / 2,
    );
  }

  function follow({ target }: Event): void {
    const statement = (target as Element).closest<HTMLElement>("[data-block]");
    const node = (target as Element).closest('.node[id^="b"]');
    if (statement) select(Number(statement.dataset.block), false);
    else if (node) select(Number(node.id.slice(1)), true);
  }

  for (const node of all("del[tabindex]")) {
    document.getElementById(`b${node.dataset.block}`)?.classList.add("dead");
  }
  // Not `mouseover`: it also fires when the keyboard scrolls the page under a resting pointer.
  for (const type of ["pointermove", "pointerdown", "focusin"]) document.body.addEventListener(type, follow);
  document.addEventListener("keydown", (event) => {
    const from = Number((event.target as HTMLElement).dataset?.block);
    const moves: Record<string, number> = {
      ArrowDown: from + 1,
      ArrowUp: from - 1,
      Home: 0,
      End: statements.length - 1,
    };
    if (Number.isNaN(from) || !(moves[event.key] in statements)) return;
    event.preventDefault();
    statements[moves[event.key]].focus();
  });
}
