const QUOTES = /^["'“”„‘’]$/;

/** The value of a quoted text. A backslash escapes a quote or a backslash, and is otherwise itself. */
export function unquote(raw: string): string {
  return raw
    .slice(1, -1)
    .replace(/\\(.)/gs, (pair, next: string) => (next === "\\" || QUOTES.test(next) ? next : pair));
}

export function quote(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}
