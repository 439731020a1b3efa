// Which compiler checks a project: the one that its scripts run, and otherwise the one that it installs.
import path from "node:path";
import { isJsonObject } from "../workspace/json-file.ts";
import { realPathIfAny, resolve, isWithin } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";
import { TYPESCRIPT } from "./compilers.ts";
import { checkersFor } from "./component-checkers.ts";
import { type Installed, type InstalledPackages, isOlder } from "./installed.ts";
import { type Flag, valuesOf } from "./problem.ts";
import { type Invocation, invocationsIn } from "./scripts.ts";
import type { Compiler, Instance } from "./tool.ts";

export function compilerFor(
  project: Project,
  files: readonly string[],
  packages: InstalledPackages,
): Instance<Compiler> | undefined {
  const { folder } = project;
  // A framework's checker goes before `tsc`, which cannot follow an import of a component.
  for (const tool of [...checkersFor(files), TYPESCRIPT]) {
    const all = packages
      .foldersAbove(folder)
      .flatMap((each) => invocationsIn(each, packages.manifestOf(each), tool.syntax));
    const own = all.filter((each) => compiles(each, project));
    const nearest = (own.length > 0 ? own : all).filter(
      (each, _, [first]) => each.folder === first?.folder,
    );
    // Where scripts run two versions, soundshift's own compiler has spoken for the newer.
    const [scripted] = (tool === TYPESCRIPT ? nearest : [])
      .flatMap((each) => packageBehind(each, packages) ?? [])
      .sort(
        (a, b) => Number(isOlder(b.version, a.version)) - Number(isOlder(a.version, b.version)),
      );
    const root = tool.rootFor(folder, packages) ?? scripted?.owner;
    if (root === undefined) continue;
    const installed = scripted ?? packages.installed(tool.package, folder);
    return { tool, root, installed, flags: flagsOf(own[0], tool) };
  }
  return undefined;
}

function compiles({ folder, flags, others }: Invocation, { config }: Project): boolean {
  if (others.some((word) => /^(-b|--build)$/.test(word))) return true;
  const [given = "."] = valuesOf(flags, "-p", "--project", "--tsconfig");
  return [resolve(folder, given), resolve(folder, given, "tsconfig.json")].includes(config);
}

const flagsOf = (invocation: Invocation | undefined, { syntax }: Compiler): Flag[] =>
  invocation?.flags.filter(([name]) => !syntax.withPath?.test(name)) ?? [];

/** Projects install several versions under aliases, as in `"@typescript/native": "npm:typescript@7"`. */
function packageBehind(
  { folder, program }: Invocation,
  packages: InstalledPackages,
): Installed | undefined {
  const [, named] = /node_modules\/((?:@[^/]+\/)?[^./][^/]*)\//.exec(program) ?? [];
  if (named !== undefined) return packages.installed(named, folder);
  const command = path.basename(program);
  const providers = packages
    .foldersAbove(folder)
    .map((each) => packages.manifestOf(each))
    .flatMap(({ dependencies, devDependencies }) => [devDependencies, dependencies])
    .flatMap((list) => Object.entries(isJsonObject(list) ? list : {}))
    .filter((dependency) => dependency.join().includes("typescript"))
    .flatMap(([name]) => packages.installed(name, folder) ?? [])
    .filter(({ manifest: { bin } }) => isJsonObject(bin) && command in bin);
  const isLinked = (each: Installed): boolean =>
    isWithin(realPathIfAny(`${each.owner}/node_modules/.bin/${command}`), each.folder);
  const usual = packages.installed("typescript", folder)?.folder;
  return (
    providers.find(isLinked) ?? providers.find((each) => each.folder === usual) ?? providers[0]
  );
}
