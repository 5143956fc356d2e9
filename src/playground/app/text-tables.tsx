import type { ComponentChildren, JSX } from "preact";
import type { TextTable } from "../views.js";
import { columnFor, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { linkedTo } from "./widgets.js";

/** The first cell of each row is its heading. Given the `pane`, a row lights up with the block that it is about. */
export function TableOfTexts({
  id,
  header,
  rows,
  blocks,
  pane,
}: TextTable & { id: string; pane?: PaneProps }): JSX.Element {
  const columns = header.map((name, at) =>
    columnFor(
      name,
      rows.map((row) => row[at]),
    ),
  );
  return (
    <FittedTable id={id} columns={columns}>
      <tbody class="texts">
        {rows.map(([heading, ...texts], row) => (
          <tr key={row} {...(pane && linkedTo(pane, blocks?.[row]))}>
            <th scope="row">{heading}</th>
            {texts.map((text, at) => (
              <td key={at} data-column={header[at + 1]}>
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </FittedTable>
  );
}

/** A program without procedures has no rows. */
export function Summaries(table: TextTable): ComponentChildren {
  if (table.rows.length === 0) return null;
  return (
    <>
      <h3>Summaries: what a call does with the globals</h3>
      <TableOfTexts id="summaries" {...table} />
    </>
  );
}
