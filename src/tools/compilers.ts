// The project's own TypeScript: through its API up to version 6, and through `tsc` where it is native.
import { type Project, withReferences } from "../workspace/project.ts";
import { ToolFailure } from "./failure.ts";
import type { ProgramSource } from "./host/protocol.ts";
import type { Compiler } from "./tool.ts";
import { errorsPrintedBy, TSC_FLAGS, tscArguments } from "./tsc.ts";

const hasApi = (version: string): boolean => Number.parseInt(version) < 7;

export const TYPESCRIPT: Compiler = {
  name: "TypeScript",
  package: "typescript",
  syntax: { ...TSC_FLAGS, program: /^(tsc6?|tsgo)$/ },
  rootFor(folder, packages) {
    // A copy in a stray `node_modules` further up is not the project's.
    const owner = packages.installed("typescript", folder)?.owner;
    const isOwn =
      owner !== undefined &&
      packages.foldersAbove(folder).includes(owner) &&
      Object.keys(packages.manifestOf(owner)).length > 0;
    return isOwn ? owner : packages.declaring("typescript", folder);
  },
  checksSingleFiles: hasApi,
  async check(project, overlay, files, run) {
    const { installed, lane } = run.setup;
    if (!hasApi(installed.version)) {
      const args = [...tscArguments(project, run), "--listFiles"];
      const [outcome] = (await run.inMirror(args, new Map(), overlay, files)).outcomes;
      if (!outcome) throw new ToolFailure("stopped");
      const listed = new Set(outcome.output.split(/\r?\n/).map(outcome.pathOf));
      const { errors, hasChecked } = errorsPrintedBy(outcome, overlay);
      return { errors, unread: files.filter((file) => !hasChecked || !listed.has(file)) };
    }
    const input = { program: programSourceOf(project), files };
    const holder = lane.programHolders.get(`${installed.folder} ${project.config}`);
    try {
      return await run.ask("compile", input, overlay, holder);
    } catch (error) {
      // A linter's plugin may have ended the process that the two shared.
      if (!holder || !(error instanceof ToolFailure)) throw error;
      return run.ask("compile", input, overlay);
    }
  },
};

const EMITTING = { composite: true, declaration: true, declarationDir: undefined, noEmit: false };

/** A package that is not built is shown through its source, as a reference. */
export function programSourceOf(project: Project): ProgramSource {
  const amendments = [...withReferences(project)].map((each) => {
    const { config, tsconfig, references, unbuiltLayout } = each;
    const options = each !== project && unbuiltLayout ? { ...EMITTING, ...unbuiltLayout } : {};
    const configs = new Set([...tsconfig.references, ...references.map((other) => other.config)]);
    return [config, { options, references: [...configs] }];
  });
  return { config: project.config, amendments: Object.fromEntries(amendments) };
}
