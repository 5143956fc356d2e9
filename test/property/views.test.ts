import { expect, test } from "vitest";
import { analyze, dominators, liveness, lower } from "whilec";
import { mayWrite } from "../../src/cfg/cfg.js";
import { colouringOf } from "../../src/collections/colouring.js";
import { ProgramView } from "../../src/report/views/program-view.js";
import { rewired } from "../support/graphs.js";
import { forDice, forPrograms } from "../support/properties.js";

const jsonOf = (view, cfg) =>
  JSON.parse([...new ProgramView(view, { cfg, liveOut: new Set() }).asJson()].join(""));

const forGraphs = (check) => {
  forPrograms(60, (program) => check(lower(program)), ["arrays", "booleans", "choices", "jumps"]);
  forPrograms(60, (program, below) => program.body.length > 0 && check(rewired(lower(program), below)));
};

/** The blocks that read `name` and that a path from `starts` gets to before it is overwritten. */
function usesBySearch(cfg, starts, name) {
  const seen = new Set(starts);
  for (const label of seen) {
    const { writes, successors } = cfg.blocks.find((block) => block.label === label);
    if (!writes.includes(name)) for (const next of successors) seen.add(next);
  }
  return cfg.blocks
    .filter(({ label, reads }) => seen.has(label) && reads.includes(name))
    .map(({ label }) => label);
}

test("du chains agree with a search over paths, and ud chains are their inverse", () => {
  forGraphs((cfg) => {
    const { ud, du } = jsonOf("chains", cfg);
    const chain = (label, variable, starts) => ({
      label,
      variable,
      uses: usesBySearch(cfg, starts, variable),
    });
    const read = [...new Set(cfg.blocks.flatMap(({ reads }) => reads))].sort();
    expect(du).toEqual([
      ...read.map((name) => chain("?", name, [cfg.entry])).filter(({ uses }) => uses.length > 0),
      ...cfg.blocks.flatMap((block) =>
        mayWrite(block).map((name) => chain(block.label, name, block.successors)),
      ),
    ]);
    const fromUses = ud.flatMap(({ label, variable, definitions }) =>
      definitions.map((at) => `${variable} ${at} ${label}`),
    );
    const fromDefinitions = du.flatMap(({ label, variable, uses }) =>
      uses.map((at) => `${variable} ${label} ${at}`),
    );
    expect(fromUses.sort()).toEqual(fromDefinitions.sort());
  });
});

test("in SSA form each name has one definition, which dominates its uses", () => {
  forPrograms(
    100,
    (program) => {
      const cfg = lower(program);
      const { blocks } = jsonOf("ssa", cfg);
      const facts = analyze(cfg, dominators);
      const defined = blocks.flatMap(({ label, phis, writes }) =>
        [...phis.map(({ name }) => name), ...writes].map((name) => [name, label]),
      );
      const definer = new Map(defined);
      expect(definer.size).toBe(defined.length);
      for (const { label, text, reads, writes, phis } of blocks) {
        const uses = [
          ...reads.map((name) => ({ name, from: label })),
          ...phis.flatMap(({ operands }) => operands),
        ];
        for (const { name, from } of uses)
          expect(name.endsWith("_0") || facts.after(from).has(definer.get(name))).toBe(true);
        for (const name of [...reads, ...writes]) expect(text).toContain(name);
      }
    },
    ["arrays", "booleans", "choices", "jumps"],
  );
});

test("no two variables that are live together on a path from the entry have one colour", () => {
  forGraphs((cfg) => {
    const { colours } = jsonOf("interference", cfg);
    const live = analyze(cfg, liveness);
    const reached = new Set(cfg.entry === undefined ? [] : [cfg.entry]);
    for (const label of reached) {
      const block = cfg.blocks.find((each) => each.label === label);
      for (const next of block.successors) reached.add(next);
      for (const names of [[...live.before(label)], [...new Set([...live.after(label), ...mayWrite(block)])]])
        expect(new Set(names.map((name) => colours[name])).size).toBe(names.length);
    }
  });
});

function randomGraph(size, below) {
  const graph = Array.from({ length: size }, () => new Set());
  for (const one of graph.keys()) {
    for (let other = 0; other < one; other++) {
      if (below(2) > 0) continue;
      graph[one].add(other);
      graph[other].add(one);
    }
  }
  return graph;
}

/** By taking an independent set out of each subset of the vertices, in every way. */
function chromaticNumber(graph) {
  const masks = graph.map((others) => [...others].reduce((mask, other) => mask | (1 << other), 0));
  const isIndependent = Array.from({ length: 1 << graph.length }, (_, set) =>
    masks.every((mask, at) => !(set & (1 << at) && set & mask)),
  );
  const fewest = [0];
  for (let set = 1; set < 1 << graph.length; set++) {
    fewest[set] = Infinity;
    for (let part = set; part > 0; part = (part - 1) & set)
      if (isIndependent[part]) fewest[set] = Math.min(fewest[set], 1 + fewest[set ^ part]);
  }
  return fewest.at(-1);
}

test("a colouring is proper, and on a small graph has the fewest colours", () => {
  forDice(300, (below) => {
    const graph = randomGraph(below(4) === 0 ? below(40) : 8 + below(4), below);
    const colours = colouringOf(graph);
    expect(graph.some((others, at) => [...others].some((other) => colours[other] === colours[at]))).toBe(
      false,
    );
    if (graph.length < 12) expect(Math.max(-1, ...colours) + 1).toBe(chromaticNumber(graph));
  });
});
