// soundshift and git agree on which files count, where a repository ends, and what a patch means.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { migrate } from "../../src/index.ts";
import { patchFor } from "../../src/migrate/patch/patch.ts";
import { encode, PLAIN_UTF8 } from "../../src/workspace/encoding.ts";
import { listFiles } from "../../src/workspace/listing.ts";
import { PEN, SITES, tsconfig } from "../support/monorepo.ts";
import { bytesIn, changedFiles } from "../support/outcomes.ts";
import { commit, type Files, git, read, scratchFolder, write } from "../support/scratch.ts";

const SOURCE = PEN + SITES;
const project = (files: Files) => commit(scratchFolder({ "tsconfig.json": tsconfig(), ...files }));
const listed = (root: string) => listFiles(root).sources.map((file) => path.relative(root, file));

afterEach(() => vi.unstubAllEnvs());

describe("the files of a run", () => {
  test("are those that git lists, whatever is tracked and ignored", () => {
    const names = ["a.ts", "b.ts", "x/a.ts", "x/b.ts", "x/y/a.ts", "é f/a.ts"];
    const rules = fc.subarray(["x", "y/", "/a.ts", "b.ts", "x/*", "é*", "!x/a.ts", "!b.ts"]);
    const agrees = fc.property(fc.subarray(names), rules, rules, (tracked, ignored, excluded) => {
      const filesOf = (some: string[]) => Object.fromEntries(some.map((name) => [name, ""]));
      const cwd = commit(scratchFolder(filesOf(tracked)));
      write(cwd, {
        ...filesOf(names),
        ".gitignore": ignored.join("\n"),
        rules: excluded.join("\n"),
      });
      git(cwd, "config", "core.excludesFile", `${cwd}/rules`);
      const expected = git(cwd, "ls-files", "-z", "-co", "--exclude-standard", "*.ts").split("\0");
      expect(listed(cwd).sort()).toEqual(expected.filter(Boolean).sort());
    });
    fc.assert(agrees, { seed: 12, numRuns: 40 });
  });

  test("include a tracked file in an ignored folder, also when the run starts there", async () => {
    const cwd = project({ "src/build/a.ts": SOURCE });
    write(cwd, { ".gitignore": "build\n", "src/build/b.ts": SOURCE });
    const result = await migrate({ cwd: `${cwd}/src/build`, typesOnly: true });
    expect(changedFiles(result)).toEqual(["a.ts"]);
  });

  test("follow the repository's excludes in a linked worktree", () => {
    const [main, linked] = [project({ "src/a.ts": "" }), `${scratchFolder()}/next`];
    git(main, "worktree", "add", "--quiet", linked);
    write(main, { ".git/info/exclude": "private.ts\n" });
    write(linked, { "src/private.ts": "", "src/new.ts": "" });
    expect(listed(linked)).toEqual(["src/a.ts", "src/new.ts"]);
  });

  test("follow the ignore files where git is not installed", () => {
    const cwd = project({ ".gitignore": "b.ts\n", "a.ts": "", "b.ts": "" });
    vi.stubEnv("PATH", scratchFolder());
    expect(listed(cwd)).toEqual(["a.ts"]);
  });
});

describe("a submodule", () => {
  function superproject() {
    const library = commit(scratchFolder({ "b.ts": SOURCE, ".gitignore": "own.ts\n" }));
    const cwd = project({ "package.json": {}, ".gitignore": "new.ts\n", "src/a.ts": SOURCE });
    git(cwd, "-c", "protocol.file.allow=always", "submodule", "--quiet", "add", library, "src/lib");
    return commit(cwd);
  }

  test("gets a helper module of its own, by --write or by the patch", async () => {
    const [cwd, patched] = [superproject(), superproject()];
    const { patch } = await migrate({ cwd, write: true });
    expect(read(cwd, "src/lib/b.ts")).toContain('from "./soundshift"');
    git(patched, "apply", `${scratchFolder({ patch })}/patch`);
    expect(bytesIn(`${patched}/src`)).toEqual(bytesIn(`${cwd}/src`));
  });

  test("has its own ignore rules", () => {
    const cwd = superproject();
    write(cwd, { "src/lib/own.ts": "", "src/lib/new.ts": "", "src/new.ts": "" });
    expect(listed(cwd)).toEqual(["src/a.ts", "src/lib/b.ts", "src/lib/new.ts"]);
  });

  test("has its own uncommitted changes, also in a hook of the superproject", async () => {
    const cwd = superproject();
    write(cwd, { "src/lib/b.ts": `${SOURCE}// A thought.\n` });
    await expect(migrate({ cwd, write: true })).rejects.toThrow(/src\/lib\/b\.ts/);

    git(`${cwd}/src/lib`, "checkout", "--quiet", ".");
    vi.stubEnv("GIT_DIR", `${cwd}/.git`);
    expect(await migrate({ cwd, write: true })).toMatchObject({ written: true });
  });
});

describe("a patch that is made in app/", () => {
  const utf16 = { charset: "utf-16le", hasByteOrderMark: true } as const;
  const changes = [
    { name: "app/app/a.ts", before: "a\n", encoding: PLAIN_UTF8 },
    { name: "app/app/new file.ts", before: undefined, encoding: PLAIN_UTF8 },
    { name: "app/app/wide.ts", before: "a\n", encoding: utf16 },
    { name: 'app/"é" b.ts', before: "a\n", encoding: PLAIN_UTF8 },
  ];
  const filesOf = (list: typeof changes, text?: string) =>
    Object.fromEntries(
      list.map(({ name, before, encoding }) => [
        name,
        (text ?? before) && encode({ text: text ?? before!, encoding }),
      ]),
    );

  function applied(list: typeof changes, folder: string) {
    const top = commit(scratchFolder(filesOf(list)));
    const patch = list
      .map((each) => patchFor({ ...each, path: `${top}/${each.name}`, after: "b\n" }, `${top}/app`))
      .join("");
    git(path.join(top, folder), "apply", `${scratchFolder({ patch })}/patch`);
    expect(bytesIn(top)).toEqual(bytesIn(scratchFolder(filesOf(list, "b\n"))));
    return { top, patch };
  }

  test.each([".", "app"])("applies in %s, though the folder's name repeats", (folder) => {
    expect(applied(changes, folder).patch).not.toContain("# Apply");
  });

  test("says where it applies, if it reaches above that folder", () => {
    const { top, patch } = applied([...changes, { ...changes[1]!, name: "above.ts" }], ".");
    expect(patch).toContain("# Apply this patch in ..:");
    expect(fs.existsSync(`${top}/above.ts`)).toBe(true);
  });
});
