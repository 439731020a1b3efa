// Paths are absolute and use `/` throughout, as the compilers' own do.
import fs from "node:fs";
import path from "node:path";
import { SoundshiftError } from "../errors.ts";

const withSlashes = (file: string): string => file.replaceAll(path.sep, "/");

export const resolve = (...segments: string[]): string => withSlashes(path.resolve(...segments));

export const relative = (from: string, to: string): string =>
  withSlashes(path.relative(from, to)) || ".";

/** With links resolved, and spelt as on disk where the file system ignores case. */
export function realPath(file: string): string {
  try {
    return withSlashes(fs.realpathSync.native(file));
  } catch {
    // Windows cannot answer for some drives, such as a RAM disk.
    return withSlashes(fs.realpathSync(file));
  }
}

export const realPathIfAny = (file: string): string =>
  fs.existsSync(file) ? realPath(file) : file;

/** For a path that need not exist yet: the part that does gets the case that it has on disk. Links stay. */
export function speltAsOnDisk(file: string): string {
  const present = ancestry(file).find((each) => fs.existsSync(each));
  if (present === undefined) return file;
  const real = realPath(present);
  return real.toLowerCase() === present.toLowerCase() ? real + file.slice(present.length) : file;
}

export const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

/** A path that the user gave, with links resolved. */
export function existingPath(cwd: string, given: string): string {
  const target = resolve(cwd, given);
  if (!fs.existsSync(target)) throw new SoundshiftError(`The path "${given}" does not exist.`);
  return realPath(target);
}

export function isWithin(file: string, folder: string): boolean {
  return file === folder || file.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** `folder` and each folder above it, nearest first. */
export function ancestry(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestry(parent)];
}

/** The nearest folder, from `folder` upwards, that holds an entry called `name`. */
export function findUp(folder: string, name: string): string | undefined {
  return ancestry(folder).find((each) => fs.existsSync(path.join(each, name)));
}

export function commonFolder(folders: readonly string[]): string | undefined {
  const [first] = folders;
  if (first === undefined) return undefined;
  return ancestry(first).find((outer) => folders.every((each) => isWithin(each, outer)));
}

export const isDeclarationFile = (file: string): boolean => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);

export const isComponent = (file: string): boolean => /\.(vue|svelte)$/.test(file);

export const isJavaScript = (file: string): boolean => /\.([cm]?js|jsx)$/.test(file);

/** A file that may hold TypeScript to analyse and rewrite. */
export const isSourceFile = (file: string): boolean =>
  (/\.([cm]?ts|tsx)$/.test(file) && !isDeclarationFile(file)) || isComponent(file);

/** The kinds of file that hold code too, and that nothing here can read. */
export const UNREAD_KINDS = /\.(astro|civet|gts|marko|mdx)$/;

/** Orders by code unit, so that reports are the same in every locale. */
export const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
