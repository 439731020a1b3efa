// Chooses an engine for a project, and opens it there.
import type { ProjectComponents } from "../components/project-components.ts";
import { SoundshiftError } from "../errors.ts";
import { NATIVE_PACKAGE, nativeCompiler } from "../installation.ts";
import { isJsonObject, type JsonObject } from "../workspace/json-file.ts";
import { isComponent } from "../workspace/paths.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import type { Diagnostic, EngineName, Overlay } from "./backend.ts";
import { withComponents } from "./component-backend.ts";
import { dialectOf, NEWER_OPTIONS, RETIRED_OPTIONS } from "./dialect.ts";
import { compareImports, type Comparison } from "./differences.ts";
import type { Engines } from "./engines.ts";
import { Program } from "./program.ts";

export interface OpenProject {
  program: Program;
  engine: EngineName;
  /** What in the project kept `auto` from choosing the native engine. */
  engineReason?: string;
  lacksNativeCompiler?: boolean;
}

interface OpenOptions {
  overlay: Overlay;
  tooDeep: readonly string[];
  isReadOnly: boolean;
  components?: ProjectComponents | undefined;
  /** The files to list in place of those that the tsconfig does. */
  roots?: string[] | undefined;
}

export const NO_NATIVE_COMPILER = `The native compiler is not installed: it comes in ${NATIVE_PACKAGE}, an optional dependency.`;

/** "No inputs were found" and "The 'files' list is empty": nothing to do is no fault. */
const EMPTY_PROJECT = new Set([18002, 18003]);

const EMITTING_DECLARATIONS = {
  composite: true,
  declaration: true,
  declarationDir: null,
  noEmit: false,
};

const MAX_REWORDINGS = 3;

/** A run may open a project again, and must find it on the same engine. */
const comparisons = new WeakMap<Project, Comparison>();

export async function openProject(
  engines: Engines,
  whole: Project,
  choice: EngineName | "auto",
  options: OpenOptions,
): Promise<OpenProject> {
  const project = options.roots ? listing(whole, options.roots) : whole;
  const onTsMorph = async (): Promise<OpenProject> => ({
    program: await openOn(engines, "ts-morph", project, options),
    engine: "ts-morph",
  });
  if (choice === "ts-morph" || project.held) return onTsMorph();
  function allowFallback(reason: string): void {
    if (choice === "native")
      throw new SoundshiftError(`${reason} Use --engine auto or --engine ts-morph.`);
  }
  if (!nativeCompiler()) {
    allowFallback(NO_NATIVE_COMPILER);
    return { ...(await onTsMorph()), lacksNativeCompiler: true };
  }

  const program = await openIfExact(engines, project, options);
  if (program) return { program, engine: "native" };
  const engineReason = `TypeScript 7 has no exact equivalent of ${comparisons.get(project)?.obstacle}`;
  allowFallback(`${engineReason}.`);
  return { ...(await onTsMorph()), engineReason };
}

function listing(project: Project, files: string[]): Project {
  const { tsconfig } = project;
  const json = { ...tsconfig.json, files, include: [] };
  return { ...project, tsconfig: { ...tsconfig, files, include: [], json } };
}

/** The project on the native engine, unless that would give other answers. Then the obstacle is noted. */
async function openIfExact(
  engines: Engines,
  project: Project,
  options: OpenOptions,
): Promise<Program | undefined> {
  const { obstacle } = dialectOf(project);
  if (obstacle) comparisons.set(project, { obstacle, reworded: new Map() });
  const known = comparisons.get(project);
  if (known?.obstacle) return undefined;
  const reworded = new Map(known?.reworded);
  const latitude = options.isReadOnly ? "same-offsets" : "installed";
  // A reworded import may bring in files that have not been compared yet.
  for (let round = 0; ; round += 1) {
    const overlay = new Map([...options.overlay, ...reworded]);
    const program = await openOn(engines, "native", project, { ...options, overlay });
    if (known) return program;
    let isExact = false;
    try {
      const found = await compareImports(
        program,
        project,
        overlay,
        round < MAX_REWORDINGS ? latitude : "none",
      );
      for (const [file, text] of found.reworded) reworded.set(file, text);
      if (found.obstacle === undefined && found.reworded.size > 0) continue;
      comparisons.set(project, { ...found, reworded });
      isExact = found.obstacle === undefined;
      return isExact ? program : undefined;
    } finally {
      if (!isExact) program.dispose();
    }
  }
}

async function openOn(
  engines: Engines,
  engine: EngineName,
  project: Project,
  options: OpenOptions,
): Promise<Program> {
  const { components } = options;
  const overlay = new Map([...options.overlay, ...(components?.overlay ?? [])]);
  for (const each of withReferences(project)) {
    const config = restated(each, engine, each !== project, components?.rootsOf(each) ?? []);
    if (config !== undefined) overlay.set(each.config, config);
    else if (options.roots && each === project)
      overlay.set(each.config, JSON.stringify(each.tsconfig.json));
  }
  // The native parser's stack grows as it needs to. This one's overflows, and takes the project with it.
  if (engine === "ts-morph") for (const file of options.tooDeep) overlay.set(file, "export {};");

  const { settings, overrides } = dialectOf(project);
  const backend = await engines.open(engine, project, overlay);
  const program = new Program(components ? withComponents(backend, components) : backend, settings);
  const own = { ...ownOptionsOf(project), ...overrides[engine] };
  const isOverruled = ({ file, message }: Diagnostic): boolean =>
    file !== project.config && Object.keys(own).some((name) => message.includes(`'--${name}'`));
  const fault = program.configErrors().find((error) => !isHarmless(error) && !isOverruled(error));
  if (!fault) return program;
  program.dispose();
  throw new SoundshiftError(fault.message);
}

function isHarmless({ code, message }: Diagnostic): boolean {
  return (
    EMPTY_PROJECT.has(code) ||
    [...RETIRED_OPTIONS, ...NEWER_OPTIONS].some((name) => message.includes(`option '${name}'`))
  );
}

function ownOptionsOf({ tsconfig: { json } }: Project): JsonObject {
  return isJsonObject(json.compilerOptions) ? json.compilerOptions : {};
}

/** The tsconfig as the engine must read it, where that is not as it is written. */
function restated(
  project: Project,
  engine: EngineName,
  isReferenced: boolean,
  roots: readonly string[],
): string | undefined {
  const { tsconfig, references, unbuiltLayout } = project;
  const overrides = {
    ...dialectOf(project).overrides[engine],
    ...(isReferenced && unbuiltLayout && { ...EMITTING_DECLARATIONS, ...unbuiltLayout }),
  };
  const configs = new Set([...tsconfig.references, ...references.map(({ config }) => config)]);
  const isAsWritten =
    Object.keys(overrides).length === 0 &&
    configs.size <= tsconfig.references.length &&
    roots.length === 0 &&
    !tsconfig.hasContentMappers;
  if (isAsWritten) return undefined;
  return JSON.stringify({
    ...tsconfig.json,
    compilerOptions: { ...ownOptionsOf(project), ...overrides },
    ...(configs.size > 0 && { references: [...configs].map((path) => ({ path })) }),
    ...(roots.length > 0 && {
      files: [...(tsconfig.files ?? []).filter((file) => !isComponent(file)), ...roots],
      include: tsconfig.include ?? (tsconfig.files ? [] : ["**/*"]),
    }),
    // A mapper is a program of the project's, and the compiler refuses one that it may not run.
    ...(tsconfig.hasContentMappers && { contentMappers: [] }),
  });
}
