// An import that does not resolve is `any`, on which every rule and transform is silent. A clean report would mislead.
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { type Import, importsIn } from "../imports/read.ts";
import { dependsOn, readManifest } from "../workspace/json-file.ts";
import { ancestry, findUp, realPath } from "../workspace/paths.ts";
import { isPlugAndPlay, PLUG_AND_PLAY } from "../workspace/plug-and-play.ts";
import type { OpenedProject, Session } from "./session.ts";

/** Aliases such as `@/a`, `~/a` and `virtual:a` name no package. */
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
/** Stands for all of Node's own modules, whose types are those of `@types/node`. */
const NODE = "node";
const MAX_NAMED = 10;

export function noteMissingDependencies(opened: OpenedProject, session: Session): void {
  const { project } = opened;
  const { unresolved, total } = unresolvedPackages(opened);
  const notify = (message: string): void =>
    session.log.notify("missing-dependencies", message, [project.config]);
  if ([...unresolved.keys()].some((name) => name !== NODE) && isPlugAndPlay(project.folder))
    return notify(`Values from dependencies were not checked. ${PLUG_AND_PLAY}`);

  const missing: string[] = [];
  for (const [name, importer] of unresolved) {
    const folder = installedFolder(name, importer);
    const types = `@types/${name.replace(/^@(.*)\//, "$1__")}`;
    if (!folder && name !== NODE) missing.push(name);
    else if (isDeclared(types, importer) && !installedFolder(types, importer)) missing.push(types);
    // One that is installed and has no types is as `tsc` sees it. One that is linked is the workspace's own.
    else if (folder && !folder.includes("/node_modules/") && !hasEntry(name, importer)) {
      const message = `${name} is not built, so the packages that use it see none of its types. Build it first.`;
      session.log.notify("missing-dependencies", message, [`${folder}/package.json`]);
    }
  }
  if (missing.length === 0) return;
  const names = missing.sort().slice(0, MAX_NAMED).join(", ");
  const more = missing.length > MAX_NAMED ? ` and ${missing.length - MAX_NAMED} more` : "";
  const config = session.show(project.config);
  notify(
    missing.length === 1
      ? `${config} needs ${names}, which is not installed. Its values were not checked.`
      : `${missing.length} of the ${total} packages that ${config} needs are not installed: ${names}${more}. Their values were not checked.`,
  );
}

/** Each with a file that imports it. The compiler is asked about a package's first import only. */
function unresolvedPackages({ project, program, sources }: OpenedProject): {
  unresolved: Map<string, string>;
  total: number;
} {
  const unresolved = new Map<string, string>();
  // A package of the workspace that is known not to be built has its notice already.
  const seen = new Set(project.untypedPackages?.keys());
  const isNew = (name: string | undefined): name is string => name !== undefined && !seen.has(name);
  for (const source of sources) {
    const nameOf = (found: Import): string | undefined => packageNeededBy(found, source.path);
    for (const found of importsIn(source.path, source.text, (each) => isNew(nameOf(each)))) {
      const name = nameOf(found);
      if (!isNew(name)) continue;
      seen.add(name);
      if (!program.symbolsAt(source.path, [found.offset + 1])[0]) unresolved.set(name, source.path);
    }
  }
  return { unresolved, total: seen.size };
}

function packageNeededBy(
  { kind, specifier, bindings }: Import,
  importer: string,
): string | undefined {
  const name = isBuiltin(specifier) ? NODE : PACKAGE_NAME.exec(specifier)?.[0];
  if (kind === "export" || (kind === "import" && bindings)) return name;
  // `import()` and `require` also ask for what may be absent on purpose.
  const isMissing =
    kind === "call" && name && !installedFolder(name, importer) && isDeclared(name, importer);
  return isMissing ? name : undefined;
}

function installedFolder(name: string, importer: string): string | undefined {
  const home = findUp(path.dirname(importer), `node_modules/${name}`);
  return home && realPath(`${home}/node_modules/${name}`);
}

const isDeclared = (name: string, importer: string): boolean =>
  ancestry(path.dirname(importer)).some((folder) => dependsOn(readManifest(folder), name));

function hasEntry(name: string, importer: string): boolean {
  try {
    return Boolean(createRequire(importer).resolve(name));
  } catch {
    return false;
  }
}
