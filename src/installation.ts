import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Reads a file that ships with the package. The same path works from the source and the bundle. */
export function readShipped(name: string): string {
  const manifest = createRequire(import.meta.url).resolve("soundshift/package.json");
  return fs.readFileSync(path.join(path.dirname(manifest), name), "utf8");
}

export function installedVersion(): string {
  return (JSON.parse(readShipped("package.json")) as { version: string }).version;
}

/** The optional dependency that holds TypeScript 7's executable for this platform. */
export const NATIVE_PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;

export function nativeCompiler(): string {
  const manifest = createRequire(import.meta.url).resolve(`${NATIVE_PACKAGE}/package.json`);
  const name = process.platform === "win32" ? "tsc.exe" : "tsc";
  return path.toNamespacedPath(path.join(path.dirname(manifest), "lib", name));
}
