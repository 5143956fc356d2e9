import { BUILT_IN_PASSES } from "../../../passes/index.js";
import { THOROUGH } from "../../equivalence/testing/verify.js";
import { messageOf } from "../../error.js";
import { Catalogue } from "../../pipeline/catalogue.js";
import type { Config } from "../../pipeline/config.js";
import { findConfig } from "../../project/find-config.js";
import type { SourceJob } from "../../report/annotated-source.js";
import { checkSettings } from "../../syntax/dialect-settings.js";
import type { WorkerSettings } from "../questions.js";

/** How texts are to be read, optimized and printed. */
export interface ProjectSetup {
  /** Undefined if there is none, or it may not or cannot be loaded. */
  readonly config: Config | undefined;
  /** Why the config cannot be loaded. */
  readonly configError?: string;
  readonly job: SourceJob;
}

export async function loadSetup({ folder, level }: WorkerSettings): Promise<ProjectSetup> {
  const withoutConfig = { config: undefined, job: jobOf(new Catalogue(BUILT_IN_PASSES), {}, level) };
  try {
    const path = folder === undefined ? undefined : findConfig(folder);
    if (path === undefined) return withoutConfig;
    const { config, catalogue } = await (await import("../../project/modules.js")).loadModules(path, []);
    checkSettings(config.dialect ?? []);
    return { config, job: jobOf(catalogue, config, level) };
  } catch (error) {
    return { ...withoutConfig, configError: messageOf(error) };
  }
}

/** Proofs take too long to follow typing. So the pass of level 4 is left out, and changes that should be proved are tested. */
function jobOf(catalogue: Catalogue, config: Config, level: WorkerSettings["level"]): SourceJob {
  const { passes, named } = catalogue.choose({ passes: config.passes, level: config.level ?? level });
  return {
    passes: passes.filter(({ waitsForOthers }) => !waitsForOthers),
    named,
    builtIn: catalogue.builtIn,
    liveOut: { config: config.liveOut },
    verify: config.verify || config.prove ? THOROUGH : undefined,
  };
}
