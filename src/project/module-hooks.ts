import type { InitializeHook, ResolveHook } from "node:module";

// What Node's own loader of ES modules needs of whilec. The build makes this a file of its own, as hooks may run
// in another thread, and as the binary's one script cannot call `import()`.

/** The URL that stands for each specifier. */
export type Redirects = Readonly<Record<string, string>>;

let redirects: Redirects = {};

export const initialize: InitializeHook<Redirects> = (data) => {
  redirects = data;
};

export const resolve: ResolveHook = (specifier, context, next) =>
  Object.hasOwn(redirects, specifier) && [...context.conditions].includes("import")
    ? { url: redirects[specifier], shortCircuit: true }
    : next(specifier, context);

export const importNatively = (url: string): Promise<unknown> => import(url);
