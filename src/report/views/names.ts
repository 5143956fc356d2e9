/** What `whilec cfg --view` can show. */
export const VIEWS = ["flow", "chains", "ssa", "interference"] as const;

export type ViewName = (typeof VIEWS)[number];
