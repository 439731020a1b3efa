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
  readonly #scripts = new Map<string, Script[]>();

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
      const all = scripts.flatMap((each) => (pathsOf(each) === pathsOf(main) ? each.flags : []));
      const flags = [...new Map(all.map((flag) => [flag.join(), flag])).values()];
      return pathsOf(main) === "" ? { flags } : { flags, base: folder };
    }
    return { flags: [] };
  }

  #scriptsIn(folder: string, syntax: CommandSyntax): Script[] {
    const key = `${syntax.program.source} ${folder}`;
    let scripts = this.#scripts.get(key);
    if (!scripts) {
      const invocations = invocationsIn(folder, this.#packages.manifestOf(folder), syntax);
      scripts = invocations.map((each) => ({ flags: each.flags, covers: coverageOf(each) }));
      this.#scripts.set(key, scripts);
    }
    return scripts;
  }
}
