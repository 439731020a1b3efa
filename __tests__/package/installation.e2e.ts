// Installs the package as its users do. It needs the npm registry, so `npm run test:install` runs it apart.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { beforeAll, describe, expect, test } from "vitest";
import { assignsInk } from "../support/hazards.ts";
import {
  commit,
  type Files,
  git,
  read,
  repository,
  scratchFolder,
  write,
} from "../support/scratch.ts";

/** As in a user's shell: without what `npm run` sets, and without this checkout's executables. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(path.delimiter),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
  // npx must not fetch a package of the same name in place of one that is missing.
  npm_config_yes: "false",
};

const run = (cwd: string, command: string) =>
  execFileSync("bash", ["-c", command], { cwd, env, encoding: "utf8", stdio: "pipe" });

/** The working tree, as a repository that has never been built. */
function freshClone() {
  const folder = scratchFolder();
  const isSource = (file: string) => !/^(\.git|node_modules|dist)$/.test(path.basename(file));
  fs.cpSync(repository, folder, { recursive: true, filter: isSource });
  return commit(folder);
}

let clone: string;
let preview: string;
let packed: { filename: string; files: { path: string }[] };

const tarball = () => path.join(clone, packed.filename);

function examplesWith(files: Files = {}) {
  const folder = scratchFolder({ ".gitignore": "node_modules\n" });
  fs.cpSync(`${repository}/examples`, folder, { recursive: true });
  write(folder, files);
  return folder;
}

beforeAll(() => {
  clone = freshClone();
  const [command = ""] = /^npm ci && .* examples.*/m.exec(read(clone, "README.md")) ?? [];
  preview = run(clone, command);
  [packed] = JSON.parse(run(clone, "npm pack --json --ignore-scripts --silent"));
});

test("the README's first command previews the examples, and changes nothing", () => {
  expect(preview).toContain("+++ b/examples/src/queue.ts");
  expect(git(clone, "status", "--porcelain")).toBe("");
});

test("the tarball holds only what is needed, and passes publint", async () => {
  const needed =
    /^(dist\/|node_modules\/prettier\/|docs\/(rules|transforms)\/|src\/helpers\/soundshift.ts$|[^/]+$)/;
  const files = packed.files.map((file) => file.path);
  expect(files.filter((file) => !needed.test(file))).toEqual([]);
  expect(files.filter((file) => !file.includes("/")).sort()).toEqual([
    "LICENSE",
    "README.md",
    "package.json",
  ]);
  expect(files.filter((file) => /^dist\/.*\.d\.ts$/.test(file)).sort()).toEqual([
    "dist/api.d.ts",
    "dist/eslint/index.d.ts",
    "dist/index.d.ts",
  ]);

  const bytes = new Uint8Array(fs.readFileSync(tarball())).buffer;
  expect((await publint({ pack: { tarball: bytes }, strict: true })).messages).toEqual([]);
});

