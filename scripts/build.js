// Builds `dist`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { toJsonSchema } from "@valibot/to-json-schema";
import { build } from "esbuild";
import { licencesOf, withStartUpPackages } from "./start-up.js";

const outdir = process.argv[2] ?? "dist";
const forNode = { bundle: true, packages: "external", platform: "node", target: "node20.19" };

function emit(name, text) {
  fs.mkdirSync(path.dirname(path.join(outdir, name)), { recursive: true });
  fs.writeFileSync(path.join(outdir, name), text);
}

async function buildCode() {
  const { metafile } = await build({
    ...forNode,
    ...withStartUpPackages,
    entryPoints: {
      cli: "src/cli/bin.ts",
      index: "src/index.ts",
      "eslint/index": "src/eslint/index.ts",
      "jscodeshift/thread": "src/jscodeshift/thread.ts",
      "tool-host": "src/tools/host/main.ts",
    },
    outdir,
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    format: "esm",
  });
  // src/imports/babel.ts requires this file, beside its own chunk, when a run first needs it.
  const babel = await build({
    ...forNode,
    ...withStartUpPackages,
    entryPoints: ["src/imports/babel-parser.cjs"],
    outfile: `${outdir}/chunks/babel-parser.cjs`,
    format: "cjs",
  });
  emit("THIRD-PARTY.txt", licencesOf({ ...metafile.inputs, ...babel.metafile.inputs }));
  await build({
    ...forNode,
    entryPoints: ["src/jscodeshift/transform.ts"],
    outfile: `${outdir}/jscodeshift/transform.cjs`,
    format: "cjs",
  });
}

/** `--noResolve` keeps the declarations to the files that make up the public API. */
function buildTypes() {
  const flags = "--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly".split(
    " ",
  );
  const files = ["src/index.ts", "src/api.ts", "src/eslint/index.ts"];
  const args = [...flags, "--outDir", outdir, ...files];
  execFileSync(process.execPath, ["node_modules/typescript-7.1/bin/tsc", ...args], {
    stdio: "inherit",
  });
}

/** The schema and the runner's entries follow from the registries, so that no name is listed twice. */
async function buildFromRegistries() {
  const outfile = path.resolve(outdir, "registries.mjs");
  const contents = `export { CONFIG } from "./src/config/schema.ts";
    export { TRANSFORMS } from "./transforms/index.ts";`;
  await build({ ...forNode, stdin: { contents, resolveDir: "." }, outfile, format: "esm" });
  const { CONFIG, TRANSFORMS } = await import(pathToFileURL(outfile).href);
  fs.rmSync(outfile);

  const schema = { title: "soundshift.config.json", ...toJsonSchema(CONFIG) };
  emit("config.schema.json", `${JSON.stringify(schema, undefined, 2)}\n`);
  for (const { name } of TRANSFORMS) {
    const entry = `require("../jscodeshift/transform.cjs").transformNamed("${name}")`;
    emit(`transforms/${name}.cjs`, `module.exports = ${entry};\n`);
  }
}

fs.rmSync(outdir, { recursive: true, force: true });
await buildCode();
buildTypes();
await buildFromRegistries();
