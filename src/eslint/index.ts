// The ESLint plugin. Its types name nothing of ESLint's, so that they fit every release of it.
import { installedVersion } from "../installation.ts";
import { RULES } from "../rules/index.ts";
import { resolve } from "../workspace/paths.ts";
import { recommendedLevels } from "./levels.ts";
import { eslintRuleFor } from "./rule.ts";
import { settingsDigest } from "./settings.ts";

export interface Plugin {
  meta: { name: string; version: string };
  rules: Record<string, { meta?: object; create(context: unknown): {} }>;
  configs: { recommended: FlatConfig };
}

export interface FlatConfig {
  name: string;
  files: string[];
  plugins: { soundshift: Omit<Plugin, "configs"> };
  rules: Record<string, "warn" | "error">;
}

const base: Omit<Plugin, "configs"> = {
  meta: { name: "soundshift", version: installedVersion() },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, eslintRuleFor(rule)])),
};

// `eslint --cache` knows a plugin by this version, and reads it only when it needs it.
Object.defineProperty(base, "version", {
  get: () => `${installedVersion()}+${settingsDigest(resolve())}`,
});

/** Also exported by name, which is what `require` gives. */
export const configs: Plugin["configs"] = {
  recommended: {
    name: "soundshift/recommended",
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { soundshift: base },
    rules: recommendedLevels(process.cwd()),
  },
};

// ESLint refuses two different objects under one plugin's name, so this is the one that the config holds.
const plugin: Plugin = Object.assign(base, { configs });

export default plugin;
