// The public API: the toolkit, and `optimize` with the built-in passes. See docs/api.md.

export { type OptimizeOptions, optimize } from "./optimize.js";
export type { OptimizeResult } from "./pipeline/job.js";
export * from "./toolkit.js";
