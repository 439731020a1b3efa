import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";

export const repository = path.resolve(import.meta.dirname, "../..");

export const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "react-jsx",
  lib: ["es2023", "dom", "dom.iterable"],
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

/** Text and bytes are written as they are, anything else as JSON; `undefined` omits a default. */
export type Files = Record<string, string | Uint8Array | object | undefined>;

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export function write(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    const file = path.join(folder, name);
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
  }
}

export const read = (folder: string, name: string) =>
  fs.readFileSync(path.join(folder, name), "utf8");

/** A temporary folder that holds `files`, removed after the test file. */
export function scratchFolder(files: Files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "scratch-")));
  folders.push(folder);
  write(folder, files);
  return folder;
}

/** A strict project that compiles `src`, and resolves this repository's packages (React's types). */
export function scratchProject(files: Files, options: object = {}) {
  const parent = scratchFolder();
  fs.symlinkSync(path.join(repository, "node_modules"), path.join(parent, "node_modules"));
  const folder = path.join(parent, "project");
  write(folder, {
    "package.json": { name: "sample", type: "module" },
    "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options }, include: ["src"] },
    ...files,
  });
  return folder;
}

export function git(folder: string, ...args: string[]) {
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  return execFileSync("git", [...identity, "-c", "core.autocrlf=false", ...args], {
    cwd: folder,
    encoding: "utf8",
  });
}

export function commit(folder: string) {
  git(folder, "init", "--quiet");
  git(folder, "add", "--all");
  git(folder, "commit", "--quiet", "--allow-empty", "--message", "snapshot");
  return folder;
}
