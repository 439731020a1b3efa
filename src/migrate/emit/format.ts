// Keeps a file formatted, if the project uses Prettier and the file was formatted to begin with.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import { isJsonObject, readManifest } from "../../workspace/json-file.ts";
import { ancestry, findUp } from "../../workspace/paths.ts";

export class Formatter {
  readonly #usesPrettier = new Map<string, boolean>();

  /** `text` in the project's style; as it is, if `original` was not in that style. */
  async format(file: string, text: string, original?: string): Promise<string> {
    if (!ancestry(path.dirname(file)).some((folder) => this.#isConfiguredIn(folder))) return text;
    // The project's own release formats as its CI expects. Ours serves if that one cannot.
    for (const load of [() => ownPrettier(file), () => import("prettier")]) {
      try {
        return await formatWith(await load(), file, text, original);
      } catch {
        continue;
      }
    }
    return text;
  }

  #isConfiguredIn(folder: string): boolean {
    let isConfigured = this.#usesPrettier.get(folder);
    if (isConfigured === undefined) {
      const manifest = readManifest(folder);
      isConfigured =
        [manifest, manifest.devDependencies, manifest.dependencies].some(
          (each) => isJsonObject(each) && "prettier" in each,
        ) || namesIn(folder).some((name) => /^(\.prettierrc|prettier\.config\.)/.test(name));
      this.#usesPrettier.set(folder, isConfigured);
    }
    return isConfigured;
  }
}

async function formatWith(
  prettier: typeof Prettier,
  file: string,
  text: string,
  original?: string,
): Promise<string> {
  const ignoring = findUp(path.dirname(file), ".prettierignore");
  const isIgnored =
    ignoring &&
    (await prettier.getFileInfo(file, { ignorePath: `${ignoring}/.prettierignore` })).ignored;
  if (isIgnored) return text;
  const options = {
    ...(await prettier.resolveConfig(file, { editorconfig: true })),
    filepath: file,
  };
  if (original !== undefined && !(await prettier.check(original, options))) return text;
  return prettier.format(text, options);
}

async function ownPrettier(file: string): Promise<typeof Prettier> {
  const entry = pathToFileURL(createRequire(file).resolve("prettier")).href;
  const loaded = (await import(entry)) as { default: typeof Prettier };
  return loaded.default;
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
