// Runs the manual as a reader would. A page is one sitting in a copy of `examples/`: a block with a
// path after its language is saved there, and in a `console` block each `$` line is run. The lines
// below a command must appear in its output, where `…` stands for any text.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { CHECK_OPTIONS, MIGRATE_OPTIONS } from "../../src/run/options.ts";
import { executable, soundshift, tsc } from "../support/commands.ts";
import {
  commit,
  read,
  repository,
  scratchFolder,
  scratchProject,
  write,
} from "../support/scratch.ts";

const dependencies = path.join(repository, "node_modules");

function blocksOf(page: string) {
  const blocks = read(repository, page).matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm);
  return Array.from(blocks, ([, language, file, text]) => ({ language, file, text }));
}

function copyOf(names: string[], from = repository) {
  const folder = scratchFolder();
  for (const name of names)
    fs.cpSync(path.join(from, name), path.join(folder, name), { recursive: true });
  return folder;
}

function examplesWithSoundshift() {
  const folder = copyOf(["package.json", "tsconfig.json", "src"], `${repository}/examples`);
  write(folder, { ".gitignore": "node_modules\n" });
  fs.mkdirSync(`${folder}/node_modules/.bin`, { recursive: true });
  const links = {
    soundshift: repository,
    "ts-morph": `${dependencies}/ts-morph`,
    ".bin/soundshift": executable,
    ".bin/jscodeshift": `${dependencies}/jscodeshift/bin/jscodeshift.js`,
  };
  for (const [name, target] of Object.entries(links))
    fs.symlinkSync(target, `${folder}/node_modules/${name}`);
  return commit(folder);
}

function shell(cwd: string, command: string) {
  // The real npx would turn to the registry for a name that it does not find.
  const script = `npx() { "node_modules/.bin/$@"; }; exec 2>&1; ${command}`;
  const identity = { NAME: "test", EMAIL: "test@example.invalid" };
  const env: NodeJS.ProcessEnv = { ...process.env, NO_COLOR: "1" };
  for (const [field, value] of Object.entries(identity))
    env[`GIT_AUTHOR_${field}`] = env[`GIT_COMMITTER_${field}`] = value;
  return spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
}

const patternOf = (shown: string) =>
  new RegExp(`^${shown.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("…", "[^]*?")}`, "m");

test.each([
  "README.md",
  "docs/adopting.md",
  "docs/cli.md",
  "docs/configuration.md",
  "docs/reports.md",
  "docs/sarif.md",
  "docs/library.md",
  "docs/jscodeshift.md",
])("the commands of %s do what it shows", (page) => {
  const folder = examplesWithSoundshift();
  const blocks = blocksOf(page);
  expect(blocks.map(({ language }) => language)).toContain("console");

  for (const { language, file, text } of blocks) {
    if (file) write(folder, { [file]: text });
    const sitting = language === "console" ? text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm) : [];
    for (const [, command, shown] of sitting) {
      const { status, stdout } = shell(folder, command);
      expect(stdout).toMatch(patternOf(shown));
      // A command that is shown without output must succeed.
      expect(shown === "" ? [0] : [0, 1, 2], `${command}\n${stdout}`).toContain(status);
    }
  }
});

test("the README's typo compiles, and gives the error that it shows once the guard is there", () => {
  const [{ text: typo }, { text: diff }, { text: error }] = blocksOf("README.md");
  const without = (lines: RegExp) => diff.replace(lines, "").replace(/^[ +-]/gm, "");
  const [before, after] = [without(/^\+.*\n/gm), without(/^-.*\n/gm)];
  const misspelt = (text: string) => text.replace("ink: 9", "inkk: 9");
  expect(misspelt(before)).toContain(typo);

  const folder = scratchProject({ "src/pen.ts": misspelt(before) });
  expect(tsc(folder)).toEqual([]);
  expect(soundshift(folder, "migrate").stderr).toContain("`inkk` is not a key");
  write(folder, { "src/pen.ts": before });
  soundshift(folder, "migrate", "--write");
  expect(read(folder, "src/pen.ts")).toBe(after);
  write(folder, { "src/pen.ts": misspelt(after) });
  expect(tsc(folder)).toEqual([expect.stringContaining(error.trim())]);
});

