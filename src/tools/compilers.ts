// The project's own TypeScript: through its API up to version 6, and through `tsc` where it is native.
import type { Diagnostic } from "../compiler/backend.ts";
import { LineIndex } from "../text/lines.ts";
import { relative } from "../workspace/paths.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import { readSource } from "../workspace/source-text.ts";
import type { Compilation } from "./host/protocol.ts";
import type { ToolRun } from "./tool-run.ts";
import type { Texts } from "./problem.ts";
import type { Tool } from "./tool.ts";

export interface Compiler extends Tool {
  /** The errors in these files, with `overlay` in place of the disk. */
  errors(
    project: Project,
    overlay: Texts,
    files: readonly string[],
    run: ToolRun,
  ): Promise<Diagnostic[]>;
}

export const TYPESCRIPT: Compiler = {
  name: "TypeScript",
  package: "typescript",
  rootFor(folder, packages) {
    // A copy in a stray `node_modules` further up is not the project's.
    const owner = packages.installed("typescript", folder)?.owner;
    const isOwn =
      owner !== undefined &&
      packages.foldersAbove(folder).includes(owner) &&
      Object.keys(packages.manifestOf(owner)).length > 0;
    return isOwn ? owner : packages.declaring("typescript", folder);
  },
  errors: (project, overlay, files, run) =>
    Number.parseInt(run.version) < 7
      ? run.ask("compile", {
          config: project.config,
          amendments: amendmentsOf(project, overlay),
          overlay,
          files,
        })
      : errorsOfCommand(project, overlay, files, run),
};

function amendmentsOf(project: Project, overlay: Texts): Compilation["amendments"] {
  return new Map(
    [...withReferences(project)].map((each) => {
      const { config, tsconfig, references, unbuiltLayout } = each;
      const emitting = {
        composite: true,
        declaration: true,
        declarationDir: undefined,
        noEmit: false,
      };
      const options = each !== project && unbuiltLayout ? { ...emitting, ...unbuiltLayout } : {};
      const configs = new Set([...tsconfig.references, ...references.map((other) => other.config)]);
      return [
        config,
        { options, references: [...configs], listed: [...overlay.keys()].filter(each.covers) },
      ];
    }),
  );
}

const ERROR = /^(.+?)\((\d+),(\d+)\): error TS(\d+): (.*(?:\r?\n .*)*)/gm;

export async function errorsOfCommand(
  { config }: Project,
  overlay: Texts,
  files: readonly string[],
  run: ToolRun,
): Promise<Diagnostic[]> {
  // Even without emitting, an incremental project writes its state, and that must not reach the project.
  const readOnly = [
    "--noEmit",
    "--composite",
    "false",
    "--incremental",
    "false",
    "--tsBuildInfoFile",
    "null",
  ];
  const args = ["--project", relative(run.root, config), ...readOnly, "--pretty", "false"];
  const outcome = await run.command(args, new Map(), overlay);
  const matches = [...outcome.output.matchAll(ERROR)];
  if (outcome.status !== 0 && matches.length === 0) outcome.fail();
  return matches.flatMap(([, shown = "", line, column, code, message = ""]) => {
    const file = outcome.pathOf(shown);
    if (!files.includes(file)) return [];
    const source = readSource(file);
    const lines = new LineIndex(overlay.get(file) ?? ("text" in source ? source.text : ""));
    return {
      file,
      start: lines.startOf(Number(line)) + Number(column) - 1,
      code: Number(code),
      message,
    };
  });
}
