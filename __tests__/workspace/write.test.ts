// Each test really causes its fault, and then looks at every byte in the folder.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { migrate, type MigrateOptions, type Progress } from "../../src/index.ts";
import { PLAIN_UTF8 } from "../../src/workspace/encoding.ts";
import { type Change, revertChanges, writeChanges } from "../../src/workspace/write.ts";
import { executable, tsc } from "../support/commands.ts";
import { GUARDED, link, PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { bytesIn, changedFiles, noticesOf } from "../support/outcomes.ts";
import { commit, type Files, read, scratchFolder, write } from "../support/scratch.ts";

const SOURCE = PEN + SITES;
const project = (files: Files = {}) =>
  scratchFolder({
    "tsconfig.json": tsconfig(),
    "src/a.ts": SOURCE,
    "src/b.ts": SOURCE,
    "src/last/c.ts": SOURCE,
    ...files,
  });

/** Migrates, and calls `act` when the run first reaches `phase`. */
function interfering(
  cwd: string,
  phase: Progress["phase"],
  act: () => void,
  more?: MigrateOptions,
) {
  let hasActed = false;
  function onProgress(progress: Progress) {
    if (progress.phase !== phase || hasActed) return;
    hasActed = true;
    act();
  }
  return migrate({ cwd, write: true, onProgress, ...more });
}

function signalled(cwd: string, moment: string) {
  const preload = path.join(import.meta.dirname, "../support/signal-after.js");
  return spawnSync(process.execPath, ["--import", preload, executable, "migrate", "--write"], {
    cwd,
    env: { ...process.env, SIGNAL_AFTER: moment },
    encoding: "utf8",
  });
}

test("a file keeps its mode, and may have the longest name that there is", async () => {
  const long = `src/${"n".repeat(252)}.ts`;
  const cwd = project({ [long]: SOURCE });
  const modes = { "src/a.ts": 0o755, "src/b.ts": 0o400, "src/last/c.ts": 0o666, [long]: 0o640 };
  for (const [file, mode] of Object.entries(modes)) fs.chmodSync(path.join(cwd, file), mode);
  await migrate({ cwd, write: true });
  for (const [file, mode] of Object.entries(modes)) {
    expect(read(cwd, file)).toContain(GUARDED);
    expect(fs.statSync(path.join(cwd, file)).mode & 0o777).toBe(mode);
  }
});

describe("nothing changes when", () => {
  test("the last file does not fit on the disk", () => {
    const cwd = project({ "src/last/c.ts": `${SOURCE}// ${"x".repeat(200_000)}\n` });
    const before = bytesIn(cwd);
    const command = [
      process.execPath,
      executable,
      "migrate",
      "--write",
      "--helpers",
      "src/new/h.ts",
    ];
    const { status, stderr } = spawnSync(
      "sh",
      ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command],
      {
        cwd,
        encoding: "utf8",
      },
    );
    expect(stderr).toMatch(/Cannot write src\/last\/c\.ts: EFBIG.* Nothing was changed\.\n$/);
    expect(status).toBe(2);
    expect(bytesIn(cwd)).toEqual(before);
    expect(fs.existsSync(path.join(cwd, "src/new"))).toBe(false);
  });

  test("the last folder is read-only", async () => {
    const cwd = project();
    const before = bytesIn(cwd);
    const modes = { ".": 0o777, src: 0o777, "src/last": 0o555 };
    for (const [folder, mode] of Object.entries(modes)) fs.chmodSync(path.join(cwd, folder), mode);
    // No mode stops root, who therefore writes as someone else.
    const becomeUser = process.getuid?.() === 0 ? process.seteuid : undefined;
    const run = interfering(cwd, "write", () => becomeUser?.(65534)).finally(() => {
      becomeUser?.(0);
      fs.chmodSync(path.join(cwd, "src/last"), 0o755);
    });
    await expect(run).rejects.toThrow("Cannot write src/last/c.ts: EACCES: permission denied.");
    expect(bytesIn(cwd)).toEqual(before);
  });

  test.each([
    ["SIGINT fsyncSync 2", 130],
    ["SIGINT renameSync 2", 130],
    ["SIGINT renameSync 4", 130],
    ["SIGTERM renameSync 3", 143],
  ])("a signal arrives (%s)", (moment, status) => {
    const cwd = project();
    const before = bytesIn(cwd);
    expect(signalled(cwd, moment)).toMatchObject({
      status,
      stderr: expect.stringMatching(/Interrupted/),
    });
    expect(bytesIn(cwd)).toEqual(before);
  });

  test("the caller aborts", async () => {
    const cwd = project();
    const before = bytesIn(cwd);
    const abort = new AbortController();
    const run = interfering(cwd, "verify", () => abort.abort(new Error("enough")), {
      signal: abort.signal,
    });
    await expect(run).rejects.toThrow("enough");
    expect(bytesIn(cwd)).toEqual(before);
  });

  test.each([
    ["src/b.ts", "analyse"],
    ["src/b.ts", "verify"],
    ["src/b.ts", "write"],
    ["src/soundshift.ts", "write"],
  ] as const)("someone saves %s during the phase %s", async (file, phase) => {
    const cwd = project();
    const saved = { [file]: `// A new thought.\n${SOURCE}` };
    const expected = { ...bytesIn(cwd), ...saved };
    const run = interfering(cwd, phase, () => write(cwd, saved));
    await expect(run).rejects.toThrow(`${file}: it changed on disk during the run`);
    expect(bytesIn(cwd)).toEqual(expected);
  });
});

