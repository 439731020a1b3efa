import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

interface Manifest {
  version: string;
  optionalDependencies: Record<string, string>;
}

/** A file that ships with the package. The same path works from the source and the bundle. */
export function shippedPath(name: string): string {
  const manifest = createRequire(import.meta.url).resolve("soundshift/package.json");
  return path.join(path.dirname(manifest), name);
}

export const readShipped = (name: string): string => fs.readFileSync(shippedPath(name), "utf8");

const ownManifest = (): Manifest => JSON.parse(readShipped("package.json")) as Manifest;

export function installedVersion(): string {
  return ownManifest().version;
}

/** The optional dependency that holds TypeScript 7's executable for this platform. */
export const NATIVE_PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;

/** Undefined where optional dependencies were left out, or none is made for this platform. */
export function nativeCompiler(): string | undefined {
  const name = process.platform === "win32" ? "tsc.exe" : "tsc";
  try {
    const manifest = createRequire(import.meta.url).resolve(`${NATIVE_PACKAGE}/package.json`);
    // A package manager may have hoisted another version, whose protocol the bundled client does not speak.
    const { version } = JSON.parse(fs.readFileSync(manifest, "utf8")) as Manifest;
    if (version !== ownManifest().optionalDependencies[NATIVE_PACKAGE]) return undefined;
    const executable = path.toNamespacedPath(path.join(path.dirname(manifest), "lib", name));
    fs.accessSync(executable, fs.constants.X_OK);
    return executable;
  } catch {
    return undefined;
  }
}