test("the examples compile before and after their migration", () => {
  const folder = examplesWithSoundshift();
  expect(tsc(folder)).toEqual([]);
  expect(soundshift(folder, "migrate", "--write").stderr).toMatch(/^Rewrote \d+ sites/m);
  expect(tsc(folder, "5.9")).toEqual([]);
});

test("the contributor's rule and transform work, with one line in a registry each", () => {
  const checkout = copyOf(["package.json", "tsconfig.json", "scripts", "src", "transforms"]);
  fs.symlinkSync(dependencies, `${checkout}/node_modules`);
  for (const { file, text } of blocksOf("docs/contributing.md")) {
    const [, name] = /^export const (\w+)/m.exec(text) ?? [];
    const registry = `${path.dirname(file)}/index.ts`;
    const listed = read(checkout, registry).replace("= [", `= [${name}, `);
    const imported = `import { ${name} } from "./${path.basename(file)}";\n`;
    write(checkout, { [file]: text, [registry]: imported + listed });
  }
  expect(tsc(checkout)).toEqual([]);
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: checkout });

  const folder = scratchProject({
    "src/a.ts": `export function use(pen: { inks: number[] }, given: unknown) {
  delete pen.inks[0];
  pen.inks = [1] as number[];
  pen.inks = given as number[];
}\n`,
  });
  const cli = `node ${JSON.stringify(`${checkout}/dist/cli.js`)}`;
  expect(shell(folder, `${cli} check`).stdout).toContain("src/a.ts:2:3  warning  array-hole");
  shell(folder, `${cli} migrate --write`);
  expect(read(folder, "src/a.ts")).toMatch(/\[1\] satisfies number.*\n.* given as number/);
  expect(fs.readdirSync(`${checkout}/dist/transforms`)).toContain("checked-write.cjs");
});

describe("the reference", () => {
  const missingFrom = (page: string, names: string[]) =>
    names.filter((name) => !read(repository, page).includes(`\`${name}\``));

  test("names every option and setting", () => {
    const options = Object.keys({ ...CHECK_OPTIONS.entries, ...MIGRATE_OPTIONS.entries });
    const { properties } = JSON.parse(read(repository, "dist/config.schema.json"));
    expect(missingFrom("docs/library.md", options)).toEqual([]);
    expect(missingFrom("docs/configuration.md", Object.keys(properties))).toEqual([]);
  });

  test("names every field of a result, and every kind of notice", () => {
    const [, types] = read(repository, "src/api.ts").split("export interface Place");
    const names = Array.from(types.matchAll(/^ {2}(\w+)\??:|"([\w-]+)"/gm), ([, a, b]) => a ?? b);
    expect(names.length).toBeGreaterThan(30);
    expect(missingFrom("docs/json.md", names)).toEqual([]);
  });

  test("has no link that leads nowhere, and no page that the README leaves out", () => {
    const pages = fs
      .readdirSync(`${repository}/docs`, { recursive: true, encoding: "utf8" })
      .flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
    const linksIn = (page: string) =>
      Array.from(
        read(repository, page)
          .replace(/^```[^]*?^```|`.*?`/gm, "")
          .matchAll(/\]\((?!https?:)([^)#]+)/g),
        ([, target]) => path.join(path.dirname(page), target),
      );
    const listed = linksIn("README.md");

    const linked = ["README.md", ...pages].flatMap(linksIn);
    expect(linked.filter((file) => !fs.existsSync(path.join(repository, file)))).toEqual([]);
    expect(
      pages.filter((page) => ![page, path.dirname(page)].some((each) => listed.includes(each))),
    ).toEqual([]);
  });
});
