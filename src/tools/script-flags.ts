// The flags with which the project's scripts format or lint a file.
import path from "node:path";
import type { InstalledPackages } from "./installed.ts";
import type { Flag } from "./problem.ts";
import { type CommandSyntax, coverageOf, invocationsIn } from "./scripts.ts";

interface Script {
  flags: Flag[];
  covers(file: string): boolean;
}

export class ScriptFlags {
  readonly #packages: InstalledPackages;
  readonly #scripts = new Map<CommandSyntax, Map<string, Script[]>>();

  constructor(packages: InstalledPackages) {
    this.#packages = packages;
  }

  /**
   * From the nearest manifest whose scripts run the tool on this file. `base` is its folder, if a flag
   * holds a path and the tool must therefore run there.
   */
  of(file: string, syntax: CommandSyntax): { flags: Flag[]; base?: string } {
    const pathsOf = ({ flags }: Script): string =>
      flags.filter(([name]) => syntax.withPath?.test(name)).join();
    for (const folder of this.#packages.foldersAbove(path.dirname(file))) {
      const scripts = this.#scriptsIn(folder, syntax).filter(({ covers }) => covers(file));
      const [main] = scripts;
      if (!main) continue;
      // `lint` and `lint:types` must both pass. A script with another configuration is another matter.
      const alike = scripts.filter((each) => pathsOf(each) === pathsOf(main));
      const all = new Map(
        alike.flatMap(({ flags }) => flags.map((flag) => [flag.join("="), flag])),
      );
      const isInEvery = (key: string): boolean =>
        alike.every(({ flags }) => flags.some((flag) => flag.join("=") === key));
      const flags = [...all].flatMap(([key, flag]) =>
        !syntax.lenient?.test(key) || isInEvery(key) ? [flag] : [],
      );
      return pathsOf(main) === "" ? { flags } : { flags, base: folder };
    }
    return { flags: [] };
  }

  #scriptsIn(folder: string, syntax: CommandSyntax): Script[] {
    const byFolder = this.#scripts.get(syntax) ?? new Map<string, Script[]>();
    this.#scripts.set(syntax, byFolder);
    let scripts = byFolder.get(folder);
    if (!scripts) {
      const invocations = invocationsIn(folder, this.#packages.manifestOf(folder), syntax);
      scripts = invocations.map((each) => ({ flags: each.flags, covers: coverageOf(each) }));
      byFolder.set(folder, scripts);
    }
    return scripts;
  }
}
