// A unit is what is built or deployed alone. An added import never leaves one.
import fs from "node:fs";
import path from "node:path";
import { ancestry } from "./paths.ts";

// prettier-ignore
const MANIFESTS = [
  "package.json", ".git", "deno.json", "deno.jsonc", "jsr.json", "import_map.json", "ng-package.json",
  "project.json", "wrangler.toml", "wrangler.json", "wrangler.jsonc",
];

/** Makes a function that gives the folder of a file's package, or of a manifest within that. */
export function unitFinder(): (file: string) => string | undefined {
  const isUnit = new Map<string, boolean>();
  return (file) =>
    ancestry(path.dirname(file)).find((folder) => {
      if (!isUnit.has(folder))
        isUnit.set(
          folder,
          MANIFESTS.some((name) => fs.existsSync(`${folder}/${name}`)),
        );
      return isUnit.get(folder);
    });
}
