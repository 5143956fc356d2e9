import { globalsOf, usedLocalsOf } from "../../src/syntax/scope.js";
import { show } from "../../src/syntax/show.js";
import { collectTypes } from "../../src/syntax/types/collect.js";

// Writes a program with each of its procedures and calls in a form of its own. It shares no code with the printer.

const FORMS = [
  "textbook",
  "semicolon",
  "returns",
  "pascal",
  "function",
  "c",
  "colon",
  "colonEnd",
  "begin",
  "local",
];
const WITH_RESULTS = FORMS.slice(0, 3);

/** A text that is read as `program`, which has no labels and needs no setting. */
export function inRandomForms(program, below) {
  const pick = (items) => items[below(items.length)];
  const types = collectTypes(program);
  const sign = pick([":=", "="]);
  const [openIf, closeIf, openLoop, closeLoop, otherwise] = pick([
    ["then {", "}", "do {", "}", "} else {"],
    ["then", "fi", "do", "od", "else"],
    ["then", "end", "do", "end", "else"],
    ["then begin", "end", "do begin", "end", "end else begin"],
  ]);
  const forms = new Map(
    program.procedures.map(({ name, results }) => [name, pick(results.length > 0 ? WITH_RESULTS : FORMS)]),
  );
  const indented = (lines) => lines.map((line) => `  ${line}`);
  const sequence = (body) => body.flatMap((node) => withSemicolon(statement(node)));
  const withSemicolon = (lines) => lines.with(-1, `${lines.at(-1)};`);
  const assigning = (text) => text.replace(":=", sign);

  function statement(node) {
    const body = indented(sequence(node.body ?? node.consequent ?? []));
    switch (node.type) {
      case "If": {
        const alternate = node.alternate.length > 0 ? [otherwise, ...indented(sequence(node.alternate))] : [];
        return [`if ${show(node)} ${openIf}`, ...body, ...alternate, closeIf];
      }
      case "While":
        return [`while ${show(node)} ${openLoop}`, ...body, closeLoop];
      case "For":
        return [`for (; ${show(node)}; ${show(node.step[0])}) ${openLoop}`, ...body, closeLoop];
      case "Repeat":
        return node.until
          ? ["repeat", ...body, `until ${show(node)}`]
          : ["do {", ...body, `} while ${show(node)}`];
      case "Call":
        return [call(node)];
      default:
        return [/^\w+ := [^=]*$/.test(show(node)) ? assigning(show(node)) : show(node)];
    }
  }

  function call({ callee, arguments: values, targets }) {
    const shown = values.map(show);
    const hasResults = program.procedures.find(({ name }) => name === callee).results.length > 0;
    const start = `${pick(["", "call "])}${callee}`;
    const form = forms.get(callee);
    if (form === "textbook" && hasResults) return `${start}(${[...shown, ...targets].join(", ")})`;
    if (form === "semicolon" && hasResults) return `${start}(${shown.join(", ")}; ${targets.join(", ")})`;
    if (targets.length === 0 && form !== "returns") return `${start}(${shown.join(", ")})`;
    const left = targets.length > 0 && below(3) > 0 ? targets.join(", ") : `(${targets.join(", ")})`;
    return `${left} ${sign} ${start}(${shown.join(", ")})`;
  }

  function declaration(name, key) {
    const type = types.get(key);
    if (type?.kind === "array") return `int ${name}[${type.size ?? ""}];`;
    return pick(
      type ? [`bool ${name};`, `var ${name}: bool;`] : [`int ${name};`, `var ${name};`, `var ${name}:int;`],
    );
  }

  function definition(procedure) {
    const { name, parameters, results } = procedure;
    const typeOf = (each) => (types.has(`${name}.${each}`) ? "bool" : "int");
    const plain = (names) =>
      names.map((each) => (typeOf(each) === "bool" ? `bool ${each}` : each)).join(", ");
    const annotated = (names, separator) => names.map((each) => `${each}: ${typeOf(each)}`).join(separator);
    const declarations = usedLocalsOf(procedure).map((each) => declaration(each, `${name}.${each}`));
    const statements = indented(sequence(procedure.body));
    const body = [...indented(declarations), ...statements];
    const valueType = typeOf("") === "bool" ? ": bool" : "";
    switch (forms.get(name)) {
      case "textbook": {
        const lists = [
          parameters.length > 0 && `val ${plain(parameters)}`,
          results.length > 0 && `res ${plain(results)}`,
        ];
        const keyword = results.length > 0 ? pick(["proc", "procedure"]) : "function";
        return [
          `${keyword} ${name}(${lists.filter(Boolean).join(pick([", ", " ", "; "]))})${valueType} is`,
          ...body,
          pick(["end", "end;"]),
        ];
      }
      case "semicolon":
        return [
          `${results.length > 0 ? "procedure" : "function"} ${name}(${plain(parameters)}; ${plain(results)})${valueType} begin`,
          ...body,
          "end;",
        ];
      case "returns":
        if (results.length === 1 && typeOf(results[0]) === "int" && below(2) === 0)
          return [`procedure ${results[0]} ${sign} ${name}(${plain(parameters)}): begin`, ...body, "end"];
        return [
          `${results.length > 0 ? "proc" : "fun"} ${name}(${annotated(parameters, ", ")}) returns (${annotated(results, ", ")})${valueType}`,
          ...declarations,
          "begin",
          ...statements,
          "end",
        ];
      case "pascal":
        return [
          `function ${name}(${annotated(parameters, "; ")}): ${typeOf("")};`,
          ...declarations,
          "begin",
          ...statements,
          "end;",
        ];
      case "c":
        return [
          `${typeOf("")} ${name}(${parameters.map((each) => `${typeOf(each)} ${each}`).join(", ")}) {`,
          ...body,
          "}",
        ];
      case "begin":
        if (program.isLibrary) break;
        return [`${name}(${plain(parameters)}) -> ${typeOf("")} begin`, ...body, "end"];
      case "local": {
        const isNumber = (each) => !types.has(`${name}.${each}`);
        const locals = usedLocalsOf(procedure);
        if (locals.length === 0 || !locals.every(isNumber)) break;
        return [
          `fun ${name}(${plain(parameters)})${valueType} local ${locals.join(", ")} {`,
          ...statements,
          "}",
        ];
      }
      case "colonEnd":
        if (valueType === "") return [`def ${name}(${plain(parameters)}):`, ...body, "end"];
        break;
      case "colon":
        if (body.length > 0 && valueType === "") return [`def ${name}(${plain(parameters)}):`, ...body];
    }
    const keyword = pick(valueType === "" && !program.isLibrary ? ["", "fun ", "function "] : ["fun "]);
    return [`${keyword}${name}(${plain(parameters)})${valueType}${pick(["", " ="])} {`, ...body, "}"];
  }

  const ownTypes = [...types.keys()].filter((key) => !key.includes("."));
  const globals = [...new Set([...globalsOf(program), ...ownTypes])].map((name) => declaration(name, name));
  const top = [...globals, ...program.procedures.flatMap(definition)];
  const main = sequence(program.body);
  // In a `main`, a condition would be a number.
  const hasConditionValue =
    types.size > 0 ||
    /print.*(?:[<>=]|true|false|nondet)|nondet\)? !?=|= \(?nondet/.test([...top, ...main].join("\n"));
  const layouts = [
    [...top, ...main],
    [...top, "begin", ...indented(main), "end"],
    ["begin", ...indented([...top, ...main]), "end"],
    ...(hasConditionValue ? [] : [[...top, "main() {", ...indented(main), "}"]]),
  ];
  return (program.isLibrary ? top : pick(layouts)).join("\n");
}
