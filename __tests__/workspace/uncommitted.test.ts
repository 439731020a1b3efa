import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../src/index.ts";
import { soundshift } from "../support/commands.ts";
import { PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { bytesIn } from "../support/outcomes.ts";
import { commit, git, scratchFolder, write } from "../support/scratch.ts";

const SOURCE = PEN + SITES;
const project = () =>
  scratchFolder({ "tsconfig.json": tsconfig(), "src/a.ts": SOURCE, "src/b.ts": SOURCE });

describe("work that git could not bring back", () => {
  const edit = (cwd: string) => write(cwd, { "src/b.ts": `${SOURCE}// A thought.\n` });
  const situations: Record<string, (cwd: string) => unknown> = {
    modified: edit,
    staged: (cwd) => [edit(cwd), git(cwd, "add", "src")],
    untracked: (cwd) => write(cwd, { "src/new folder/é.ts": SOURCE }),
    "known to git by another case": (cwd) => [
      git(cwd, "config", "core.ignoreCase", "true"),
      fs.renameSync(`${cwd}/src/b.ts`, `${cwd}/src/B.ts`),
      write(cwd, { "src/B.ts": `${SOURCE}// A thought.\n` }),
    ],
    "hidden from git's status": (cwd) => [
      git(cwd, "update-index", "--assume-unchanged", "src/b.ts"),
      edit(cwd),
    ],
  };

  test.each(Object.entries(situations))("is refused when %s", async (_, cause) => {
    const cwd = commit(project());
    cause(cwd);
    const before = bytesIn(cwd);
    await expect(migrate({ cwd, write: true })).rejects.toThrow(/uncommitted.*--allow-dirty/);
    expect(bytesIn(cwd)).toEqual(before);
    expect(await migrate({ cwd, write: true, allowDirty: true })).toMatchObject({ written: true });
  });

  test("is no obstacle in a file that stays as it is", async () => {
    const cwd = commit(project());
    write(cwd, { "src/notes.ts": "export {};\n" });
    expect(await migrate({ cwd, write: true })).toMatchObject({ written: true, notices: [] });
  });

  test("is written outside git, with a warning", () => {
    const { status, stderr } = soundshift(project(), "migrate", "--write");
    expect([status, stderr]).toEqual([0, expect.stringContaining("there is no undo")]);
  });

  test("is written in a folder that git ignores, with the same warning", async () => {
    const files = {
      ".gitignore": "lab\n",
      "lab/tsconfig.json": tsconfig(),
      "lab/src/a.ts": SOURCE,
    };
    const cwd = path.join(commit(scratchFolder(files)), "lab");
    const { notices } = await migrate({ cwd, write: true });
    expect(notices.map(({ kind }) => kind)).toContain("no-undo");
  });
});
