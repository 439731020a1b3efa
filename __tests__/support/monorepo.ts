import fs from "node:fs";
import path from "node:path";
import { compilerOptions, type Files, scratchFolder } from "./scratch.ts";

export const PEN = "export interface Pen { ink: number; capped: boolean }\n";

/** One site for `satisfies` and one for a helper. Whoever uses it declares or imports `Pen`. */
export const SITES = `export const refill = (pen: Pen) => ({ ...pen, ink: 9 });
export function drain(pen: Pen): void {
  Object.assign(pen, { ink: 0 });
}
`;

/** `SITES` as it should be after a migration, without the import. */
export const GUARDED = `export const refill = (pen: Pen) => ({ ...pen, ink: 9 }) satisfies Pen;
export function drain(pen: Pen): void {
  assign(pen, { ink: 0 });
}
`;

export const tsconfig = (options: object = {}, rest: object = { include: ["src"] }) => ({
  compilerOptions: { ...compilerOptions, lib: ["es2022"], ...options },
  ...rest,
});

/** How a package finds the types of those that it uses. */
export type Wiring = "references" | "built declarations" | "source exports" | "paths";

export interface Package {
  source: string;
  uses?: string[];
  options?: object;
}

export const EMITTING = { noEmit: false, declaration: true, rootDir: "src", outDir: "dist" };

/** A workspace of the packages `@desk/<name>`, linked as its package manager would, and not built. */
export function monorepo(
  packages: Record<string, Package>,
  { wiring = "references" as Wiring, manager = "npm", files = {} as Files } = {},
) {
  const names = Object.keys(packages);
  const declared = {
    npm: { "package.json": { workspaces: ["packages/*"] } },
    yarn: { "package.json": { workspaces: { packages: ["packages/*"] } } },
    pnpm: { "package.json": {}, "pnpm-workspace.yaml": "packages:\n  - packages/*\n" },
  }[manager];
  const references = names.map((name) => ({ path: `packages/${name}` }));
  const folder = scratchFolder({
    ".gitignore": "node_modules\ndist\n*.tsbuildinfo\n",
    "tsconfig.json": wiring === "references" ? { files: [], references } : undefined,
    ...declared,
    ...Object.assign({}, ...names.map((name) => filesOf(name, packages[name]!, wiring))),
    ...files,
  });
  for (const [user, { uses = [] }] of Object.entries(wiring === "paths" ? {} : packages)) {
    for (const name of uses) {
      const home = manager === "pnpm" ? `packages/${user}` : ".";
      link(folder, `${home}/node_modules/@desk/${name}`, `packages/${name}`);
    }
  }
  return folder;
}

function filesOf(name: string, { source, uses = [], options }: Package, wiring: Wiring): Files {
  const wired = {
    references: { ...EMITTING, composite: true },
    "built declarations": EMITTING,
    "source exports": {},
    paths: { paths: { "@desk/*": ["../*/src/index.ts"] } },
  }[wiring];
  const references = wiring === "references" ? uses.map((used) => ({ path: `../${used}` })) : [];
  return {
    [`packages/${name}/package.json`]: {
      name: `@desk/${name}`,
      type: "module",
      exports:
        wiring === "source exports"
          ? "./src/index.ts"
          : { types: "./dist/index.d.ts", default: "./dist/index.js" },
      dependencies: Object.fromEntries(uses.map((used) => [`@desk/${used}`, "*"])),
    },
    [`packages/${name}/tsconfig.json`]: tsconfig(
      { ...wired, ...options },
      { include: ["src"], references },
    ),
    [`packages/${name}/src/index.ts`]: source,
  };
}

export function link(folder: string, name: string, target: string) {
  const place = path.join(folder, name);
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.rmSync(place, { force: true });
  fs.symlinkSync(path.relative(path.dirname(place), path.join(folder, target)), place);
}
