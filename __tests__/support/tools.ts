import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PEN, tsconfig } from "./monorepo.ts";
import { type Files, repository, scratchFolder } from "./scratch.ts";

/** Links real packages into a folder. A name may stand for another copy: `{ prettier: "prettier-2.6" }`. */
export function install(folder: string, packages: Record<string, string>) {
  for (const [name, copy] of Object.entries(packages)) {
    const link = path.join(folder, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(repository, "node_modules", copy || name), link);
  }
}

/** A project that depends on these packages, and has them installed. */
export function projectWith(packages: Record<string, string>, files: Files) {
  const devDependencies = Object.fromEntries(Object.keys(packages).map((name) => [name, "*"]));
  const folder = scratchFolder({
    "package.json": { name: "sample", type: "module", devDependencies },
    "tsconfig.json": tsconfig(),
    ...files,
  });
  install(folder, packages);
  return folder;
}

/** Runs an installed package's executable, as the project's CI would. */
export function run(cwd: string, name: string, ...args: string[]) {
  const folder = fs.realpathSync(path.join(cwd, "node_modules", name));
  const { bin } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
  const script = path.join(folder, typeof bin === "string" ? bin : Object.values<string>(bin)[0]);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    cwd,
    encoding: "utf8",
  });
  return { status, output: status === 0 ? "" : stdout + stderr };
}

export const PASSES = { status: 0, output: "" };

/** Needs `assign`, `keys`, `KeysOf` and a plain guard, in files whose imports leave a new one different places. */
export const APP = {
  "src/pen.ts": PEN,
  "src/zone.ts": 'export const zone = "desk";\n',
  "src/desk/shelf.ts": "export const shelf = 3;\n",
  "src/desk/drain.ts": `import { zone } from "../zone";
import { shelf } from "./shelf";
import type { Pen } from "../pen";

export function drain(pen: Pen): string {
  Object.assign(pen, { ink: shelf });
  return zone;
}
export const refillEveryPenOnTheShelf = (pens: Pen[]) => pens.map((pen) => ({ ...pen, ink: 9 }));
`,
  "src/desk/parts.ts": `import { shelf } from "./shelf";
import type { Pen } from "../pen";

export const partsOf = (pen: Pen) => Object.keys(pen) as (keyof Pen)[];
export const shut = (pen: Pen) => ({ ...pen, ink: shelf, capped: true });
`,
};
