// Packages that depend on each other, in each of the ways in which real workspaces wire them.
import path from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { REASONS } from "../../src/rewrite/reasons.ts";
import { engines, tsc } from "../support/commands.ts";
import { GUARDED, link, monorepo, PEN, SITES, tsconfig, type Wiring } from "../support/monorepo.ts";
import { changedFiles, noticesOf, skipsOf } from "../support/outcomes.ts";
import { commit, read, scratchFolder } from "../support/scratch.ts";

const IMPORT_PEN = 'import type { Pen } from "@desk/core";\n';
const core = { source: PEN + SITES };
const app = { source: IMPORT_PEN + SITES, uses: ["core"] };
const MIGRATED_APP = `${IMPORT_PEN}import { assign } from "./soundshift.js";\n${GUARDED}`;

/** Compiles the packages in order, as the workspace's own build would. */
const build = (cwd: string, ...names: string[]) =>
  names.flatMap((name) => tsc(cwd, "7.1", ["-p", `packages/${name}`]));

const setups: { wiring: Wiring; manager: string; isBuilt?: true }[] = [
  { wiring: "references", manager: "npm" },
  { wiring: "references", manager: "pnpm", isBuilt: true },
  { wiring: "built declarations", manager: "pnpm" },
  { wiring: "built declarations", manager: "yarn", isBuilt: true },
  { wiring: "source exports", manager: "pnpm" },
  { wiring: "paths", manager: "yarn" },
];

describe.each(setups)("$manager with $wiring (built: $isBuilt)", (setup) => {
  test("gives each package its own helper module, and still builds", async () => {
    const cwd = monorepo({ app, core }, setup);
    if (setup.isBuilt) build(cwd, "core");
    const result = await migrate({ cwd: commit(cwd), write: true });

    expect(changedFiles(result)).toEqual([
      "packages/app/src/index.ts",
      "packages/app/src/soundshift.ts",
      "packages/core/src/index.ts",
      "packages/core/src/soundshift.ts",
    ]);
    expect(result.notices).toMatchObject([
      { kind: "helper-modules", message: expect.stringContaining('"helpers": "@desk/core"') },
    ]);
    expect(read(cwd, "packages/app/src/index.ts")).toMatch(/from "\.\/soundshift(\.js)?";/);
    expect(read(cwd, "packages/app/src/index.ts")).toContain(GUARDED);
    expect(build(cwd, "core", "app")).toEqual([]);
  });

  // `merge` corrects `size` from `never` to `string`, and the far end relies on the mistake.
  const chain = {
    core: {
      source: `export const label = Object.assign({}, { size: 1, id: 1 }, { size: "A4" });\n${PEN}${SITES}`,
    },
    middle: { source: 'export { label as tag } from "@desk/core";\n', uses: ["core"] },
    far: {
      source: 'import { tag } from "@desk/middle";\nexport const size: number = tag.size;\n',
      uses: ["middle"],
    },
  };

  test("withdraws only the edit that breaks a far dependent, even from inside its package", async () => {
    const cwd = monorepo(chain, setup);
    if (setup.isBuilt) build(cwd, "core", "middle");
    const result = await migrate({ cwd: path.join(cwd, "packages/core"), write: true });

    expect(Object.keys(skipsOf(result))).toEqual(["src/index.ts:1"]);
    expect(read(cwd, "packages/core/src/index.ts")).toContain(GUARDED);
    expect(build(cwd, "core", "middle", "far")).toEqual([]);
  });
});

const LABEL = 'export const label = Object.assign({}, { size: 1 }, { size: "A4" });\n';

test.each(engines)(
  "the %s engine sees the types of a package that was never built",
  async (engine) => {
    const cwd = monorepo({ app, core }, { wiring: "built declarations" });
    await migrate({ cwd, engine, write: true });
    expect(read(cwd, "packages/app/src/index.ts")).toBe(MIGRATED_APP);
    expect(read(cwd, "packages/core/src/index.ts")).toContain(GUARDED);
  },
);

test("a package that a bundler builds is read from its source until then", async () => {
  const files = {
    "packages/core/tsconfig.json": tsconfig({}, {}),
    "packages/core/tsup.config.ts": "export {};",
  };
  const cwd = monorepo({ app, core }, { wiring: "built declarations", files });
  await migrate({ cwd, write: true });
  expect(read(cwd, "packages/app/src/index.ts")).toBe(MIGRATED_APP);
});

test("packages that depend on each other are both migrated", async () => {
  const cwd = monorepo({ app, core: { ...core, uses: ["app"] } }, { wiring: "built declarations" });
  await migrate({ cwd, write: true });
  expect(read(cwd, "packages/app/src/index.ts")).toBe(MIGRATED_APP);
  expect(read(cwd, "packages/core/src/index.ts")).toContain(GUARDED);
});

