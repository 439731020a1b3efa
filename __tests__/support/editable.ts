// A small monorepo in which each file has several versions, most of which change another file's findings.
import fs from "node:fs";
import path from "node:path";
import { scratchFolder, write } from "./scratch.ts";

const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: {
    strict: true,
    target: "es2015",
    lib: ["es2015"],
    module: "esnext",
    moduleResolution: "bundler",
    noEmit: true,
    ...options,
  },
  include: ["src"],
  ...rest,
});
const SIZED = "{ size: number }";
const PLAIN = `export type Box = ${SIZED};\n`;
const LOSSY = "export type Box = Set<string>;\n";
const copies = (type: string) => `export const copyOf = (box: ${type}) => ({ ...box });\n`;
const copiesBoxOf = (from: string) => `import type { Box } from "${from}";\n${copies("Box")}`;
const measures = (name: string) =>
  `function ${name}(sized: ${SIZED}) {\n  return { ...sized }.size;\n}\n`;
const calls = (imported: string, from: string, call: string) =>
  `import ${imported} from "${from}";\n${call};\n`;
const link = (target: string) => ({ link: target });

/** The first version is the one at the start. `undefined` is no file. */
export const VERSIONS: Record<string, unknown[]> = {
  "package.json": [{ private: true, workspaces: ["core", "app", "tool"] }],
  "soundshift.config.json": [
    undefined,
    { safeToCopy: ["Set"] },
    { rules: { "lost-members": "warning" } },
    { ignore: ["core/src/caller.ts"] },
  ],
  "base.json": [{}, { compilerOptions: { strictNullChecks: false } }],

  "core/package.json": [
    { name: "core", exports: { "./*": "./src/*.ts" } },
    { name: "core", private: true, scripts: {}, exports: { "./*": "./src/*.ts" } },
    { name: "core", exports: {} },
  ],
  "core/tsconfig.json": [
    tsconfig({}, { extends: "../base.json" }),
    tsconfig({ exactOptionalPropertyTypes: true }),
    tsconfig({}, { exclude: ["src/caller.ts"] }),
    tsconfig({ types: ["ambient"] }),
    "{ broken",
  ],
  "core/src/index.ts": [undefined, 'export * from "./barrel";\n', 'export * from "./options";\n'],
  // Types, through two imports. `shape.ts` is taken before `shape/index.ts`.
  "core/src/shape.ts": [undefined, PLAIN, LOSSY],
  "core/src/shape/index.ts": [PLAIN, LOSSY, undefined],
  "core/src/barrel.ts": [
    'export * from "./shape";\nexport { measure as weigh } from "./measure";\n',
    'export * from "./shape";\nexport { measure as weigh, measure as gauge } from "./measure";\n',
    'export type { Box } from "boxes";\n',
  ],
  "core/src/typed.ts": [
    copiesBoxOf("./barrel"),
    `\n${copiesBoxOf("./barrel")}`,
    `// @generated\n${copiesBoxOf("./barrel")}`,
    `${copiesBoxOf("./barrel")}(`,
  ],
  // Values, from callers.
  "core/src/measure.ts": [`export ${measures("measure")}`, `\n\nexport ${measures("measure")}`],
  "core/src/by-default.ts": [`export default ${measures("")}`],
  "core/src/made.ts": [
    "export const made = { size: 1 };\n",
    "export const made = new Set<string>();\n",
    Buffer.from("\ufeff// ü\nexport const made = new Map<1, 1>();\n", "utf16le"),
  ],
  "core/src/caller.ts": [
    `import { made } from "./made";\n${calls("{ measure }", "./measure", "measure(made)")}`,
    "export {};\n",
    calls("{ measure }", "./measure", "measure(new Set())"),
    calls("{ gauge }", "./barrel", "gauge(new Set())"),
    calls("byDefault", "./by-default", "byDefault(new Set())"),
    undefined,
  ],
  "core/src/leaf.ts": [
    "export {};\n",
    copies("Set<1>"),
    calls("{ weigh }", "./barrel", "weigh(new Map())"),
    calls("{ withDefaults }", "./options", "withDefaults({ size: undefined })"),
    'import "not-installed";\nexport { a } from "nor-this";\n',
    undefined,
  ],
  "core/src/options.ts": [
    `export const withDefaults = (given: { size?: number }): ${SIZED} => ({ size: 1, ...given });\n`,
  ],
  // Edits below the imports, which an excerpt of the program serves unless callers are elsewhere.
  "core/src/fringe.ts": [
    "",
    copies("Box"),
    "measure(new Set());\n",
    `export ${measures("skim")}`,
    "declare global {\n  type Ambient = Map<1, 1>;\n}\n",
  ].map(
    (body) => `import { measure } from "./measure";\nimport type { Box } from "./ring";\n${body}`,
  ),
  "core/src/ring.ts": ['import type { Ring } from "./ring-back";\nexport type Box = Set<Ring>;\n'],
  "core/src/ring-back.ts": [
    'import type { Box } from "./ring";\nexport type Ring = { box: Box };\n',
  ],
  "core/src/skimmer.ts": [
    calls("{ skim }", "./fringe", "skim(new Map())"),
    "export const skim = () => 1;\nskim();\n",
  ],
  ...Object.fromEntries(
    [..."abcdefghijklmnop"].map((name) => [`core/src/filler/${name}.ts`, ["export {};\n"]]),
  ),
  // Globals.
  "core/src/globals.d.ts": [
    `type Global = ${SIZED};\n`,
    "type Global = Set<string>;\n",
    'import type { Box } from "./shape";\ndeclare global {\n  type Global = Box;\n}\n',
    undefined,
  ],
  "core/src/global-user.ts": [copies("Global") + copies("Ambient").replace("copyOf", "other")],
  // What git ignores, and what is installed.
  ".gitignore": ["node_modules\n.generated\n"],
  "core/.generated/box.ts": [undefined, LOSSY, PLAIN],
  "core/src/generated-user.ts": [copiesBoxOf("../.generated/box")],
  "core/src/package-user.ts": [copiesBoxOf("boxes")],
  "node_modules/boxes/package.json": [{ types: "index.d.ts" }, { types: "other.d.ts" }],
  "node_modules/boxes/index.d.ts": [PLAIN, LOSSY, undefined],
  "node_modules/boxes/other.d.ts": [LOSSY],
  "core/node_modules/boxes": [
    undefined,
    link("../../node_modules/.store/a"),
    link("../../node_modules/.store/b"),
  ],
  "node_modules/.store/a/index.d.ts": [PLAIN],
  "node_modules/.store/b/index.d.ts": [LOSSY],
  "node_modules/@types/ambient/index.d.ts": ["type Ambient = Set<string>;\n", undefined],
  "node_modules/core": [link("../core"), undefined],

  // Callers in other packages.
  "app/package.json": [{ name: "app", dependencies: { core: "*" } }],
  "app/tsconfig.json": [
    tsconfig({ paths: { "@/*": ["./*"] } }),
    tsconfig({ paths: { "@/*": ["../core/*"] } }),
    undefined,
  ],
  "app/.generated/box.ts": [undefined, LOSSY],
  "app/src/aliased.ts": [copiesBoxOf("@/.generated/box"), undefined],
  "app/src/typed.ts": [copiesBoxOf("core/barrel"), undefined],
  "app/src/caller.ts": [
    calls("{ measure }", "core/measure", "measure({ size: 1 })"),
    calls("{ measure }", "core/measure", "measure(new Map())"),
    calls("byDefault", "core/by-default", "byDefault(new Map())"),
    "export {};\n",
  ],
  "tool/package.json": [{ name: "tool" }],
  "tool/tsconfig.json": [tsconfig()],
  "tool/src/alone.ts": [copies("Set<1>"), copies(SIZED)],
};

export function setVersion(folder: string, name: string, index: number) {
  const [file, content] = [path.join(folder, name), VERSIONS[name][index]];
  fs.rmSync(file, { force: true });
  if (!(content instanceof Object && "link" in content)) return write(folder, { [name]: content });
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(content.link, file);
}

export function editableWorkspace() {
  const folder = scratchFolder();
  for (const name of Object.keys(VERSIONS)) setVersion(folder, name, 0);
  return folder;
}
