const QUOTES = /^["'“”„‘’]$/;

/** The value of a quoted text. A backslash escapes a quote or a backslash, and is otherwise itself. A doubled quote is one. */
export function unquote(raw: string): string {
  return raw.slice(1, -1).replace(/\\.|''|""/gs, (pair) => {
    if (pair[0] !== "\\") return pair[0] === raw[0] ? pair[0] : pair;
    return pair[1] === "\\" || QUOTES.test(pair[1]) ? pair[1] : pair;
  });
}

export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