describe.each([
  ["the tarball", tarball],
  ["a git URL", () => `git+${pathToFileURL(clone)}`],
])("installed from %s, beside TypeScript 5", (_, source) => {
  let project: string;

  beforeAll(() => {
    project = examplesWith();
    run(project, "npm install --save-dev typescript@5.9 prettier@3.8.1");
    run(project, `npm install --save-dev ${JSON.stringify(source())}`);
    commit(project);
  });

  test("leaves the project its own tsc and Prettier, and brings no jscodeshift", () => {
    expect(run(project, "npx tsc --version")).toMatch(/^Version 5\.9\./);
    expect(run(project, "npx prettier --version")).toBe("3.8.1\n");
    expect(fs.existsSync(`${project}/node_modules/jscodeshift`)).toBe(false);
  });

  test("has the pages and the schema that it reads at run time", () => {
    expect(run(project, "npx soundshift explain lost-members")).toMatch(/^# lost-members/);
    const sarif = run(project, "npx soundshift check src/options.ts --format sarif");
    expect(JSON.parse(sarif).runs[0].results).toHaveLength(1);
    expect(read(project, "node_modules/soundshift/dist/config.schema.json")).toContain(
      "safeToCopy",
    );
  });

  test("migrates on both engines, to code that the project's tsc compiles", () => {
    const patch = run(project, "npx soundshift migrate");
    expect(run(project, "npx soundshift migrate --engine ts-morph")).toBe(patch);
    run(project, "npx soundshift migrate --write");
    expect(read(project, "src/queue.ts")).toContain('import { assign } from "./soundshift.js";');

    const use = `import { check } from "soundshift";\nconsole.log((await check()).findings.length);\n`;
    write(project, { "src/use.ts": use, "use.js": use });
    expect(run(project, "npx tsc")).toBe("");
    expect(run(project, "node use.js")).toBe("2\n");
  });

  test("runs under a jscodeshift that the project installs, by the README's command", () => {
    git(project, "checkout", "--quiet", "src");
    git(project, "clean", "--quiet", "--force");
    run(project, "npm install --save-dev jscodeshift@17");
    run(project, /^\$ (npx jscodeshift.*)/m.exec(read(clone, "README.md"))?.[1] ?? "false");
    expect(git(project, "status", "--short", "src")).toBe(
      " M src/queue.ts\n?? src/soundshift.ts\n",
    );
  });
});

function report(folder: string, command: string) {
  const { projects, notices, patch } = JSON.parse(run(folder, `${command} migrate --format json`));
  expect(patch).toContain("+++ b/src/queue.ts");
  return { engine: projects[0].engine, notices };
}

test("a workspace keeps the TypeScript of its packages, even when it overrides every other", () => {
  const project = examplesWith({
    "package.json": { type: "module", workspaces: ["app"], overrides: { typescript: "5.9.3" } },
    "app/package.json": { name: "app", devDependencies: { typescript: "5.9.3" } },
  });
  run(project, `npm install --save-dev "${tarball()}"`);
  expect(run(project, "npx tsc --version")).toBe("Version 5.9.3\n");
  expect(report(project, "npx soundshift")).toEqual({ engine: "native", notices: [] });
});

test("without optional dependencies, all projects run on ts-morph, with one notice", () => {
  const project = examplesWith({ "more/tsconfig.json": {}, "more/a.ts": "export {};\n" });
  run(project, `npm install --omit=optional --save-dev "${tarball()}"`);
  expect(report(project, "npx soundshift")).toMatchObject({
    engine: "ts-morph",
    notices: [{ kind: "no-native-compiler" }],
  });
  expect(() => run(project, "npx soundshift check --engine native")).toThrow("is not installed");
});

test("the manual's command reaches .ts and .tsx files under the oldest jscodeshift", () => {
  const project = examplesWith({ "src/view.tsx": assignsInk });
  const config = JSON.parse(read(project, "tsconfig.json"));
  config.compilerOptions.jsx = "preserve";
  write(project, { "tsconfig.json": config });
  const oldest = JSON.parse(read(clone, "package.json")).peerDependencies.jscodeshift.slice(2);
  run(project, `npm install --save-dev jscodeshift@${oldest} "${tarball()}"`);
  commit(project);
  run(project, /^\$ (npx jscodeshift.*)/m.exec(read(clone, "docs/jscodeshift.md"))?.[1] ?? "false");
  expect(git(project, "status", "--short")).toBe(
    " M src/queue.ts\n M src/view.tsx\n?? src/soundshift.ts\n",
  );
});

describe("other package managers", () => {
  function fetched(name: string, command: string) {
    const folder = scratchFolder({ "package.json": {} });
    run(folder, `npm install --ignore-scripts ${name}`);
    return `"${folder}/node_modules/.bin/${command}"`;
  }

  test("pnpm installs the native compiler", () => {
    const [project, pnpm] = [examplesWith(), fetched("pnpm@10", "pnpm")];
    run(project, `${pnpm} add --save-dev "${tarball()}"`);
    expect(report(project, `${pnpm} exec soundshift`)).toEqual({ engine: "native", notices: [] });
  });

  test("Yarn's Plug'n'Play is named as what hides a dependency, and the advice works", () => {
    const project = examplesWith({
      "yarn.lock": "",
      ".yarnrc.yml": "enableImmutableInstalls: false\n",
      "src/colours.ts": 'export { default } from "picocolors";\n',
    });
    const yarn = fetched("@yarnpkg/cli-dist@4", "yarn");
    run(project, `${yarn} add --dev picocolors@1.1.1 "soundshift@file:${tarball()}"`);
    expect(report(project, `${yarn} soundshift`)).toMatchObject({
      engine: "native",
      notices: [{ message: expect.stringContaining("YARN_NODE_LINKER=node-modules yarn") }],
    });
    run(project, `YARN_NODE_LINKER=node-modules ${yarn}`);
    expect(report(project, "npx soundshift")).toEqual({ engine: "native", notices: [] });
  });
});

test("the manual's ESLint configuration works as it is pasted", () => {
  const [, config] = /^```js\n([^]*?)^```/m.exec(read(clone, "docs/eslint.md")) ?? [];
  const project = examplesWith({ "eslint.config.js": config });
  const linter = "eslint@10 typescript-eslint@8 typescript@5.9";
  run(project, `npm install --omit=optional --save-dev ${linter} "${tarball()}"`);
  expect(run(project, "npx eslint src || true")).toContain("soundshift/undefined-overwrite");
});
