// Applications reach across folders with `@/…` or `$lib/…`. An alias is used only in a file that
// already loads a module through it, which shows that the bundler knows it too.
import path from "node:path";
import type { SourceFile } from "../../compiler/source-file.ts";
import { isJsonObject } from "../../workspace/json-file.ts";
import { isWithin, relative, resolve } from "../../workspace/paths.ts";
import type { Project } from "../../workspace/project.ts";
import { isTypeOnly } from "./import-layout.ts";

/** A specifier that leads upwards, restated with an alias of the file's if one leads there too. */
export function throughAlias(specifier: string, file: SourceFile, { tsconfig }: Project): string {
  const { paths } = tsconfig.options;
  if (!specifier.startsWith("../") || !isJsonObject(paths)) return specifier;
  const target = resolve(path.dirname(file.path), specifier);
  for (const [pattern, places] of Object.entries(paths)) {
    // With several places, the bundler may look in another.
    if (!pattern.endsWith("/*") || !Array.isArray(places) || places.length !== 1) continue;
    const prefix = pattern.slice(0, -1);
    const folder = folderBehind(prefix, file);
    if (folder !== undefined && isWithin(target, folder)) return prefix + relative(folder, target);
  }
  return specifier;
}

function folderBehind(prefix: string, file: SourceFile): string | undefined {
  for (const declaration of file.imports) {
    const { moduleSpecifier: written } = declaration;
    if (written.kind !== "StringLiteral" || !written.text.startsWith(prefix)) continue;
    if (isTypeOnly(declaration)) continue;
    const [module = ""] = file.program.modulesNamedAt(file.path, [written.start + 1]);
    const stem = (name: string): string => name.replace(/(\/index)?\.\w+$/, "");
    const ending = stem(`/${written.text.slice(prefix.length)}`);
    if (stem(module).endsWith(ending)) return stem(module).slice(0, -ending.length);
  }
  return undefined;
}
