// Builds `dist`. Dependencies stay outside the bundles, for the package manager to own.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { build } from "esbuild";

const outdir = process.argv[2] ?? "dist";
const forNode = { bundle: true, packages: "external", platform: "node", target: "node20.19" };

fs.rmSync(outdir, { recursive: true, force: true });
await build({
  ...forNode,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir,
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  format: "esm",
});

// `--noResolve` keeps the declarations to the two files that make up the public API.
const emitOnly = [
  "--ignoreConfig",
  "--noCheck",
  "--noResolve",
  "--emitDeclarationOnly",
  "--declaration",
];
execFileSync(
  process.execPath,
  [
    "node_modules/typescript/bin/tsc",
    ...emitOnly,
    "--outDir",
    outdir,
    "src/index.ts",
    "src/api.ts",
  ],
  { stdio: "inherit" },
);