test("an unbuilt package whose source cannot be found is named", async () => {
  const files = { "packages/core/package.json": { name: "@desk/core", types: "out/bundle.d.ts" } };
  const cwd = commit(monorepo({ app, core }, { wiring: "built declarations", files }));
  expect(noticesOf(await migrate({ cwd }))).toEqual([
    "@desk/core is not built, so the packages that use it see none of its types. Build it first.",
  ]);
});

describe("a helper may correct an exported type", () => {
  const packages = {
    core: { source: LABEL },
    app: { source: 'export { label } from "@desk/core";\n', uses: ["core"] },
  };

  test("where every dependent can be verified", async () => {
    const { sites } = await migrate({ cwd: monorepo(packages) });
    expect(sites).toMatchObject([{ status: "rewritten", correctsExportedType: true }]);
  });

  test("but not behind built declarations", async () => {
    const cwd = monorepo(packages, { wiring: "built declarations" });
    build(cwd, "core");
    const { sites } = await migrate({ cwd });
    expect(sites).toMatchObject([{ reason: REASONS.unverifiableExport }]);
  });

  test("nor for a dependent that cannot be loaded", async () => {
    const cwd = monorepo(packages, { files: { "packages/app/tsconfig.json": "{ broken" } });
    const { sites } = await migrate({ cwd });
    expect(sites).toMatchObject([{ reason: REASONS.unverifiableExport }]);
  });
});

test("a path limits what is written", async () => {
  const result = await migrate({ cwd: monorepo({ app, core }), paths: ["packages/app"] });
  expect(changedFiles(result)).toEqual([
    "packages/app/src/index.ts",
    "packages/app/src/soundshift.ts",
  ]);
});

test("no added import reaches into another package", async () => {
  const files = { "packages/core/src/pen.ts": PEN };
  const source = 'import type { Pen } from "./pen.js";\nexport declare function load(): Pen;\n';
  const user = 'import { load } from "@desk/core";\nexport const dry = { ...load(), ink: 0 };\n';
  const cwd = monorepo({ core: { source }, app: { source: user, uses: ["core"] } }, { files });
  await migrate({ cwd, write: true });
  expect(read(cwd, "packages/app/src/index.ts")).toBe(
    user.replace("0 }", "0 } satisfies ReturnType<typeof load>"),
  );
});

test("folders that share code by relative imports are verified together, with no workspace file", async () => {
  const cwd = scratchFolder({
    "shared/tsconfig.json": tsconfig(),
    "shared/src/label.ts": LABEL,
    "server/tsconfig.json": tsconfig(),
    "server/src/main.ts":
      'import { label } from "../../shared/src/label";\nexport const size: number = label.size;\n',
  });
  const { sites } = await migrate({ cwd: path.join(commit(cwd), "shared") });
  expect(sites).toMatchObject([{ compilerError: { file: "../server/src/main.ts", code: 2322 } }]);
});

describe("a file in several projects", () => {
  test("is migrated once, in a form that compiles in all of them", async () => {
    const source = `export function disown(pen: { owner?: string }): void {
  Object.assign(pen, { owner: "me" });
  Object.assign(pen, { owner: undefined });
}\n`;
    const cwd = scratchFolder({
      "tsconfig.json": tsconfig(),
      "tsconfig.exact.json": tsconfig({ exactOptionalPropertyTypes: true }),
      "src/pen.ts": source,
    });
    const { sites } = await migrate({ cwd, write: true });

    expect(sites.map(({ line }) => line)).toEqual([2, 3]);
    expect(read(cwd, "src/pen.ts")).toContain('  assign(pen, { owner: "me" });');
    expect([...tsc(cwd), ...tsc(cwd, "7.1", ["-p", "tsconfig.exact.json"])]).toEqual([]);
  });

  test("is left alone if one of them has a TypeScript without `satisfies`", async () => {
    const manifest = { name: "@desk/app", devDependencies: { typescript: "~4.7.0" } };
    const files = { "packages/app/package.json": manifest };
    const result = await migrate({ cwd: monorepo({ app, core }, { wiring: "paths", files }) });
    expect(result.changes).toEqual([]);
    expect(new Set(Object.values(skipsOf(result)))).toEqual(new Set([REASONS.oldCompiler]));
  });

  test("is also verified under a path that links to it, where its imports lead elsewhere", async () => {
    const cwd = scratchFolder({
      "server/tsconfig.json": tsconfig(),
      "server/src/main.ts": PEN + SITES,
      "server/src/shared/pen.ts": PEN + SITES,
      "client/tsconfig.json": tsconfig(),
    });
    link(cwd, "client/src/shared", "server/src/shared");
    await migrate({ cwd: commit(cwd), write: true });

    expect(read(cwd, "server/src/main.ts")).toContain(GUARDED);
    expect(read(cwd, "server/src/shared/pen.ts")).toContain("{ ink: 0 } satisfies Partial<Pen>");
    expect(tsc(cwd, "7.1", ["-p", "client"])).toEqual([]);
  });
});
