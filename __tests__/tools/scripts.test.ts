// What is read from a project's scripts: the flags of each tool, and the compiler that they run.
import { describe, expect, test } from "vitest";
import { commandsIn } from "../../src/tools/scripts.ts";
import { Toolbox } from "../../src/tools/toolbox.ts";
import { readProject } from "../../src/workspace/project.ts";
import { projectWith } from "../support/tools.ts";

test("a line is split into commands and words as a shell would", () => {
  expect(commandsIn(`a "b c" 'd;e' && f\\ g --x="\\"y\\""; concurrently "h i" 'j | k'`)).toEqual([
    ["a", "b c", "d;e"],
    ["f g", '--x="y"'],
    ["h", "i"],
    ["j"],
    ["k"],
  ]);
});

describe("a linter's flags", () => {
  function flagsFor(file: string, scripts: Record<string, string>) {
    const cwd = projectWith(
      {},
      { "package.json": { scripts }, ".oxlintrc.json": {}, "src/a.ts": "", "test/a.ts": "" },
    );
    const [linter] = new Toolbox().lintersOf(`${cwd}/${file}`);
    return linter?.flags.flat().join(" ");
  }

  test.each([
    ["behind a launcher", { lint: "CI=1 npx --no oxlint -D style --quiet src" }, "-D style"],
    ["of every script", { lint: "oxlint -D a", types: "oxlint --type-aware" }, "-D a --type-aware"],
    ["not of a script for other files", { lint: "oxlint -D a 'test/**/*.{ts,tsx}'" }, ""],
    ["not of a command that only names it", { clean: "rm -D x oxlint -D a" }, ""],
    ["never one script's leniency", { lint: "oxlint", quick: "oxlint -A all -D a" }, "-D a"],
    [
      "the leniency of all",
      { a: "oxlint -A all -D a", b: "oxlint -A=all -D b" },
      "-A all -D a -D b",
    ],
  ])("%s", (_, scripts, flags) => {
    expect(flagsFor("src/a.ts", scripts)).toBe(flags);
  });
});

describe("the compiler", () => {
  function compilerFor(scripts: Record<string, string>) {
    const devDependencies = { typescript: "5", native: "npm:typescript@7" };
    const cwd = projectWith(
      { typescript: "", native: "typescript-7.1" },
      { "package.json": { scripts, devDependencies }, "src/a.ts": "" },
    );
    const compiler = new Toolbox().compilerOf(readProject(`${cwd}/tsconfig.json`, cwd), []);
    return [compiler?.installed?.version.slice(0, 3), ...(compiler?.flags.flat() ?? [])].join(" ");
  }
  const NATIVE = "node node_modules/native/bin/tsc";

  test.each([
    ["is the installed one, without a script", {}, "5.9"],
    ["is the one that a script runs", { check: `${NATIVE} --noEmit` }, "7.1"],
    ["is the older of two", { a: NATIVE, b: "tsc" }, "5.9"],
    ["gets the script's flags", { check: "tsc -p . --noUnusedLocals" }, "5.9 --noUnusedLocals"],
    ["does not get another project's", { check: "tsc -p test --lib es5" }, "5.9"],
  ])("%s", (_, scripts, expected) => {
    expect(compilerFor(scripts)).toBe(expected);
  });
});

test.each([
  ["an independent configuration", {}, "/core"],
  ["one that extends the root", { extends: "//" }, ""],
])("Biome runs where it finds %s", (_, config, root) => {
  const cwd = projectWith({}, { "biome.json": {}, "core/biome.json": config });
  expect(new Toolbox().lintersOf(`${cwd}/core/src/a.ts`)).toMatchObject([{ root: cwd + root }]);
});
