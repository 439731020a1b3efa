// What an engine is given in place of a setting that it does not have.
import type { Splice } from "../text/splice.ts";
import { type JsonObject, stringsIn } from "../workspace/json-file.ts";
import type { EngineName } from "./backend.ts";

export interface Text {
  file: string;
  text: string;
  isInstalled: boolean;
}

/** An import for which a substitute is not exact. */
export interface Difference {
  setting: string;
  /** The import, for a message. */
  subject: string;
  /** What to write in its place, to get the old meaning under the substitute. */
  rewording?: Splice | undefined;
  /** Whether the rewording only blanks out text, and so is fit for the project's own files. */
  keepsOffsets?: boolean;
}

/** What `lib.d.ts` refers to, which has no name of its own in `lib`. */
const ES5_LIBRARIES = ["es5", "dom", "webworker.importscripts", "scripthost"];

const matches = (value: unknown, names: RegExp): boolean => names.test(String(value).toLowerCase());

/** `node10` and `classic`, which know nothing of a manifest's `exports` and `imports`. */
export const resolvesTheOldWay = ({ moduleResolution, module }: JsonObject): boolean =>
  matches(moduleResolution, /^(node|node10|classic)$/) && !matches(module, /^node/);

/**
 * The nearest that TypeScript 7 has to the settings that it dropped. In code that compiles they give
 * the same types, but for the imports that `differences.ts` looks for.
 */
export function substitutesFor(options: JsonObject): JsonObject {
  const { target, lib, resolveJsonModule, esModuleInterop, allowSyntheticDefaultImports } = options;
  return {
    // The target chooses the default library. Beyond that it only forbids syntax.
    ...(matches(target, /^es[35]$/) && { target: "es2015", lib: lib ?? ES5_LIBRARIES }),
    ...(resolvesTheOldWay(options) && {
      moduleResolution: "bundler",
      resolvePackageJsonExports: false,
      resolvePackageJsonImports: false,
      resolveJsonModule: resolveJsonModule ?? false,
    }),
    ...(options.alwaysStrict === false && { alwaysStrict: true }),
    ...(esModuleInterop === false && { esModuleInterop: true }),
    ...(allowSyntheticDefaultImports === false && { allowSyntheticDefaultImports: true }),
  };
}

/** A library has moved since TypeScript 5.6, and ts-morph's compiler is older than ES2026. */
export function withKnownNames({ lib, target }: JsonObject, engine: EngineName): JsonObject {
  function known(name: string): string {
    if (matches(name, /^es2022\.sharedmemory$/)) return "es2024.sharedmemory";
    const isTooNew = engine === "ts-morph" && matches(name, /^(es2026|esnext\.modulesource)/);
    return isTooNew ? "esnext" : name;
  }
  const libraries = stringsIn(lib) ?? [];
  return {
    ...(libraries.some((name) => known(name) !== name) && { lib: libraries.map(known) }),
    ...(typeof target === "string" && known(target) !== target && { target: known(target) }),
  };
}
