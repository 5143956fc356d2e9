import type { ComponentChildren } from "preact";
import type { SummaryRows } from "../views.js";
import { columnFor, FittedTable } from "./fitted-table.js";

export function Summaries({ header, rows }: SummaryRows): ComponentChildren {
  if (rows.length === 0) return null;
  return (
    <>
      <h3>Summaries: what a call does with the globals</h3>
      <FittedTable
        id="summaries"
        columns={header.map((name, at) =>
          columnFor(
            name,
            rows.map((row) => row[at]),
          ),
        )}
      >
        <tbody>
          {rows.map(([signature, ...sets]) => (
            <tr key={signature}>
              <th scope="row">{signature}</th>
              {sets.map((set, at) => (
                <td key={at} data-column={header[at + 1]}>
                  {set}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </FittedTable>
    </>
  );
}
