import { showSet } from "../report/solved.js";
import { count, someOf } from "../wording.js";
import type { Unreadable } from "./answer.js";
import type { Grade, GradedCell } from "./grade.js";

/** The verdict, in a sentence or two. */
export function summaryOf({ verdict, right, total, firstMistake, cells, genAndKill }: Grade): string {
  const setCount = genAndKill && count(genAndKill.total, "gen or kill set", "gen and kill sets");
  const ofSets = genAndKill ? `, and ${genAndKill.right} of ${setCount}` : "";
  const tally = `${right} of ${count(total, "cell")} ${right === 1 ? "is" : "are"} right${ofSets}.`;
  const blanks = cells.filter(({ status }) => status === "missing").length;
  switch (verdict) {
    case "right":
      return `Right: all ${count(total, "cell")}${setCount ? `, and ${setCount}` : ""}.`;
    case "incomplete":
      return `${tally} No mistake so far, but ${count(blanks, "cell is", "cells are")} missing.`;
    case "wrong":
      return `${tally} The first mistake is in ${firstMistake}.`;
    case "unreadable":
      return `${tally} Part of the answer is unreadable.${firstMistake ? ` The first mistake in the rest is in ${firstMistake}.` : ""}`;
    case "not-least":
      return (
        `${tally} Your answer solves the equations, but it is not the least solution, which iteration from bottom reaches ` +
        "(with ∩, that has the largest sets). What differs only supports itself round a loop."
      );
  }
}

/** What is missing or extra in a cell, and why. */
export function findingsOf({ missing, extra }: GradedCell): string[] {
  return [
    ...missing.map(({ item, reason }) => `${item} is missing${reason && `: ${reason}`}`),
    ...extra.map(({ item, reason }) => `${item} is extra${reason && `: ${reason}`}`),
  ];
}

/** Gen and kill come first, as they do in a solution. */
export const allCellsOf = ({ cells, genAndKill }: Grade): GradedCell[] => [
  ...(genAndKill?.cells ?? []),
  ...cells,
];

export const showUnreadable = ({ line, column, message }: Unreadable): string =>
  line === undefined ? message : `line ${line}, column ${column}: ${message}`;

export function showGrade(grade: Grade): string {
  const { firstMistake, verdict, unreadable = [] } = grade;
  const cells = allCellsOf(grade);
  const having = (status: GradedCell["status"]): GradedCell[] =>
    cells.filter((cell) => cell.status === status);
  const section = (title: string, listed: readonly GradedCell[]): string[] =>
    listed.length === 0
      ? []
      : [
          "",
          title,
          ...listed.flatMap((cell) => [
            `  ${cell.name} = ${showSet(cell.given ?? [])}`,
            ...findingsOf(cell).map((line) => `    ${line}`),
          ]),
        ];
  const blanks = having("missing").map(({ name }) => name);
  const lines = [
    summaryOf(grade),
    ...(unreadable.length > 0
      ? ["", "Unreadable:", ...unreadable.map((each) => `  ${showUnreadable(each)}`)]
      : []),
    ...section(
      "The first mistake:",
      having("wrong").filter(({ name }) => name === firstMistake),
    ),
    ...section(
      "Other mistakes:",
      having("wrong").filter(({ name }) => name !== firstMistake),
    ),
    ...section(
      verdict === "not-least" ? "Where it differs:" : "These only follow from a mistake elsewhere:",
      having("follows"),
    ),
    ...(blanks.length > 0 ? ["", `Missing: ${someOf(blanks, 200)}`] : []),
  ];
  return `${lines.join("\n")}\n`;
}

/** In JSON, the items that the student wrote have no spaces. */
export function gradeToJson(grade: Grade): object {
  const compact = (item: string): string => item.replace(/\s/g, "");
  const cells = grade.cells.map((cell) => ({
    ...cell,
    given: cell.given?.map(compact) ?? null,
    extra: cell.extra.map(({ item, reason }) => ({ item: compact(item), reason })),
  }));
  return { ...grade, cells };
}
