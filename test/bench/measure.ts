import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

// Variables such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS slow bare Node down, which would flatter ratios.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

/** The wall-clock seconds of one whole process. */
export function seconds([file, ...args]) {
  const start = performance.now();
  const { status, stderr } = spawnSync(file, args, { env, stdio: ["ignore", "ignore", "pipe"] });
  if (status !== 0) throw new Error(`${[file, ...args].join(" ")} failed:\n${stderr}`);
  return (performance.now() - start) / 1000;
}

/** Peak resident megabytes, in a run of its own. Only Linux tells it for another process. */
export function peakMegabytes([file, ...args]) {
  return new Promise((resolve) => {
    const child = spawn(file, args, { env, stdio: "ignore" });
    let peak: number | undefined;
    const timer = setInterval(() => {
      try {
        const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1];
        if (kilobytes) peak = Math.round(Number(kilobytes) / 1024);
      } catch {
        // The process has just ended, or there is no /proc.
      }
    }, 1);
    child.on("exit", () => {
      clearInterval(timer);
      resolve(peak);
    });
  });
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
