// Chooses an engine for a project, and opens it there.
import { SoundshiftError } from "../errors.ts";
import { isJsonObject } from "../workspace/json-file.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import type { Backend, EngineName, Overlay } from "./backend.ts";
import { type Dialect, dialectOf } from "./dialect.ts";
import { Program } from "./program.ts";

export interface OpenProject {
  program: Program;
  engine: EngineName;
  /** Why `auto` did not choose the native engine. */
  engineReason: string | undefined;
}

/** "No inputs were found" and "The 'files' list is empty": nothing to do is no fault. */
const EMPTY_PROJECT = new Set([18002, 18003]);

export async function openProject(
  project: Project,
  choice: EngineName | "auto",
  sources: Overlay,
): Promise<OpenProject> {
  const dialects = new Map([...withReferences(project)].map((each) => [each, dialectOf(each)]));
  const overlay = new Map(sources);
  for (const [each, dialect] of dialects) {
    if (Object.keys(dialect.overrides).length > 0)
      overlay.set(each.config, translated(each, dialect));
  }

  const { obstacle, settings } = dialectOf(project);
  const engineReason = obstacle && `TypeScript 7 has no exact equivalent of ${obstacle}`;
  if (engineReason && choice === "native") {
    throw new SoundshiftError(`${engineReason}. Use --engine auto or --engine ts-morph.`);
  }
  const engine = choice === "ts-morph" || engineReason || project.held ? "ts-morph" : "native";
  const program = new Program(await openBackend(engine, project, overlay), settings);
  const fault = program.configErrors().find(({ code }) => !EMPTY_PROJECT.has(code));
  if (fault) {
    program.dispose();
    throw new SoundshiftError(fault.message);
  }
  return { program, engine, engineReason: choice === "auto" ? engineReason : undefined };
}

function translated({ tsconfig: { json } }: Project, { overrides }: Dialect): string {
  const own = isJsonObject(json.compilerOptions) ? json.compilerOptions : {};
  return JSON.stringify({ ...json, compilerOptions: { ...own, ...overrides } });
}

/** Each engine takes a noticeable time to load, so neither is imported until it is needed. */
async function openBackend(
  engine: EngineName,
  project: Project,
  overlay: Overlay,
): Promise<Backend> {
  return engine === "native"
    ? (await import("./native.ts")).openNative(project.config, overlay)
    : (await import("./ts-morph.ts")).openTsMorph(project, overlay);
}
