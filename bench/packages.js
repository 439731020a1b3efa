// Turns the sources that an npm package ships into a project that every tool can read.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const CACHE = path.join(os.tmpdir(), "soundshift-bench");
const USUAL_PEERS = [
  "react@19.3.1",
  "react-dom@19.3.1",
  "@types/react@19.3.4",
  "@types/react-dom@19.3.0",
  "@types/node@20.19.43",
];
const IS_TEST = /\.(test|spec|stories|test-d)\.|(^|\/)(tests?|__tests__)\//;

const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  lib: ["esnext", "dom", "dom.iterable"],
  types: ["node"],
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Installs into a folder of the cache, once, and returns that folder. */
export function install(name, specs) {
  const folder = path.join(CACHE, name.replace(/[^\w.]+/g, "-"));
  const done = path.join(folder, "installed.txt");
  if (!fs.existsSync(done) || fs.readFileSync(done, "utf8") !== specs.join()) {
    write(folder, { "package.json": {} });
    execFileSync(
      "npm",
      ["install", "--ignore-scripts", "--legacy-peer-deps", "--silent", ...specs],
      { cwd: folder },
    );
    fs.writeFileSync(done, specs.join());
  }
  return folder;
}

/** The TypeScript files under `folder/src`, by their paths from `folder`. */
export function sourcesIn(folder) {
  const names = fs.readdirSync(path.join(folder, "src"), { recursive: true }).sort();
  return Object.fromEntries(
    names
      .filter((name) => /\.[cm]?tsx?$/.test(name) && !IS_TEST.test(name))
      .map((name) => [`src/${name}`, fs.readFileSync(path.join(folder, "src", name), "utf8")]),
  );
}

export function freshProject(folder, sources, options = {}) {
  fs.rmSync(folder, { recursive: true, force: true });
  write(folder, {
    ...sources,
    "package.json": { name: "sample", type: "module" },
    "tsconfig.json": { compilerOptions: { ...OPTIONS, ...options }, include: ["src"] },
  });
  return folder;
}

/** A fresh project of the `src` of `name@version`, without its tests, beside its dependencies. */
export function projectOf(spec, tools = []) {
  const home = install([spec, ...tools].join(), [spec, ...USUAL_PEERS, ...tools]);
  const shipped = path.join(home, "node_modules", spec.replace(/(?<=.)@[^@]+$/, ""));
  const sources = fs.existsSync(path.join(shipped, "src")) ? sourcesIn(shipped) : {};
  if (Object.keys(sources).length === 0) throw new Error(`${spec} ships no TypeScript in src.`);
  const lines = Object.values(sources).reduce((sum, text) => sum + text.split("\n").length - 1, 0);
  return { folder: freshProject(path.join(home, "project"), sources), lines };
}
