// Every run loads these packages, and loading their many small modules takes longer than Node takes to
// start. So they are bundled. All others stay outside, for the package manager to own.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";

const BUNDLED =
  /^(typescript\/|(valibot|jsonc-parser|get-tsconfig|resolve-pkg-maps|ignore|fastest-levenshtein|picocolors)$)/;

/** The one module of `typescript` that must run from its own folder: it finds the compiler's executable. */
const EXECUTABLE_FINDER = `
  import { createRequire } from "node:module";
  import { pathToFileURL } from "node:url";
  const manifest = pathToFileURL(createRequire(import.meta.url).resolve("typescript/package.json"));
  export default (await import(new URL("lib/getExePath.js", manifest).href)).default;`;

export const withStartUpPackages = {
  packages: "bundle",
  mainFields: ["module", "main"],
  metafile: true,
  plugins: [
    {
      name: "start-up-packages",
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /^[^./#]/ }, ({ path: name, kind }) =>
          kind === "entry-point" || (BUNDLED.test(name) && !isBuiltin(name))
            ? undefined
            : { external: true },
        );
        onLoad({ filter: /getExePath\.js$/ }, () => ({ contents: EXECUTABLE_FINDER }));
      },
    },
  ],
};

export function licencesOf({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap(
      (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
    ),
  );
  const notices = [...folders].sort().map((folder) => {
    const names = fs.readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    if (names.length === 0) throw new Error(`${folder} has no licence to ship`);
    return [
      path.basename(folder),
      ...names.map((name) => fs.readFileSync(path.join(folder, name), "utf8")),
    ].join("\n\n");
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}
