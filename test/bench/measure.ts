import { spawnSync } from "node:child_process";

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS slow bare Node down, which would flatter ratios.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** The wall-clock seconds of one whole process. */
export function seconds([file, ...args]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(file, args, {
    env,
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`${[file, ...args].join(" ")} failed:\n${stderr}`);
  return (performance.now() - start) / 1000;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
