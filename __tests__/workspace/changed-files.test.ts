import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { check, migrate } from "../../src/index.ts";
import { executable, tsc } from "../support/commands.ts";
import { monorepo } from "../support/monorepo.ts";
import { changedFiles } from "../support/outcomes.ts";
import { committedProject, KEYS, UNGUARDED } from "../support/rollout.ts";
import { commit, git, read, scratchFolder, write } from "../support/scratch.ts";

describe("--since", () => {
  test("takes what the branch has changed, and not what the trunk has", async () => {
    const cwd = committedProject({
      "src/old.ts": UNGUARDED,
      "src/gone.ts": UNGUARDED,
      "src/mine.ts": "",
    });
    git(cwd, "checkout", "-qb", "trunk");
    write(cwd, { "src/old.ts": `\n${UNGUARDED}` });
    git(commit(cwd), "checkout", "-q", "-");
    fs.rmSync(`${cwd}/src/gone.ts`);
    write(cwd, {
      "src/mine.ts": UNGUARDED,
      "README.md": "",
      "loose.ts": UNGUARDED,
      "src/Page.astro": "",
    });
    write(commit(cwd), { "src/new é.ts": UNGUARDED });

    const result = await migrate({ cwd, since: "trunk", typesOnly: true, strict: true });
    expect(changedFiles(result)).toEqual(["src/mine.ts", "src/new é.ts"]);
    expect(result.notices).toMatchObject([{ kind: "no-project", files: ["loose.ts"] }]);
    const below = await migrate({
      cwd: `${cwd}/src`,
      since: "trunk",
      paths: ["mine.ts"],
      typesOnly: true,
    });
    expect(changedFiles(below)).toEqual(["mine.ts"]);
  });

  test("opens only the projects needed, and none when nothing is left", async () => {
    const files = { "packages/lab/tsconfig.json": "{ broken" };
    const cwd = commit(monorepo({ a: { source: UNGUARDED }, b: { source: UNGUARDED } }, { files }));
    expect(await check({ cwd, since: "HEAD", strict: true })).toMatchObject({
      projects: [],
      notices: [],
    });
    expect(await migrate({ cwd, since: "HEAD" })).toMatchObject({ projects: [], changes: [] });
    write(cwd, { "packages/b/src/more.ts": KEYS });
    const { projects } = await migrate({ cwd, since: "HEAD", strict: true });
    expect(projects).toMatchObject([{ config: "packages/b/tsconfig.json", files: 1 }]);
  });

  test("names an unknown ref, a shallow clone and a missing repository", async () => {
    const origin = committedProject({ "src/a.ts": "" });
    git(origin, "branch", "trunk");
    commit(origin);
    await expect(check({ cwd: origin, since: "trnk" })).rejects.toThrow(
      'git knows no commit "trnk"',
    );
    await expect(check({ cwd: origin, since: "--all" })).rejects.toThrow('no commit "--all"');
    const cwd = scratchFolder();
    await expect(check({ cwd, since: "trunk" })).rejects.toThrow("needs a git repository");
    git(cwd, "clone", "-q", "--depth=1", "--no-single-branch", `file://${origin}`, ".");
    await expect(check({ cwd, since: "origin/trunk" })).rejects.toThrow(/origin\/trunk.*shallow/);
  });
});

describe("--staged", () => {
  test("writes a file whose changes are all staged, and no other", async () => {
    const cwd = committedProject({ "src/old.ts": UNGUARDED });
    write(cwd, { "src/new.ts": UNGUARDED });
    git(cwd, "add", "--all");
    write(cwd, { "src/new.ts": `${UNGUARDED}// A thought.\n` });
    expect((await check({ cwd, staged: true })).notices).toMatchObject([
      { kind: "partly-staged", files: ["src/new.ts"] },
    ]);
    await expect(migrate({ cwd, staged: true, write: true })).rejects.toThrow(
      "src/new.ts has unstaged changes",
    );
    git(cwd, "add", "--all");
    expect(changedFiles(await migrate({ cwd, staged: true, write: true }))).toEqual([
      "src/new.ts",
      "src/soundshift.ts",
    ]);
  });

  test("sees, in a hook, what `git commit --all` is about to commit", () => {
    const cwd = committedProject({ "src/old.ts": UNGUARDED, "src/a.ts": "" });
    const hook = `#!/bin/sh\n"${process.execPath}" "${executable}" migrate --check --staged >log 2>&1\n`;
    fs.writeFileSync(`${cwd}/.git/hooks/pre-commit`, hook, { mode: 0o755 });
    write(cwd, { "src/a.ts": "export {};\n" });
    git(cwd, "commit", "-qam", "harmless");
    write(cwd, { "src/a.ts": UNGUARDED });
    expect(() => git(cwd, "commit", "-qam", "unguarded")).toThrow("Command failed");
    expect(read(cwd, "log")).toContain("+++ b/src/a.ts");
  });
});

test("a second --write builds on the helper module that the first left uncommitted", async () => {
  const cwd = committedProject({ "src/pen.ts": UNGUARDED, "src/stock.ts": KEYS });
  for (const file of ["src/pen.ts", "src/stock.ts"])
    expect(changedFiles(await migrate({ cwd, paths: [file], write: true }))).toContain(
      "src/soundshift.ts",
    );
  expect(tsc(cwd)).toEqual([]);
});
