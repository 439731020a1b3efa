// The shapes of the library's options, for callers whom no compiler checks.
import * as v from "valibot";
import type { CheckOptions, CommonOptions, MigrateOptions, TsMorphProject } from "../api.ts";
import { fields, oneOf } from "../config/shape.ts";
import { isJsonObject } from "../workspace/json-file.ts";

type ShapesOf<Options> = Record<keyof Options, v.GenericSchema>;

const text = v.optional(v.string());
const texts = v.optional(v.array(v.string()));
const toggle = v.optional(v.boolean());

/** Passes the value on as it is, where an object's shape would copy it. */
function instance<Value>(
  fits: (value: unknown) => boolean,
  message: string,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> {
  return v.optional(v.custom<Value>(fits, message));
}

const hasMethod = (value: unknown, name: string): boolean =>
  isJsonObject(value) && typeof value[name] === "function";

const COMMON = {
  cwd: text,
  paths: texts,
  since: text,
  staged: toggle,
  strict: toggle,
  baseline: v.optional(v.union([v.string(), v.literal(false)])),
  updateBaseline: toggle,
  project: instance<string | TsMorphProject>(
    (value) => typeof value === "string" || hasMethod(value, "getModuleResolutionHost"),
    '"project" must be the path of a tsconfig, or a ts-morph Project.',
  ),
  config: instance<CommonOptions["config"]>(
    (value) => typeof value === "string" || isJsonObject(value),
    '"config" must be a path or an object.',
  ),
  engine: v.optional(oneOf("engine", ["auto", "native", "ts-morph"])),
  signal: instance<AbortSignal>(
    (value) => hasMethod(value, "throwIfAborted"),
    '"signal" must be an AbortSignal.',
  ),
  onProgress: v.optional(v.function()),
} satisfies ShapesOf<CommonOptions>;

export const CHECK_OPTIONS = fields("option", {
  ...COMMON,
  rules: texts,
  pedantic: toggle,
  shard: v.optional(fields("field of a shard", { index: v.number(), count: v.number() })),
  reportUnusedIgnores: toggle,
  cache: toggle,
  cacheLocation: text,
} satisfies ShapesOf<CheckOptions>);

export const MIGRATE_OPTIONS = fields("option", {
  ...COMMON,
  transforms: texts,
  typesOnly: toggle,
  helpers: text,
  guards: v.optional(oneOf("kind of guard", ["all", "plain"])),
  skipTests: toggle,
  write: toggle,
  verify: text,
  check: toggle,
  split: v.optional(oneOf("way to split", ["owner", "package"])),
  out: text,
  cache: toggle,
  allowDirty: toggle,
  projectTools: v.optional(
    v.lazy((value) =>
      Array.isArray(value)
        ? v.array(oneOf("project tool", ["formatter", "linter", "compiler"]))
        : v.boolean(),
    ),
  ),
  upgradeHelpers: toggle,
  timings: toggle,
} satisfies ShapesOf<MigrateOptions>);
