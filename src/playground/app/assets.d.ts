/** The build turns these files into their text. */
declare module "*.while" {
  const text: string;
  export default text;
}

declare module "*.txt" {
  const text: string;
  export default text;
}

/** The bundle of ../worker/worker.ts. */
declare const WORKER_SOURCE: string;
