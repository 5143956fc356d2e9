export const STYLE: string = `
:root {
  color-scheme: light dark;
  --page: #f3f4f6; --card: #fff; --ink: #1f2937; --faint: #57606a; --rule: #d5dae0;
  --red: #b42318; --red-wash: #fdecea; --green: #166534; --green-wash: #e5f6ea;
  --accent: #1d4ed8; --accent-wash: #dbe7ff; --block: #f6f8fa; --test: #fff7db;
  --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0e1116; --card: #171c24; --ink: #e6eaf0; --faint: #a3adba; --rule: #333c49;
    --red: #ff9d94; --red-wash: #3d1d1d; --green: #7ee2a0; --green-wash: #14301f;
    --accent: #8fb4ff; --accent-wash: #22365e; --block: #212833; --test: #3a3318;
  }
}
* { box-sizing: border-box; }
html { scroll-padding: 1rem 0 10rem; }
body { display: flex; flex-direction: column; min-height: 100vh; margin: 0; background: var(--page); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif; }
code, pre, dd, h1 { font-family: var(--mono); }
a { color: var(--accent); margin-right: .75rem; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
header { padding: 1rem 1.25rem .75rem; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.5rem; }
header p { margin: .25rem 0; color: var(--faint); }
header strong { color: var(--ink); }
h2 { margin: 0; padding: .5rem 1rem; border-bottom: 1px solid var(--rule); color: var(--faint); font-size: .85rem; letter-spacing: .05em; text-transform: uppercase; }

main { flex: 1; display: grid; gap: 1rem; align-items: start; align-content: start; padding: 0 1.25rem 1.25rem; grid-template-columns: minmax(0, 1fr); }
section { background: var(--card); border: 1px solid var(--rule); border-radius: .5rem; }
@media (min-width: 46rem) {
  main { grid-template-columns: minmax(0, 5fr) minmax(0, 4fr); }
  #source, #result { align-self: stretch; }
}
@media (min-width: 63rem) {
  main { grid-template: "source result graph" auto "passes passes graph" 1fr / minmax(0, 5fr) minmax(0, 4fr) minmax(0, 4fr); }
  #source { grid-area: source; } #result { grid-area: result; } #passes { grid-area: passes; }
  #graph { grid-area: graph; position: sticky; top: 1rem; }
}

.listing { padding: .6rem 0; font-size: clamp(.9rem, 1.12vw, 1.4rem); tab-size: 4; }
.listing ol { margin: 0; padding: 0; list-style: none; }
.listing ol + ol { content-visibility: auto; contain-intrinsic-size: auto 320rem; }
.listing li { position: relative; min-height: 1.6em; padding: 0 .75rem 0 calc(var(--digits) * 1ch + 1.75rem); font-family: var(--mono); line-height: 1.6; }
.listing li::before { content: attr(data-line); position: absolute; left: .75rem; width: calc(var(--digits) * 1ch); color: var(--faint); text-align: right; }
.listing code, pre { white-space: pre-wrap; overflow-wrap: anywhere; }
[data-block] { border-radius: .2rem; cursor: default; }
del { color: var(--red); text-decoration-thickness: 1px; }
li:has(del) { background: var(--red-wash); }
[data-block].current { background: var(--accent-wash); box-shadow: 0 0 0 2px var(--accent-wash); }
.note { display: flex; }
p.note { margin: 0 1rem .5rem; }
.note code { flex: none; max-width: 40%; line-height: 1; white-space: pre; overflow: hidden; }
small { min-width: 0; margin-bottom: .15rem; color: var(--faint); font: italic .88em/1.35 system-ui, sans-serif; overflow-wrap: anywhere; }
.empty { margin: 1rem; color: var(--faint); }

.picture { max-height: calc(100vh - 15rem); min-height: 12rem; padding: .5rem; overflow: auto; }
.picture svg { display: block; height: auto; max-width: 100%; min-width: var(--least); margin: auto; }
.picture .graph > polygon { fill: none; }
.picture .node path { fill: var(--block); stroke: var(--faint); }
.picture .node text { fill: var(--ink); }
.picture .terminal text { fill: var(--faint); }
.picture .test path { fill: var(--test); }
.picture .edge { color: var(--faint); } .picture .true { color: var(--green); } .picture .false { color: var(--red); }
.picture .edge :is(path, polygon) { stroke: currentColor; }
.picture .edge :is(polygon, text) { fill: currentColor; }
.picture .dead path { fill: var(--red-wash); stroke: var(--red); stroke-dasharray: 4 3; }
.picture .dead text { fill: var(--red); text-decoration: line-through; }
.picture .current path { fill: var(--accent-wash); stroke: var(--accent); stroke-width: 3; }

details + details { border-top: 1px solid var(--rule); }
summary { padding: .5rem 1rem; cursor: pointer; }
pre { margin: 0 0 .6rem; }
pre span, .hunk { display: block; padding: 0 1rem; }
.hunk { color: var(--faint); font-size: .85rem; }
.removed { color: var(--red); background: var(--red-wash); }
.added { color: var(--green); background: var(--green-wash); }

#facts { position: sticky; bottom: 0; min-height: 4.4rem; max-height: 30vh; padding: .6rem 1.25rem; overflow: auto; background: var(--card); border-top: 2px solid var(--accent); }
#facts p { margin: .8rem 0; color: var(--faint); }
dl { display: grid; gap: .2rem 1.5rem; margin: 0; grid-template-columns: 1fr 1fr; }
dl div:first-child { grid-column: 1 / -1; }
@media (min-width: 46rem) {
  dl { grid-template-columns: 1.3fr repeat(4, 1fr); }
  dl div:first-child { grid-column: auto; }
}
dt { color: var(--faint); font-size: .85rem; }
dd { margin: 0; font-size: 1.1rem; overflow-wrap: anywhere; }
dl div:not(:first-child) dd { color: var(--accent); }
kbd { padding: 0 .3rem; border: 1px solid var(--rule); border-radius: .25rem; }
@media (max-width: 46rem) {
  header, main, #facts { padding-inline: .6rem; }
  .listing, dd { font-size: .9rem; }
}
@media print { #facts, nav { display: none; } .picture { max-height: none; } }
`;
