import { expect, test } from "vitest";
import { migrate, type MigrateOptions } from "../../../src/index.ts";
import { soundshift, tsc } from "../../support/commands.ts";
import { monorepo } from "../../support/monorepo.ts";
import { committedProject, KEYS, UNGUARDED } from "../../support/rollout.ts";
import { commit, git, read, scratchFolder } from "../../support/scratch.ts";

/** Splits, and holds that each patch compiles alone and that all of them equal `--write`. */
async function split(cwd: string, by: MigrateOptions["split"], build?: string[]) {
  const { patches = [] } = await migrate({ cwd, split: by, out: scratchFolder() });
  expect(git(cwd, "status", "--porcelain")).toBe("");
  const base = patches
    .map(({ file }) => file)
    .filter((file) => file.endsWith("00-helper-modules.patch"));
  const others = patches.slice(base.length).map(({ file }) => file);
  const takeTree = () => {
    git(cwd, "add", "--all");
    const tree = git(cwd, "write-tree");
    git(cwd, "reset", "-q", "--hard");
    return tree;
  };
  for (const patch of others) {
    git(cwd, "apply", ...base, patch);
    expect(tsc(cwd, "7.1", build)).toEqual([]);
    takeTree();
  }
  git(cwd, "apply", ...base, ...others.toReversed());
  const together = takeTree();
  await migrate({ cwd, write: true });
  expect(takeTree()).toBe(together);
  return patches;
}

test("by owner, with a description beside each patch", async () => {
  const cwd = committedProject({
    CODEOWNERS: "/src/shop/ @desk/shop\n*.stock.ts @desk/stock @ann\n",
    "src/pen.ts": UNGUARDED,
    "src/shop/`@all`.ts": UNGUARDED,
    "src/shop/ink.stock.ts": KEYS,
  });
  const patches = await split(cwd, "owner");
  expect(
    patches.map(({ file, owners, files }) => [file.replace(/.*\//, ""), owners, files]),
  ).toEqual([
    ["00-helper-modules.patch", [], ["src/soundshift.ts"]],
    ["01-ann-desk-stock.patch", ["@ann", "@desk/stock"], ["src/shop/ink.stock.ts"]],
    ["02-desk-shop.patch", ["@desk/shop"], ["src/shop/`@all`.ts"]],
    ["03-unowned.patch", [], ["src/pen.ts"]],
  ]);
  expect(read(cwd, patches[2].description)).toMatch(
    /1 × `object-assign`[^]*- `` src\/shop\/`@all`.ts ``[^]*Merge `00-helper-modules.patch` first[^]*## Owners\n\n@desk\/shop\n$/,
  );
});

test("by package", async () => {
  const cwd = commit(monorepo({ pens: { source: UNGUARDED }, stock: { source: KEYS } }));
  const patches = await split(cwd, "package", ["-b", "."]);
  expect(patches.slice(1).map(({ files }) => files)).toEqual([
    ["packages/pens/src/index.ts"],
    ["packages/stock/src/index.ts"],
  ]);
});

test("an edit that needs another's corrected export stays with it, and one that does not is apart", async () => {
  const cwd = committedProject({
    CODEOWNERS: "a.ts @a\nb.ts @b\nc.ts @c\n",
    "src/a.ts":
      "export const label = Object.assign({}, { size: 1 }, { size: 2 }, { size: `A${4}` });\n",
    "src/b.ts": 'import { label } from "./a";\nObject.assign(label, { size: "A5" });\n',
    "src/c.ts": `import { label } from "./a";\nexport const same = [label];\n${UNGUARDED}`,
  });
  const patches = await split(cwd, "owner");
  expect(patches.slice(1).map(({ owners }) => owners)).toEqual([["@a", "@b"], ["@c"]]);
});

test("what cannot work is refused, and no earlier patch is lost", () => {
  const cwd = committedProject({ "src/pen.ts": UNGUARDED, "old/01-a.patch": "mine", file: "" });
  const refusal = (...flags: string[]) => {
    const { status, stderr } = soundshift(cwd, "migrate", ...flags);
    return `${status} ${stderr}`;
  };
  expect(refusal("--split", "owner", "--out", "new")).toMatch(
    /^2 .*needs one of .github\/CODEOWNERS/,
  );
  expect(refusal("--split", "package", "--out", "old")).toMatch(/^2 .*patches of an earlier run/);
  expect(refusal("--split", "package", "--out", "file")).toMatch(
    /^2 .*Cannot write patches to "file"/,
  );
  expect(refusal("--split", "package")).toMatch(/^2 .*--out <folder>/);
  expect(refusal("--split", "package", "--out", "new", "--write")).toMatch(
    /^2 .*cannot go with --write/,
  );
  expect(git(cwd, "status", "--porcelain")).toBe("");
});
