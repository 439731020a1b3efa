// An import that does not resolve is `any`, on which every rule and transform is silent. A clean report would mislead.
import { isBuiltin } from "node:module";
import { type Import, importsIn } from "../imports/read.ts";
import { isPlugAndPlay, PLUG_AND_PLAY } from "../workspace/plug-and-play.ts";
import type { OpenedProject, Session } from "./session.ts";

/** Aliases such as `@/a`, `~/a` and `virtual:a` name no package. */
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
const EXAMPLES = 3;

export function noteMissingDependencies(opened: OpenedProject, session: Session): void {
  const { project } = opened;
  const { unresolved, total } = unresolvedPackages(opened);
  const missing = [...unresolved.keys()].sort();
  if (missing.length > 0 && isPlugAndPlay(project.folder)) {
    const message = `Values from dependencies were not checked. ${PLUG_AND_PLAY}`;
    return session.log.notify("missing-dependencies", message, [project.config]);
  }
  // A few untyped packages are normal.
  if (missing.length === 0 || missing.length * 2 < total) return;
  const examples = missing.slice(0, EXAMPLES).join(", ") + (missing.length > EXAMPLES ? ", …" : "");
  session.log.notify(
    "missing-dependencies",
    `Dependencies seem not to be installed: ${missing.length} of the ${total} packages that ` +
      `${session.show(project.config)} imports cannot be found (${examples}). Their values were not checked.`,
    [project.config],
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
  const packageOf = ({ kind, specifier, bindings }: Import): string | undefined => {
    const givesValues = kind === "export" || (kind === "import" && bindings !== undefined);
    return givesValues && !isBuiltin(specifier) ? PACKAGE_NAME.exec(specifier)?.[0] : undefined;
  };
  const isNew = (name: string | undefined): name is string => name !== undefined && !seen.has(name);
  for (const source of sources) {
    for (const found of importsIn(source.path, source.text, (each) => isNew(packageOf(each)))) {
      const name = packageOf(found);
      if (!isNew(name)) continue;
      seen.add(name);
      if (!program.symbolsAt(source.path, [found.offset + 1])[0]) unresolved.set(name, source.path);
    }
  }
  return { unresolved, total: seen.size };
}
