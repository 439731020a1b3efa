// What one run leaves for the next. Files are absolute paths.
import type { Notice, ProjectSummary } from "../../api.ts";
import type { Identified } from "../baseline/identity.ts";

export interface Snapshot {
  /** A digest of which files were selected, and for which projects. */
  selection: string;
  summary: { projects: ProjectSummary[]; notices: Notice[] };
  contents: ReadonlyMap<string, Content>;
  /** By the path of the tsconfig. A project that failed to load, or has components, has no record. */
  projects: ReadonlyMap<string, ProjectRecord>;
  /** For each analysed file, its findings and the tsconfig of the project that analysed it. */
  results: ReadonlyMap<string, { owner: string; found: Identified[] }>;
}

export interface Content {
  /** Empty for a file that is not there. */
  digest: string;
  /** What `stat` gave, where that is proof enough of the same digest. */
  stamp?: string | undefined;
}

export interface ProjectRecord {
  /** A digest of the tsconfig and of those that it builds on. */
  settings: string;
  isNative: boolean;
  graph: Graph;
  /** What the compiler looked at without compiling it, with a digest of what was there. */
  lookups: ReadonlyMap<Probe, string>;
  /** Set once an excerpt has listed its files in another order than the whole program. */
  needsWholeProgram?: boolean;
  /** For the project's own files, and for those of earlier projects whose callers it may hold. */
  traces: ReadonlyMap<string, Trace>;
}

/** The files of a program, in the compiler's order. */
export type Graph = ReadonlyMap<string, Module>;

export interface Module {
  specifiers: readonly string[];
  /** The files that the specifiers lead to. */
  imports: readonly string[];
  /** Whether it can bear on a file that does not import it. */
  isGlobal: boolean;
  /** A digest of all in its text that decides the fields above. */
  outline: string;
}

/** A question to the file system: its kind, a space and a path. */
export type Probe = `${"place" | "package" | "folder" | `tree${string}`} ${string}`;

/** What the analysis of one file consulted, beyond what that file imports. */
export interface Trace {
  files: Set<string>;
  /** The functions and variables whose uses were searched for in other files. */
  names: Set<string>;
}
