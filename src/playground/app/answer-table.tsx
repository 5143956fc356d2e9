import type { JSX } from "preact";
import type { GradedCell } from "../../grading/grade.js";
import { BLOCK_SIDES } from "../../report/solved.js";
import type { Views } from "../views.js";
import { answerKey } from "../work.js";
import { AnswerField } from "./answer-field.js";
import { MARKS } from "./feedback.js";
import { blockColumn, FittedTable } from "./fitted-table.js";
import type { PaneProps } from "./pane.js";
import { BlockRow, Groups } from "./widgets.js";

/** In characters. It is the same for every analysis, so that it hints at no answer. */
const FIELD_WIDTH = 22;

function MarkedField(props: {
  pane: PaneProps;
  cell: GradedCell;
  column: string;
  isChecked: boolean;
}): JSX.Element {
  const { pane, cell, isChecked } = props;
  const { analysis, answers } = pane.work;
  const key = answerKey(analysis, cell.side, `${cell.label}`);
  return (
    <td data-column={props.column} class={isChecked ? `answer ${cell.status}` : "answer"}>
      <AnswerField
        name={cell.name}
        value={answers[key] ?? ""}
        isInvalid={isChecked && cell.status !== "right"}
        onChange={(value) => pane.change({ answers: { ...answers, [key]: value } })}
      />
      <span role="img" aria-label={isChecked ? MARKS[cell.status].meaning : "not checked"}>
        {isChecked && MARKS[cell.status].sign}
      </span>
    </td>
  );
}

/** The table that the reader fills in. Once it is checked, each field has its mark. */
export function AnswerTable(props: {
  pane: PaneProps;
  view: Views["practice"];
  isChecked: boolean;
}): JSX.Element {
  const { pane, isChecked } = props;
  const { names, rows, groups, grade } = props.view;
  const cells = new Map(grade.cells.map((cell) => [`${cell.side} ${cell.label}`, cell]));
  const columns = [
    blockColumn(rows),
    ...BLOCK_SIDES.map((side) => ({ name: names[side], width: FIELD_WIDTH })),
  ];
  return (
    <FittedTable id="answers" columns={columns}>
      <Groups groups={groups} rows={rows} columns={columns.length}>
        {({ label, text }, index) => (
          <BlockRow key={label} {...{ pane, index, label, text }}>
            {BLOCK_SIDES.map((side) => (
              <MarkedField
                key={side}
                cell={cells.get(`${side} ${label}`) as GradedCell}
                column={names[side]}
                {...{ pane, isChecked }}
              />
            ))}
          </BlockRow>
        )}
      </Groups>
    </FittedTable>
  );
}
