// The files that a run was pointed at and did not work on, and what it says of them.
import path from "node:path";
import { isJavaScript, relative, UNREAD_KINDS } from "../workspace/paths.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** One notice for many files. */
export interface Count {
  message: string;
  files: string[];
}

const UNSUPPORTED = "soundshift does not support this kind of file.";

export class Omissions {
  /** What has been said of each file that was left alone for a reason of its own. */
  readonly skipped = new Map<string, string>();
  readonly generated = new Set<string>();
  /** Checked JavaScript, in a migration. */
  readonly unmigrated = new Set<string>();
  /** Components without a script that the compiler checks. */
  readonly unchecked = new Set<string>();
  /** For each component whose tooling is not to be had, what to do about it. */
  readonly lackingTooling = new Map<string, string>();
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  /** Of the files that no project has claimed, those for which nothing else accounts. */
  orphansAmong(files: readonly string[]): Count[] {
    const accounts = [this.skipped, this.unchecked, this.lackingTooling];
    const orphans = files.filter(
      (file) => !isJavaScript(file) && !accounts.some((each) => each.has(file)),
    );
    return this.#count(orphans, "TypeScript", ["belongs", "belong"], "to no project");
  }

  get counts(): Count[] {
    const leftAlone = (files: Set<string>, sort: string, advice?: string): Count[] =>
      this.#count([...files], sort, ["was", "were"], "left alone", advice);
    return [
      ...this.#unread,
      ...leftAlone(this.generated, "generated"),
      ...leftAlone(this.unmigrated, "JavaScript", "Only TypeScript is migrated."),
    ];
  }

  /** For a run that has read nothing. None if that is as it should be, as when all is generated. */
  get causes(): string[] {
    const skipped = [...this.skipped.values()].slice(0, 1);
    if (this.generated.size > 0) return skipped;
    const { cwd, foreign = [], namesFiles } = this.#workspace;
    // A commit hook names whatever has changed.
    const unchecked = namesFiles ? [] : [...foreign.filter(isJavaScript), ...this.unchecked];
    const aboutUnchecked = (file: string): string =>
      `Files such as ${relative(cwd, file)} are read only under "checkJs" or \`// @ts-check\`.`;
    return [
      ...this.#unread.map(({ message }) => message),
      ...skipped,
      ...unchecked.slice(0, 1).map(aboutUnchecked),
    ];
  }

  /** One count for each kind and cause. */
  get #unread(): Count[] {
    const unsupported = (this.#workspace.foreign ?? []).filter((file) => UNREAD_KINDS.test(file));
    const groups = new Map<string, { kind: string; advice: string; files: string[] }>();
    for (const file of [...this.lackingTooling.keys(), ...unsupported]) {
      const [kind, advice] = [path.extname(file), this.lackingTooling.get(file) ?? UNSUPPORTED];
      const group = groups.get(kind + advice) ?? { kind, advice, files: [] };
      groups.set(kind + advice, group);
      group.files.push(file);
    }
    return [...groups.values()].flatMap(({ kind, advice, files }) =>
      this.#count(files, kind, ["was", "were"], "not read", advice),
    );
  }

  /** "2 generated files were left alone (such as src/api.ts)." */
  #count(
    files: string[],
    sort: string,
    verb: [string, string],
    rest: string,
    advice = "",
  ): Count[] {
    const [first, second] = files;
    if (first === undefined) return [];
    const [subject, example] = second ? [`files ${verb[1]}`, "such as "] : [`file ${verb[0]}`, ""];
    const shown = relative(this.#workspace.cwd, first);
    const message = `${files.length} ${sort} ${subject} ${rest} (${example}${shown}). ${advice}`;
    return [{ message: message.trimEnd(), files }];
  }
}
