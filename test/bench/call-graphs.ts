// Programs by their number of procedures. Each procedure gives the passes work: a dead parameter that is handed down, an
// argument that is always 0, a counter in a global that nothing needs, and a value that no caller uses.

const joined = (count, item) => Array.from({ length: count }, (_, at) => item(at)).join("\n");

/** `next` is the number of the procedure that it calls, if any. */
function procedure(at, next, total = "total") {
  const call = next === undefined ? "" : `if (n > 0) { unused = f${next}(n - 1, spare + step, tracing); }`;
  return `fun f${at}(n, spare, tracing) {
  step = n % 7 + ${at};
  if (tracing == 1) { print(step); }
  calls = calls + 1;
  ${total} = ${total} + step;
  ${call}
  return step * 2;
}`;
}

const file = (globals, procedures, main) => `var calls, ${globals};\n${procedures}\nread n;\n${main}\n`;

const nextInChain = (at, count) => (at + 1 < count ? at + 1 : undefined);
const FIRST_CALL = "f0(n, n * n, 0);";

export const chain = (count) =>
  file(
    "total",
    joined(count, (at) => procedure(at, nextInChain(at, count))),
    `${FIRST_CALL}\nprint(total);`,
  );

export const cycle = (count) =>
  file(
    "total",
    joined(count, (at) => procedure(at, (at + 1) % count)),
    `${FIRST_CALL}\nprint(total);`,
  );

/** The main program calls each in turn. */
export const star = (count) =>
  file(
    "total",
    joined(count, (at) => procedure(at)),
    `${joined(count, (at) => `f${at}(n, n * n, 0);`)}\nprint(total);`,
  );

/** Each has a global of its own, so the summaries together are quadratic in size. */
export function chainWithGlobals(count) {
  const globals = Array.from({ length: count }, (_, at) => `total${at}`);
  const procedures = joined(count, (at) => procedure(at, nextInChain(at, count), globals[at]));
  return file(
    globals.join(", "),
    procedures,
    `${FIRST_CALL}\n${joined(count, (at) => `print(${globals[at]});`)}`,
  );
}
