// What one run leaves for the next. Files are absolute paths.
import type { Notice, ProjectSummary } from "../../api.ts";
import type { Identified } from "../baseline/identity.ts";

export interface Snapshot {
  /** A digest of which files were selected, and for which projects. */
  selection: string;
  account: Account;
  contents: ReadonlyMap<string, Content>;
  /** By the path of the tsconfig. A project that failed to load has no record. */
  projects: ReadonlyMap<string, ProjectRecord>;
  results: ReadonlyMap<string, FileResult>;
}

/** What a run says besides its findings. */
export interface Account {
  projects: ProjectSummary[];
  notices: Notice[];
}

export interface Content {
  /** Empty for a file that is not there. */
  digest: string;
  /** What `stat` gave, where that is proof enough of the same digest. */
  stamp?: string | undefined;
}

export interface FileResult {
  /** The tsconfig of the project that analysed it. */
  owner: string;
  found: Identified[];
  /** False where the compiler must be given the decoded text. */
  isUtf8: boolean;
}

export interface ProjectRecord {
  /** A digest of the tsconfig and of those that it builds on. */
  settings: string;
  graph: Graph;
  surroundings: LookupPlaces;
  /** Set once an excerpt of its program has failed to be a true one. */
  resistsExcerpts?: boolean | undefined;
  /** For the project's own files, and for those of earlier projects whose callers it may hold. */
  trails: ReadonlyMap<string, Trail>;
  /** For each name of a trail. */
  mentions: ReadonlyMap<string, Mentions>;
}

export interface Graph {
  /** In the compiler's order. */
  files: ReadonlyMap<string, Module>;
  /** The project's own files that can bear on others without an import. */
  ambient: ReadonlySet<string>;
}

export interface Module {
  /** Every string that may name a module or a file. */
  specifiers: readonly string[];
  imports: readonly string[];
  /** Whether it may declare something that is seen without an import. */
  isGlobal: boolean;
  /** A digest of the text up to the last specifier. While it holds, so do the imports. */
  head: string;
  /** The lines that import a package, on which the notice of missing dependencies rests. */
  packageImports: string;
}

/** A question to the file system: its kind, a space and a path. */
export type Probe = `${"place" | "package" | "folder" | `tree${string}`} ${string}`;

/** The answers to probes, for what the compiler looked at without compiling it. */
export interface LookupPlaces {
  /** Manifests and installed packages. If one differs, anything may. */
  setup: ReadonlyMap<Probe, string>;
  /** The names of files. If one differs, an import may lead elsewhere. */
  layout: ReadonlyMap<Probe, string>;
}

/** What the analysis of one file consulted, beyond what that file imports. */
export interface Trail {
  files: Set<string>;
  /** The functions and variables whose uses were searched for. */
  names: Set<string>;
}

export interface Mentions {
  /** The name, and what imports and exports rename it to. */
  spellings: readonly string[];
  files: readonly string[];
}
