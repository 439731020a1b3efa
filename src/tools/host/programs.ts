// The TypeScript programs of this process, which the compiler and a linter with types share. It keeps
// two, the original and the latest edit, and they share the trees of all files that are the same.
import { createRequire } from "node:module";
import path from "node:path";
import type { ts as TypeScript } from "ts-morph";
import type { Texts } from "../problem.ts";
import { withOverlay } from "./overlay.ts";
import type { ProgramSource } from "./protocol.ts";

export interface ProgramRequest extends ProgramSource {
  /** The folder of the compiler's package. */
  typescript: string;
  /** Options that overrule the tsconfig's. */
  options?: TypeScript.CompilerOptions;
}

interface Built {
  key: string;
  /** Programs with the same one parse a text alike. */
  parsing: string;
  overlay: Texts;
  program: TypeScript.Program;
}

const built: Partial<Record<"original" | "edited", Built>> = {};
const parsedConfigs = new WeakMap<Texts, Map<string, TypeScript.ParsedCommandLine | undefined>>();

export const loadTypeScript = (folder: string): typeof TypeScript =>
  createRequire(import.meta.url)(folder);

/** Its `fileNames` take in the new files of `overlay`. */
export function parsedConfig(
  { typescript, config, amendments, options: overruling }: ProgramRequest,
  overlay: Texts,
): TypeScript.ParsedCommandLine | undefined {
  const known = parsedConfigs.get(overlay) ?? new Map();
  parsedConfigs.set(overlay, known);
  const { options, references } = amendments[config] ?? {};
  const key = JSON.stringify([typescript, config, options, references, overruling]);
  if (!known.has(key)) {
    const ts = loadTypeScript(typescript);
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const extra = { ...options, ...overruling } as TypeScript.CompilerOptions;
    const parsed = withOverlay(overlay, () =>
      ts.getParsedCommandLineOfConfigFile(config, extra, host),
    );
    if (parsed && references) parsed.projectReferences = references.map((each) => ({ path: each }));
    known.set(key, parsed);
  }
  return known.get(key);
}

export function programFor(request: ProgramRequest, overlay: Texts): TypeScript.Program {
  const { typescript, config, amendments, options = {} } = request;
  const key = JSON.stringify([typescript, config, amendments, options]);
  const slot = overlay.size === 0 ? "original" : "edited";
  const known = built[slot];
  if (known?.key === key && isUpToDate(known, overlay)) {
    known.overlay = overlay;
    return known.program;
  }
  const fresh = { key, overlay, ...withOverlay(overlay, () => build(request, overlay)) };
  if (built.original?.key !== key) delete built.original;
  if (built.edited?.key !== key) delete built.edited;
  built[slot] = fresh;
  return fresh.program;
}

function isUpToDate({ overlay: before }: Built, overlay: Texts): boolean {
  return (
    before === overlay ||
    (before.size === overlay.size &&
      [...overlay].every(([file, text]) => before.get(file) === text))
  );
}

function build(request: ProgramRequest, overlay: Texts): Pick<Built, "parsing" | "program"> {
  const ts = loadTypeScript(request.typescript);
  const parsed = parsedConfig(request, overlay);
  if (!parsed) throw new Error(`it could not read ${request.config}`);
  const { options, fileNames: rootNames, projectReferences = [] } = parsed;
  const parsing =
    request.typescript + ts.createDocumentRegistry().getKeyForCompilationSettings(options);
  // Most trees serve again: this is the same project, or one that shares its libraries.
  const donors = Object.values(built).filter((each) => each.parsing === parsing);

  // The flag is internal, but it is how editors see references that are not built.
  const host: TypeScript.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.createCompilerHost(options),
    useSourceOfProjectReferenceRedirect: () => true,
    getCurrentDirectory: () => path.dirname(request.config),
    getParsedCommandLine: (config) =>
      parsedConfig({ ...request, config, options: undefined }, overlay),
    getSourceFile(file, how) {
      const text = ts.sys.readFile(file);
      if (text === undefined) return undefined;
      // A second copy of a package is a redirect to the first, which holds in its own program only.
      const known = donors
        .map(({ program }) => program.getSourceFile(file))
        .find(
          (tree) =>
            tree?.text === text && tree.fileName === file && !Reflect.get(tree, "redirectInfo"),
        );
      return known ?? ts.createSourceFile(file, text, how);
    },
  };
  const program = ts.createProgram({ rootNames, options, projectReferences, host });
  donors.length = 0;
  return { parsing, program };
}
