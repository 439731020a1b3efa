// Chooses an engine for a project, and opens it there.
import { SoundshiftError } from "../errors.ts";
import { isJsonObject } from "../workspace/json-file.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import type { Backend, Diagnostic, EngineName, Overlay } from "./backend.ts";
import { dialectOf, RETIRED_OPTIONS } from "./dialect.ts";
import { Program } from "./program.ts";

export interface OpenProject {
  program: Program;
  engine: EngineName;
  /** Why `auto` did not choose the native engine. */
  engineReason: string | undefined;
}

/** "No inputs were found" and "The 'files' list is empty": nothing to do is no fault. */
const EMPTY_PROJECT = new Set([18002, 18003]);

const EMITTING_DECLARATIONS = {
  composite: true,
  declaration: true,
  declarationDir: null,
  noEmit: false,
};

export async function openProject(
  project: Project,
  choice: EngineName | "auto",
  sources: { overlay: Overlay; tooDeep: readonly string[] },
): Promise<OpenProject> {
  const overlay = new Map(sources.overlay);
  for (const each of withReferences(project)) {
    const config = restated(each, each !== project);
    if (config !== undefined) overlay.set(each.config, config);
  }

  const { obstacle, settings } = dialectOf(project);
  const engineReason = obstacle && `TypeScript 7 has no exact equivalent of ${obstacle}`;
  if (engineReason && choice === "native") {
    throw new SoundshiftError(`${engineReason}. Use --engine auto or --engine ts-morph.`);
  }
  const engine = choice === "ts-morph" || engineReason || project.held ? "ts-morph" : "native";
  // The native parser's stack grows as it needs to. This one's overflows, and takes the project with it.
  if (engine === "ts-morph") for (const file of sources.tooDeep) overlay.set(file, "export {};");
  const program = new Program(await openBackend(engine, project, overlay), settings);
  const fault = program.configErrors().find((error) => !isHarmless(error));
  if (fault) {
    program.dispose();
    throw new SoundshiftError(fault.message);
  }
  return {
    program,
    engine,
    engineReason: choice === "auto" && !project.held ? engineReason : undefined,
  };
}

function isHarmless({ code, message }: Diagnostic): boolean {
  return (
    EMPTY_PROJECT.has(code) || RETIRED_OPTIONS.some((name) => message.includes(`option '${name}'`))
  );
}

/** The tsconfig as the engines must read it, where that is not as it is written. */
function restated(project: Project, isReferenced: boolean): string | undefined {
  const { tsconfig, references, unbuiltLayout } = project;
  const overrides = {
    ...dialectOf(project).overrides,
    ...(isReferenced && unbuiltLayout && { ...EMITTING_DECLARATIONS, ...unbuiltLayout }),
  };
  const configs = new Set([...tsconfig.references, ...references.map(({ config }) => config)]);
  if (Object.keys(overrides).length === 0 && configs.size <= tsconfig.references.length)
    return undefined;
  const { json } = tsconfig;
  return JSON.stringify({
    ...json,
    compilerOptions: {
      ...(isJsonObject(json.compilerOptions) && json.compilerOptions),
      ...overrides,
    },
    ...(configs.size > 0 && { references: [...configs].map((path) => ({ path })) }),
  });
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
