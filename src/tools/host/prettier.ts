import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { messageOf } from "../../errors.ts";
import { findUp } from "../../workspace/paths.ts";
import type { Document } from "./protocol.ts";

export async function format({ file, text }: Document, tool: string): Promise<string | null> {
  const entry = pathToFileURL(createRequire(import.meta.url).resolve(tool)).href;
  const { default: prettier } = (await import(entry)) as { default: typeof Prettier };
  const folder = path.dirname(file);
  // It looks for plugins from the current folder, and a package may have some of its own.
  process.chdir(findUp(folder, "package.json") ?? process.cwd());

  const ignoring = findUp(folder, ".prettierignore");
  const ignorePath = ignoring && `${ignoring}/.prettierignore`;
  if (ignorePath && (await prettier.getFileInfo(file, { ignorePath })).ignored) return text;
  const options = await prettier.resolveConfig(file, { editorconfig: true });
  try {
    return await prettier.format(text, { ...options, filepath: file });
  } catch (error) {
    if (error instanceof SyntaxError && "loc" in error) return null;
    // It reads a Svelte component only with a plugin.
    if (messageOf(error).startsWith("No parser could be inferred")) return text;
    throw error;
  }
}
