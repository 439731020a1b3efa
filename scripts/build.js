// Bundles the executable and the library. Dependencies stay outside, for the package manager to own.
import fs from "node:fs";
import { build } from "esbuild";

const outdir = process.argv[2] ?? "dist";

fs.rmSync(outdir, { recursive: true, force: true });
await build({
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts" },
  outdir,
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  target: "node20.19",
  format: "esm",
});
