// A tsconfig means what the project's own TypeScript takes it to mean. The engines are newer: they
// have other defaults, and the native one has dropped options. This spells the old meaning out.
import { isJsonObject, type JsonObject, stringsIn } from "../workspace/json-file.ts";
import { resolve } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import type { EngineName } from "./backend.ts";
import type { CompilerSettings } from "./program.ts";
import { substitutesFor, withKnownNames } from "./substitute-options.ts";

export interface Dialect {
  /** The options that are written, over the defaults of the project's TypeScript. */
  options: JsonObject;
  /** Options to lay over the configuration's own. `null` removes an inherited one. */
  overrides: Record<EngineName, JsonObject>;
  /** A setting for which TypeScript 7 has no substitute. */
  obstacle: string | undefined;
  settings: CompilerSettings;
}

/** Values that TypeScript 7 no longer supports, in lower case. */
const DROPPED_VALUES: Record<string, unknown[]> = {
  target: ["es3", "es5"],
  module: ["none", "amd", "umd", "system"],
  moduleResolution: ["node", "node10", "classic"],
  esModuleInterop: [false],
  allowSyntheticDefaultImports: [false],
  alwaysStrict: [false],
  importsNotUsedAsValues: ["preserve", "error"],
  preserveValueImports: [true],
  keyofStringsOnly: [true],
  noImplicitUseStrict: [true],
  noStrictGenericChecks: [true],
  suppressExcessPropertyErrors: [true],
};

/** Options that TypeScript 7 does not know. With a value that is not listed above, they change no type. */
// prettier-ignore
export const RETIRED_OPTIONS = [
  "charset", "importsNotUsedAsValues", "keyofStringsOnly", "noImplicitUseStrict", "noStrictGenericChecks",
  "preserveValueImports", "suppressExcessPropertyErrors", "suppressImplicitAnyIndexErrors",
];

/** Options that only TypeScript 7 knows. ts-morph does without them. */
export const NEWER_OPTIONS = ["deduplicatePackages", "disableDynamicImportExtensionRewriting"];

/** Options that spare a build or an editor the very work on which verification rests. */
const SHORTCUTS = ["noCheck", "disableSourceOfProjectReferenceRedirect"];

const lowerCase = (value: unknown): unknown =>
  typeof value === "string" ? value.toLowerCase() : value;

export function dialectOf({ tsconfig, typescript, folder }: Project): Dialect {
  const written = Object.fromEntries(
    Object.entries(tsconfig.options).filter(([, value]) => value !== null),
  );
  // Whatever is installed, a configuration that TypeScript 7 rejects is built by something older.
  const predates7 =
    droppedSetting(written) !== undefined ||
    ["baseUrl", ...RETIRED_OPTIONS].some((name) => name in written);
  const major = typescript?.major === 6 || !predates7 ? (typescript?.major ?? 7) : 5;

  const options = major < 6 ? { ...defaultsBefore6(written), ...written } : written;
  const overrides: JsonObject = {
    ...Object.fromEntries(Object.entries(options).filter(([name]) => !(name in written))),
    ...Object.fromEntries(SHORTCUTS.filter((name) => written[name]).map((name) => [name, false])),
    ...baseUrlAsPaths(written, folder),
  };
  if (droppedSetting(options) !== undefined || "ignoreDeprecations" in written)
    overrides.ignoreDeprecations = "6.0";
  const substitutes = substitutesFor(options);
  return {
    options,
    overrides: {
      // `importHelpers` changes no type, and crashes this engine on a referenced project's sources.
      native: {
        ...overrides,
        ...(written.importHelpers === true && { importHelpers: false }),
        ...substitutes,
        ...withKnownNames(options, "native"),
      },
      "ts-morph": { ...overrides, ...withKnownNames(options, "ts-morph") },
    },
    obstacle: droppedSetting({ ...options, ...substitutes }),
    settings: settingsOf(options),
  };
}

export function settingsOf(options: JsonObject): CompilerSettings {
  return {
    strictNullChecks: (options.strictNullChecks ?? options.strict) !== false,
    exactOptionalPropertyTypes: options.exactOptionalPropertyTypes === true,
    emitsDeclarations: options.declaration === true || options.composite === true,
    ignoresIndexErrors: options.suppressImplicitAnyIndexErrors === true,
    followsNode: /^node(\d\d|next)$/i.test(String(options.module)),
  };
}

function droppedSetting(options: JsonObject): string | undefined {
  const name = Object.keys(options).find(
    (each) => each === "outFile" || DROPPED_VALUES[each]?.includes(lowerCase(options[each])),
  );
  if (name === "outFile") return '"outFile"';
  return name && `"${name}": ${JSON.stringify(options[name])}`;
}

function defaultsBefore6(written: JsonObject): JsonObject {
  const common = {
    strict: false,
    types: ["*"],
    noUncheckedSideEffectImports: false,
    libReplacement: true,
  };
  const given = lowerCase(written.module);
  if (typeof given === "string" && given.startsWith("node")) return common;
  const target = lowerCase(written.target) ?? "es5";
  const module = given ?? (target === "es3" || target === "es5" ? "commonjs" : "es2015");
  const resolutions: JsonObject = { commonjs: "node10", preserve: "bundler" };
  const moduleResolution = resolutions[String(module)] ?? "classic";
  // Under `bundler`, default imports were allowed already, and little else depends on the interop.
  const isBundled = lowerCase(written.moduleResolution ?? moduleResolution) === "bundler";
  const inventsDefaults = written.esModuleInterop === true || module === "system";
  return {
    ...common,
    target,
    module,
    moduleResolution,
    ...(!isBundled && { esModuleInterop: false }),
    ...(!isBundled && !inventsDefaults && { allowSyntheticDefaultImports: false }),
  };
}

/** A lookup under `baseUrl` is the same as a last `paths` pattern that matches every name. */
function baseUrlAsPaths({ baseUrl, paths }: JsonObject, folder: string): JsonObject {
  if (typeof baseUrl !== "string") return {};
  const patterns = Object.entries({ "*": ["*"], ...(isJsonObject(paths) ? paths : {}) });
  const absolute = (target: string): string =>
    resolve(
      baseUrl,
      target.replace("${configDir}", () => folder),
    );
  return {
    baseUrl: null,
    paths: Object.fromEntries(
      patterns.map(([pattern, targets]) => [pattern, stringsIn(targets)?.map(absolute)]),
    ),
  };
}
