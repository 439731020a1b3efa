import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { messageOf } from "../../errors.ts";
import { findUp } from "../../workspace/paths.ts";
import { type Flag, valuesOf } from "../problem.ts";
import type { Services } from "./protocol.ts";

/** Where the script runs, to which its paths are relative. */
const ROOT = process.cwd();

const NOT_STYLE = /^--(no-)?(config|config-precedence|editorconfig|ignore-path|plugin)$/;

export const format: Services["format"] = async ({ file, text }, { folder: tool, flags }) => {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve(tool)).href;
  const { default: prettier } = (await import(entry)) as { default: typeof Prettier };
  const folder = path.dirname(file);
  const pathsOf = (name: string): string[] =>
    valuesOf(flags, name).map((each) => path.resolve(ROOT, each));
  const has = (name: string): boolean => valuesOf(flags, name).length > 0;
  // It looks for plugins from the current folder, and a package may have some of its own.
  process.chdir(has("--plugin") ? ROOT : (findUp(folder, "package.json") ?? ROOT));

  const ignoring = has("--ignore-path") ? undefined : findUp(folder, ".prettierignore");
  for (const ignorePath of ignoring ? [`${ignoring}/.prettierignore`] : pathsOf("--ignore-path"))
    if ((await prettier.getFileInfo(file, { ignorePath })).ignored) return text;

  const search = { editorconfig: !has("--no-editorconfig"), config: pathsOf("--config")[0] };
  const configured = has("--no-config") ? null : await prettier.resolveConfig(file, search);
  const [precedence] = valuesOf(flags, "--config-precedence");
  const given = precedence === "prefer-file" && configured ? {} : styleOf(flags);
  const options = precedence === "file-override" ? [given, configured] : [configured, given];
  const plugins = [...(configured?.plugins ?? []), ...valuesOf(flags, "--plugin")];
  try {
    return await prettier.format(text, { ...options[0], ...options[1], plugins, filepath: file });
  } catch (error) {
    if (error instanceof SyntaxError && "loc" in error) return null;
    // It reads a Svelte component only with a plugin.
    if (messageOf(error).startsWith("No parser could be inferred")) return text;
    throw error;
  }
};

/** `--no-semi --tab-width 4` is `{ semi: false, tabWidth: 4 }`. */
function styleOf(flags: readonly Flag[]): Prettier.Options {
  const options = flags
    .filter(([name]) => !NOT_STYLE.test(name))
    .map(([name, value = String(!name.startsWith("--no-"))]) => [
      name.replace(/^--(no-)?/, "").replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
      /^(true|false|\d+)$/.test(value) ? JSON.parse(value) : value,
    ]);
  return Object.fromEntries(options);
}
