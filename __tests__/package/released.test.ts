// What version 0.1.0 read and wrote still works. The fixtures are its own output, and are never regenerated.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { engines, soundshift, tsc } from "../support/commands.ts";
import { assignsInk, copiesMap } from "../support/hazards.ts";
import { monorepo, PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { changedFiles } from "../support/outcomes.ts";
import { read, repository, scratchFolder, write } from "../support/scratch.ts";

const RELEASED = `${repository}/__testfixtures__/released`;

function project(...layers: string[]) {
  const folder = scratchFolder({ "tsconfig.json": tsconfig() });
  for (const layer of ["project", ...layers])
    fs.cpSync(`${RELEASED}/${layer}`, folder, { recursive: true });
  return folder;
}

const ANY_TEXT = expect.any(String);

/** Wording and the helper module's text may improve. Every other value must stay. */
function withAnyWording(name: string, value: unknown) {
  const isWording = ["message", "patch"].includes(name) && typeof value === "string";
  return isWording ? ANY_TEXT : value;
}

test.each([["check", "--no-baseline"], ["migrate"]])(
  "the configuration gives the JSON report of %s that it gave",
  (command, ...flags) => {
    const { stdout } = soundshift(project(), command, "--format", "json", ...flags);
    const stored = JSON.parse(read(RELEASED, `reports/${command}.json`), withAnyWording);
    expect(JSON.parse(stdout)).toMatchObject(stored);
  },
);

test("the baseline holds its findings, and no new one", async () => {
  const cwd = project();
  write(cwd, { "src/new.ts": copiesMap() });
  const { findings } = await check({ cwd });
  expect(findings).toMatchObject([{ file: "src/new.ts", rule: "lost-members" }]);
  expect(read(cwd, "known.json")).toBe(read(RELEASED, "project/known.json"));
});

test("migrated code stays as it is, and its helper module serves new code", async () => {
  const cwd = project("migrated");
  write(cwd, { "src/new.ts": assignsInk });
  expect(changedFiles(await migrate({ cwd, write: true }))).toEqual(["src/new.ts"]);
  expect(read(cwd, "src/new.ts")).toContain('import { assign } from "./lib/objects"');
  expect(tsc(cwd)).toEqual([]);
});

const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe.each<[string, (text: string) => string | Buffer]>([
  ["a byte-order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
  ["UTF-16", (text) => utf16(`\ufeff${text}`)],
  ["big-endian UTF-16", (text) => utf16(`\ufeff${text}`).swap16()],
])("saved with %s", (_, save) => {
  const saveAgain = (folder: string, ...names: string[]) =>
    write(folder, Object.fromEntries(names.map((name) => [name, save(read(folder, name))])));

  test("the baseline holds its findings, and can be updated", async () => {
    const cwd = project();
    saveAgain(cwd, "known.json");
    expect((await check({ cwd })).findings).toEqual([]);
    write(cwd, { "src/new.ts": copiesMap() });
    await check({ cwd, updateBaseline: true });
    expect((await check({ cwd })).findings).toEqual([]);
  });

  test.each(engines)(
    "a workspace's manifests and tsconfigs mean the same on %s",
    async (engine) => {
      const options = {
        module: "nodenext",
        moduleResolution: "nodenext",
        verbatimModuleSyntax: true,
      };
      const app = {
        source: `import type { Pen } from "@desk/core";\n${SITES}`,
        uses: ["core"],
        options,
      };
      const root = monorepo(
        { core: { source: PEN }, app },
        { manager: "pnpm", wiring: "source exports" },
      );
      const preview = () => migrate({ cwd: `${root}/packages/core`, paths: [".."], engine });
      const clean = await preview();
      expect(clean.sites).toMatchObject([{ status: "rewritten" }, { status: "rewritten" }]);

      const inPackages = ["core", "app"].flatMap((name) =>
        ["package.json", "tsconfig.json"].map((file) => `packages/${name}/${file}`),
      );
      saveAgain(root, "package.json", "pnpm-workspace.yaml", ...inPackages);
      expect(await preview()).toEqual(clean);
    },
  );
});

test.each(["known.json", "tsconfig.json"])(
  "%s in UTF-16 without a byte-order mark is refused for its encoding",
  async (name) => {
    const cwd = project();
    write(cwd, { [name]: utf16(read(cwd, name)) });
    await expect(check({ cwd })).rejects.toThrow(`${name} is neither UTF-8 nor UTF-16`);
  },
);
