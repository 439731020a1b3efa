import { spawnSync } from "node:child_process";
import path from "node:path";
import { buildSync } from "esbuild";

/** Erases the types of a project's file and of what it imports, and runs it. */
export function execute(folder: string, file: string) {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(folder, file)],
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    input: outputFiles[0]?.text,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}
