import type { ComponentChildren, JSX } from "preact";
import type { TextTable } from "../views.js";
import { columnFor, FittedTable } from "./fitted-table.js";

/** The first cell of each row is its heading. */
export function TableOfTexts({ id, header, rows }: TextTable & { id: string }): JSX.Element {
  // A name may wrap, so only its longest word counts.
  const columns = header.map((name, at) => ({
    ...columnFor("", [...name.split(" "), ...rows.map((row) => row[at])]),
    name,
  }));
  return (
    <FittedTable id={id} columns={columns}>
      <tbody class="texts">
        {rows.map(([heading, ...texts], row) => (
          <tr key={row}>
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
