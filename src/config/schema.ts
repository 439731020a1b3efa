// The shape of `soundshift.config.json`. The build derives the shipped JSON schema from it.
import * as v from "valibot";
import { TRANSFORMS } from "../../transforms/index.ts";
import type { Config } from "../api.ts";
import { RULES } from "../rules/index.ts";
import { fields, oneOf } from "./shape.ts";

function setting<Value>(
  description: string,
  shape: v.GenericSchema<Value>,
): v.OptionalSchema<v.GenericSchema<Value>, undefined> {
  return v.optional(v.pipe(shape, v.description(description)));
}

const location = v.pipe(v.string(), v.nonEmpty("A path or a name must not be empty."));
const severity = oneOf("severity", ["off", "warning", "error"]);
const severities = RULES.map(({ name, summary }) => [name, setting(summary, severity)] as const);
const transform = oneOf(
  "transform",
  TRANSFORMS.map(({ name }) => name),
);

export const CONFIG = fields("setting", {
  $schema: setting("Where an editor finds this schema.", v.string()),
  rules: setting(
    "A severity for all the findings of a rule, in place of the one that it gives each.",
    fields("rule", Object.fromEntries(severities)) as v.GenericSchema<Config["rules"]>,
  ),
  pedantic: setting("Also give the kinds of warning that are mostly harmless.", v.boolean()),
  safeToCopy: setting(
    "The names of the types whose copies lose nothing that matters.",
    v.array(v.string()),
  ),
  baseline: setting("The path of the baseline file, from this file's folder.", location),
  transforms: setting(
    "The transforms that `migrate` applies. Default: all that keep behaviour.",
    v.array(transform),
  ),
  helpers: setting(
    "One helper module for all packages: a path from this file's folder, or a package name.",
    location,
  ),
  typesOnly: setting("Use no helper module: only rewrites that erase to nothing.", v.boolean()),
  guards: setting(
    'Which guards `migrate` writes. "plain" keeps only those in place with a short, named type.',
    oneOf("kind of guard", ["all", "plain"]),
  ),
  skipTests: setting("Have `migrate` leave the test files alone.", v.boolean()),
  strict: setting(
    "Fail where code could not be seen, and have `migrate --check` fail on a wrong key and on every unguarded site.",
    v.boolean(),
  ),
  ignore: setting(
    "The files to leave alone, in the syntax of .gitignore, from this file's folder.",
    v.array(v.string()),
  ),
  tests: setting(
    "The test files, whose findings are warnings, in the syntax of .gitignore. Default: the usual names.",
    v.array(v.string()),
  ),
} satisfies Record<keyof Config | "$schema", v.GenericSchema>);
