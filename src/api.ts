// The public types. Each result is exactly what `--format json` prints.
// This file imports nothing, so that its declarations compile for any consumer.

/** A run that could not be done. The message names the cause, and is complete without a stack. */
export class SoundshiftError extends Error {
  override name = "SoundshiftError";
}

/** The part of ts-morph's `Project` that soundshift uses, so that any release of ts-morph fits. */
export interface TsMorphProject {
  getCompilerOptions(): Record<string, unknown>;
  getFileSystem(): { getCurrentDirectory(): string };
  getModuleResolutionHost(): {
    fileExists(file: string): boolean;
    readFile(file: string): string | undefined;
    directoryExists?(folder: string): boolean;
    getDirectories?(folder: string): string[];
    realpath?(file: string): string;
  };
  getSourceFiles(): { getFilePath(): string; getFullText(): string }[];
  createSourceFile(file: string, text: string, options: { overwrite: boolean }): unknown;
}

/** The content of `soundshift.config.json`. Options take precedence over it. */
export interface Config {
  /** A severity for all the findings of a rule, in place of the one that it gives each. */
  rules?: Readonly<Record<string, "off" | "warning" | "error">>;
  /** Also gives the kinds of warning that are mostly harmless. */
  pedantic?: boolean;
  /** The names of the types whose copies lose nothing that matters. */
  safeToCopy?: readonly string[];
  /** The path of the baseline file. */
  baseline?: string;
  /** The transforms to apply. Default: all that keep behaviour. */
  transforms?: readonly string[];
  /** One helper module for all packages: a path, or a name that they can import. */
  helpers?: string;
  /** Uses no helper module: only rewrites that erase to nothing. */
  typesOnly?: boolean;
  /** `plain` keeps only guards in place with a short, named type. Default: `all`. */
  guards?: "all" | "plain";
  /** Leaves the test files alone. */
  skipTests?: boolean;
  /** Fails on more: see the option of this name. */
  strict?: boolean;
  /** The files to leave alone, in the syntax of `.gitignore`. */
  ignore?: readonly string[];
  /** The test files, in the syntax of `.gitignore`, whose findings are warnings. Default: the usual names. */
  tests?: readonly string[];
}

export interface CommonOptions {
  /** The folder that relative paths start from, in options and results. Default: the process's. */
  cwd?: string;
  /** The files and folders to work on. Default: `cwd`. */
  paths?: readonly string[];
  /** Of those, only the files that differ from the merge base with this git ref, or are untracked. */
  since?: string;
  /** Of those, only the files that are staged in git. */
  staged?: boolean;
  /** A tsconfig to work on, with its references; or a ts-morph project, as it is in memory. */
  project?: string | TsMorphProject;
  /** A configuration, or the path of one. Default: the nearest `soundshift.config.json`. */
  config?: string | Config;
  /** Default: `auto`, which is the native engine unless a tsconfig needs the other. */
  engine?: "auto" | "native" | "ts-morph";
  /**
   * Rejects where some code could not be seen, as for a dependency that is not installed. In a
   * migration, it also sets `failsCheck` on more sites.
   */
  strict?: boolean;
  /** The path of a baseline, or `false` for none. Default: the nearest `soundshift.baseline.json`. */
  baseline?: string | false;
  /** Records the present findings or sites in the baseline, as far as this run covers them. */
  updateBaseline?: boolean;
  /** Stops the run, which then rejects with the signal's reason and has written nothing. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface CheckOptions extends CommonOptions {
  /** The rules to run. Default: all that the configuration leaves on. */
  rules?: readonly string[];
  /** Also gives the kinds of warning that are mostly harmless, whatever the configuration says. */
  pedantic?: boolean;
  /** Works on one of `count` equal shares of the files. `index` starts at 1. */
  shard?: { index: number; count: number };
  /** Also warns of each ignore comment that silences nothing. */
  reportUnusedIgnores?: boolean;
  /** Analyses only what could have changed since the last such run. The result is the same. */
  cache?: boolean;
  /** The cache's folder, which implies `cache`. Default: `node_modules/.cache/soundshift`. */
  cacheLocation?: string;
}

export interface MigrateOptions extends CommonOptions {
  /** The transforms to apply. Default: all that keep behaviour. */
  transforms?: readonly string[];
  /** Uses no helper module: only rewrites that erase to nothing. */
  typesOnly?: boolean;
  /** One helper module for all packages: a path, or a name that they can import. */
  helpers?: string;
  /** `plain` keeps only guards in place with a short, named type. Default: `all`. */
  guards?: "all" | "plain";
  /** Leaves the test files alone. */
  skipTests?: boolean;
  /** Applies the patch: to the disk, or to a ts-morph project's memory, for its owner to save. */
  write?: boolean;
  /** A shell command that has to pass before and after `write`. Files with which it fails stay as they were. */
  verify?: string;
  /** Sets `failsCheck` on the sites for which CI should fail. */
  check?: boolean;
  /** Writes the changes to the folder `out`, as one patch for each code owner or each package. */
  split?: "owner" | "package";
  out?: string;
  /** Keeps the result, and reuses it while the files, the dependencies and the options stay the same. */
  cache?: boolean;
  /** Lets `write` change files that have uncommitted changes. */
  allowDirty?: boolean;
  /** Whether the project's own tools have the last word, or which of them do. Default: true. */
  projectTools?: boolean | readonly ("formatter" | "linter" | "compiler")[];
  /** Replaces helper modules of an earlier format, where the code still compiles, and rewrites nothing else. */
  upgradeHelpers?: boolean;
  /** Adds `timings` to the result. */
  timings?: boolean;
}

