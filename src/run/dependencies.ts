// An import that does not resolve is `any`, on which every rule and transform is silent. A clean report would mislead.
import { isBuiltin } from "node:module";
import { isPlugAndPlay, PLUG_AND_PLAY } from "../workspace/plug-and-play.ts";
import type { OpenedProject, Session } from "./session.ts";

const PACKAGE_IMPORT = /\bfrom\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/[\w./-]*)?["']/g;
const EXAMPLES = 3;

export function noteMissingDependencies(
  { project, program, sources }: OpenedProject,
  session: Session,
): void {
  const resolves = new Map<string, boolean>();
  for (const { path, text } of sources) {
    for (const { 0: statement, 1: name = "", index } of text.matchAll(PACKAGE_IMPORT)) {
      const line = text.slice(text.lastIndexOf("\n", index) + 1, index);
      if (resolves.has(name) || isBuiltin(name) || !/^\s*(import|export|\})/.test(line)) continue;
      // A package of the workspace that is not built has a notice of its own.
      if (project.untypedPackages?.has(name)) continue;
      resolves.set(name, program.symbolsAt(path, [index + statement.length - 2])[0] !== undefined);
    }
  }
  const missing = [...resolves.keys()].filter((name) => !resolves.get(name)).sort();
  if (missing.length > 0 && isPlugAndPlay(project.folder)) {
    const message = `Values from dependencies were not checked. ${PLUG_AND_PLAY}`;
    return session.log.notify("missing-dependencies", message, [project.config]);
  }
  // A few untyped packages are normal.
  if (missing.length === 0 || missing.length * 2 < resolves.size) return;
  const examples = missing.slice(0, EXAMPLES).join(", ") + (missing.length > EXAMPLES ? ", …" : "");
  session.log.notify(
    "missing-dependencies",
    `Dependencies seem not to be installed: ${missing.length} of the ${resolves.size} packages that ` +
      `${session.show(project.config)} imports cannot be found (${examples}). Their values were not checked.`,
    [project.config],
  );
}
