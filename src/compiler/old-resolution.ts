// Resolves an import by rules that TypeScript 7 has dropped, with a compiler that still has them.
import { ts } from "ts-morph";
import type { JsonObject } from "../workspace/json-file.ts";
import type { Project } from "../workspace/project.ts";

const MODES: Record<string, ts.ResolutionMode> = {
  import: ts.ModuleKind.ESNext,
  require: ts.ModuleKind.CommonJS,
};

export type Resolver = (specifier: string, importer: string, mode?: string) => string | undefined;

export function resolverFor(
  { config, folder }: Project,
  { moduleResolution }: JsonObject,
): Resolver {
  // Only the options are wanted, so no folder is listed.
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
  const options = {
    ...ts.getParsedCommandLineOfConfigFile(config, undefined, host)?.options,
    ...ts.convertCompilerOptionsFromJson({ moduleResolution }, folder).options,
  };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  return (specifier, importer, mode = "") =>
    ts.resolveModuleName(specifier, importer, options, ts.sys, cache, undefined, MODES[mode])
      .resolvedModule?.resolvedFileName;
}