export interface Progress {
  phase: "open" | "analyse" | "verify" | "write";
  /** The tsconfig at hand; absent while files are written. */
  project?: string;
  /** The project's own tool that is running, with its version. */
  tool?: string;
  projectsDone: number;
  projectsTotal: number;
  /** The findings, or the sites that may be rewritten, so far. */
  found: number;
}

/** Paths use `/`. Lines and columns start at 1, and columns count UTF-16 units. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface ProjectSummary {
  config: string;
  engine: "native" | "ts-morph";
  /** Why `auto` did not choose the native engine. */
  engineReason?: string;
  /** How many files were analysed in this project. */
  files: number;
}

/** Something that limits what the result covers. */
export interface Notice {
  kind:
    | "project-failed"
    | "file-skipped"
    | "no-project"
    | "missing-dependencies"
    | "config-unused"
    | "partly-staged"
    | "no-undo"
    | "no-native-compiler"
    | "tool-failed"
    | "tool-outdated"
    | "helper-modules"
    | "verify-failed";
  message: string;
  /** Set when there is code that the run should have seen and could not. `strict` fails on these. */
  isBlindSpot?: true;
  /** The end of what the `verify` command printed. */
  output?: string;
  /** The files concerned. */
  files: string[];
}

export interface Finding extends Place {
  rule: string;
  severity: "error" | "warning";
  endLine: number;
  endColumn: number;
  message: string;
  /** Other places that explain the finding, such as where a value came from. */
  related: (Place & { message: string })[];
  /** What the severity rests on: a row and a column of the table of severities. Absent for `unused-ignore`. */
  evidence?: { arrival: "shown" | "possible" | "allowed"; harm: "shown" | "promised" | "none" };
  /** Findings of one rule that have the same cause, such as one base class, share this text. */
  cause?: string;
  /** Names the finding across runs: it stays the same when lines move or the code is reformatted. */
  fingerprint: string;
  /** The `config` of the project in which it was found. */
  project: string;
}

export interface BaselineSummary {
  file: string;
  /** How many findings or sites were passed over because the baseline holds them. */
  known: number;
  /** How many that it held, for the files and rules of this run, are gone. */
  fixed: number;
  /** Whether this run has recorded what it found there. */
  updated: boolean;
  /** For each rule that the baseline predates, how many findings were left out. Absent when none was. */
  deferred?: Record<string, number>;
}

export interface CheckResult {
  version: 1;
  projects: ProjectSummary[];
  findings: Finding[];
  /** Absent when no baseline applied. */
  baseline?: BaselineSummary;
  notices: Notice[];
}

export interface Site extends Place {
  transform: string;
  status: "rewritten" | "skipped";
  /** Why it was skipped; `null` when it was rewritten. */
  reason: string | null;
  /** What the compiler said of the checked form, when that is why it was skipped. */
  compilerError?: Place & { code: number; message: string };
  /** The clause that the rewrite adds, such as `satisfies Pen`, if it adds one. */
  guard?: string;
  /**
   * What a rewrite looks like: a guard in place with a short, named type (`plain`) or with another
   * (`derived`), keys moved into a guarded spread of their own (`regrouped`), or a helper's call.
   */
  form?: "plain" | "derived" | "regrouped" | "helper";
  /** The rewrite of this site alone, with the import that it needs, before any formatter has seen it. */
  replacements?: Replacement[];
  /** Set when the site is in a test file. */
  inTest?: true;
  /** The key that its destination does not declare, when that is why it was skipped: a likely bug. */
  wrongKey?: Place & { key: string };
  /** With the option `check`: set when CI should fail for this site. */
  failsCheck?: true;
  /** Names a site that is rewritten or has a wrong key, across runs, as a finding's does. */
  fingerprint?: string;
  /** Set when a helper made an exported type more exact than it was. */
  correctsExportedType?: true;
  /** The `config` of the project in which it was found. */
  project: string;
}

/** New text for a range of a site's file. */
export interface Replacement {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text: string;
}

/** One of the patches that `split` has written. */
export interface PatchFile {
  file: string;
  /** The file that holds the text for its pull request. */
  description: string;
  /** Who owns its files, by CODEOWNERS. */
  owners: string[];
  /** The files that it changes. */
  files: string[];
}

export interface Timing {
  /** A step of soundshift's, or one of the project's tools with its version. */
  step: string;
  seconds: number;
  isProjectTool: boolean;
}

export interface MigrateResult {
  version: 1;
  projects: ProjectSummary[];
  sites: Site[];
  changes: { file: string; status: "added" | "modified" }[];
  /** The changes, for `git apply`. */
  patch: string;
  written: boolean;
  /** With `split`, in the order of their numbers. */
  patches?: PatchFile[];
  /** Absent when no baseline holds any site. */
  baseline?: BaselineSummary;
  /** Where the time went, if that was asked for. */
  timings?: Timing[];
  notices: Notice[];
}