describe("a rollback that finds a file edited since", () => {
  const change = (cwd: string, name: string, after: string): Change => ({
    path: `${cwd}/${name}`,
    before: name.includes("new") ? undefined : SOURCE,
    after,
    encoding: PLAIN_UTF8,
  });

  test.each([
    ["keeps the helper module that it imports", 'import { assign } from "./new/h";\n', true],
    ["removes one that it does not", "// Only a guard.\n", false],
  ])("%s", async (_, head, isKept) => {
    const cwd = project();
    const changes = [
      change(cwd, "src/new/h.ts", "export const { assign } = Object;\n"),
      change(cwd, "src/a.ts", head + SOURCE),
      change(cwd, "src/b.ts", `import { assign } from "./new/h";\n${SOURCE}`),
    ];
    await writeChanges(changes, cwd, async () => {});
    fs.appendFileSync(`${cwd}/src/a.ts`, "// A new thought.\n");
    expect(() => revertChanges(changes, cwd)).toThrow(
      `stay migrated: src/a.ts${isKept ? ", src/new/h.ts" : ""}.`,
    );
    expect([read(cwd, "src/b.ts"), fs.existsSync(`${cwd}/src/new`)]).toEqual([SOURCE, isKept]);
  });
});

test("a rename that is refused for a while, as on Windows, is tried again", async () => {
  const cwd = project();
  const refuse = () => {
    throw Object.assign(new Error("operation not permitted"), { code: "EPERM" });
  };
  const rename = vi
    .spyOn(fs, "renameSync")
    .mockImplementationOnce(refuse)
    .mockImplementationOnce(refuse);
  await migrate({ cwd, write: true }).finally(() => rename.mockRestore());
  expect(read(cwd, "src/a.ts")).toContain(GUARDED);
});

test("a file that is saved between two projects' turns ends even a preview", async () => {
  const cwd = project({ "tsconfig.other.json": tsconfig() });
  function onProgress({ project: config }: Progress) {
    if (config === "tsconfig.other.json")
      write(cwd, { "src/b.ts": "export const wrong: 1 = 2;\n" });
  }
  await expect(migrate({ cwd, onProgress })).rejects.toThrow("src/b.ts: it changed on disk");
});

test.each(["fsyncSync 3", "renameSync 1", "renameSync 3"])(
  "after a hard kill (%s) every file is whole, and a second run finishes the job",
  async (moment) => {
    const [cwd, finished] = [commit(project()), project()];
    const before = bytesIn(cwd);
    await migrate({ cwd: finished, write: true });
    const after = bytesIn(finished);

    expect(signalled(cwd, `SIGKILL ${moment}`).signal).toBe("SIGKILL");
    const left = bytesIn(cwd);
    for (const file of Object.keys(after))
      expect([before[file], after[file]]).toContain(left[file]);
    expect(left).not.toEqual(after);
    expect(tsc(cwd)).toEqual([]);

    await migrate({ cwd, write: true });
    expect(bytesIn(cwd)).toEqual(after);
  },
);

describe("links", () => {
  test("that lead out of the project are not written through", async () => {
    const folder = scratchFolder({
      "app/tsconfig.json": tsconfig(),
      "app/src/a.ts": SOURCE,
      "outside/file.ts": SOURCE,
      "outside/folder/b.ts": SOURCE,
    });
    link(folder, "app/src/file.ts", "outside/file.ts");
    link(folder, "app/src/folder", "outside/folder");
    link(folder, "app/src/soundshift.ts", "outside/missing.ts");
    link(folder, "app/src/loop", "app");
    const before = bytesIn(path.join(folder, "outside"));

    const result = await migrate({ cwd: path.join(folder, "app"), write: true });
    expect(changedFiles(result)).toEqual(["src/a.ts", "src/soundshift-helpers.ts"]);
    expect(noticesOf(result)).toContain(
      "src/file.ts was left alone: it is a link, and links are not followed.",
    );
    expect(bytesIn(path.join(folder, "outside"))).toEqual(before);
  });

  test("inside it stay links, and their target is migrated once", async () => {
    const cwd = project();
    link(cwd, "src/alias.ts", "src/a.ts");
    await migrate({ cwd, write: true });
    expect(fs.readlinkSync(path.join(cwd, "src/alias.ts"))).toBe("a.ts");
    expect(read(cwd, "src/a.ts")).toContain("{ ...pen, ink: 9 }) satisfies Pen;");
    expect(tsc(cwd)).toEqual([]);
  });

  test("above the project change nothing", async () => {
    const folder = scratchFolder();
    const cwd = project();
    fs.symlinkSync(cwd, path.join(folder, "shortcut"));
    await migrate({ cwd: path.join(folder, "shortcut"), write: true });
    expect(read(cwd, "src/a.ts")).toContain(GUARDED);
  });

  test("that are hard keep the old text under the other name, as in a package store", async () => {
    const cwd = project();
    fs.linkSync(path.join(cwd, "src/a.ts"), path.join(cwd, "store"));
    await migrate({ cwd, write: true });
    expect(read(cwd, "store")).toBe(SOURCE);
  });
});
