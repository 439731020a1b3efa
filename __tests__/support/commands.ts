import { spawnSync } from "node:child_process";
import path from "node:path";
import { repository } from "./scratch.ts";

export const engines = ["native", "ts-morph"] as const;
export const executable = path.join(repository, "dist/cli.js");

const compilers = {
  "4.9": "typescript-4.9",
  "5.3": "typescript-5.3",
  "5.9": "typescript",
  "7.1": "typescript-7.1",
};

function node(folder: string, args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

/** Runs the built executable. */
export const soundshift = (folder: string, ...args: string[]) =>
  node(folder, [executable, ...args]);

/** Runs a real `tsc`, and returns one entry for each error. */
export function tsc(folder: string, version: keyof typeof compilers = "7.1", args = ["-p", "."]) {
  const compiler = path.join(repository, "node_modules", compilers[version], "bin/tsc");
  const { status, stdout, stderr } = node(folder, [compiler, ...args, "--pretty", "false"]);
  const errors = stdout.split("\n").filter((line) => /\berror TS\d+/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${stdout}${stderr}`);
  return errors;
}
