// These packages are bundled: loading their many small modules takes longer than Node takes to start, and
// most of what they install is never run. They are devDependencies. All others stay outside.
// The client of TypeScript 7 must be bundled: as a dependency, under any name, it would take over `tsc`.
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";

const BUNDLED =
  /^(typescript-7\.1\/|(@babel\/parser|diff|valibot|jsonc-parser|get-tsconfig|resolve-pkg-maps|ignore|fastest-levenshtein|picocolors)$)/;

export const withStartUpPackages = {
  packages: "bundle",
  mainFields: ["module", "main"],
  metafile: true,
  plugins: [
    {
      name: "start-up-packages",
      setup({ onResolve }) {
        onResolve({ filter: /^[^./#]/ }, ({ path: name, kind }) =>
          kind === "entry-point" || (BUNDLED.test(name) && !isBuiltin(name))
            ? undefined
            : { external: true },
        );
      },
    },
  ],
};

export function licencesOf(inputs) {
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
