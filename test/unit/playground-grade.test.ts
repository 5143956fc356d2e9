import { expect, test } from "vitest";
import { answerText } from "../../src/playground/answer-text.js";
import { answerKey, BLANK_WORK } from "../../src/playground/work.js";
import { gradeAnswer } from "../../src/playground/worker/grade-answer.js";
import { Session } from "../../src/playground/worker/session.js";
import { whilec } from "../support/cli.js";
import { folderWith } from "../support/files.js";

const source = "x := y; print x";

function workWith(first, others = "{x}") {
  const answers = {
    [answerKey("liveness", "in", "1")]: first,
    [answerKey("liveness", "out", "1")]: others,
    [answerKey("liveness", "in", "2")]: others,
  };
  return { ...BLANK_WORK, source, answers };
}

const gradeOnPage = (work) => gradeAnswer(new Session({ work }, undefined));
const statusesIn = ({ cells }) => cells.map(({ status }) => status);

function gradeOfFile(text, flags = ["--analysis", "liveness"]) {
  const cwd = folderWith({ "a.while": source, "answer.txt": text });
  return JSON.parse(
    whilec(["analyze", "a.while", ...flags, "--answer", "answer.txt", "--format", "json"], { cwd }).stdout,
  );
}

test.each(["y # why", "y // why", "{y} \\\\", "{y} \\\\ why", "y | x", "{y", "y, LVOut(2) = {}"])(
  "the page and the command line agree on the field %j",
  (field) => {
    const work = workWith(field);
    const grade = gradeOnPage(work);
    const ofFile = gradeOfFile(answerText(work, grade.cells));
    expect([grade.verdict, statusesIn(grade)]).toEqual([ofFile.verdict, statusesIn(ofFile)]);
    expect((grade.unreadable ?? []).filter(({ cell }) => cell !== "LVIn(1)")).toEqual([]);
  },
);

test("a table with nothing readable in it still has a grade", () => {
  const grade = gradeOnPage(workWith("{y", ""));
  expect([statusesIn(grade), grade.unreadable]).toEqual([
    ["unreadable", "missing", "missing", "missing"],
    [{ cell: "LVIn(1)", message: expect.stringMatching(/^LVIn\(1\) is unreadable/) }],
  ]);
});

test("the comment on a changed exercise does not change its grade", () => {
  const work = {
    ...workWith("y"),
    exercise: { source: "skip", dialect: [], liveOut: "x", analysis: "signs" },
  };
  const text = answerText(work, gradeOnPage(work).cells);
  expect(text).toContain("Changed: the program, the analysis and Live-out.");
  expect(statusesIn(gradeOfFile(text, []))).toEqual(["right", "right", "right", "missing"]);
});
