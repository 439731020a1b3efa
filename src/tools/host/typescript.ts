// Checks a few files with the project's own TypeScript, through the API that 4.9 to 6 share.
import { createRequire } from "node:module";
import path from "node:path";
import type { ts as TypeScript } from "ts-morph";
import type { Diagnostic } from "../../compiler/backend.ts";
import type { Compilation } from "./protocol.ts";

/** The last program's trees. Most serve the next, which is the same project or one that shares its libraries. */
let trees = new Map<string, TypeScript.SourceFile>();

export function compile(
  { config, amendments, overlay, files }: Compilation,
  tool: string,
): Diagnostic[] {
  const ts = createRequire(import.meta.url)(tool) as typeof TypeScript;
  const readFile = (file: string): string | undefined => overlay.get(file) ?? ts.sys.readFile(file);

  function parseConfig(file: string): TypeScript.ParsedCommandLine | undefined {
    const { options, references = [], listed = [] } = amendments.get(file) ?? {};
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const parsed = ts.getParsedCommandLineOfConfigFile(
      file,
      options as TypeScript.CompilerOptions,
      host,
    );
    if (!parsed) return undefined;
    const fileNames = [...new Set([...parsed.fileNames, ...listed])];
    return { ...parsed, fileNames, projectReferences: references.map((each) => ({ path: each })) };
  }
  const parsed = parseConfig(config);
  if (!parsed) throw new Error(`it could not read ${config}`);
  const { options } = parsed;

  const previous = trees;
  trees = new Map();
  const dialect = ts.createDocumentRegistry().getKeyForCompilationSettings(options);
  // The flag is internal, but it is how editors see references that are not built.
  const host: TypeScript.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...ts.createCompilerHost(options),
    useSourceOfProjectReferenceRedirect: () => true,
    getCurrentDirectory: () => path.dirname(config),
    getParsedCommandLine: parseConfig,
    directoryExists: (folder) =>
      ts.sys.directoryExists(folder) ||
      [...overlay.keys()].some((file) => file.startsWith(`${folder}/`)),
    fileExists: (file) => overlay.has(file) || ts.sys.fileExists(file),
    readFile,
    getSourceFile(file, how) {
      const key = `${dialect} ${file}`;
      const text = readFile(file);
      if (text === undefined) return undefined;
      const known = previous.get(key);
      const tree = known?.text === text ? known : ts.createSourceFile(file, text, how);
      trees.set(key, tree);
      return tree;
    },
  };
  const { fileNames: rootNames, projectReferences = [] } = parsed;
  const program = ts.createProgram({ rootNames, options, projectReferences, host });

  const emitsDeclarations = options.declaration === true || options.composite === true;
  return files
    .flatMap((file) => program.getSourceFile(file) ?? [])
    .flatMap((tree) =>
      [
        ...program.getSyntacticDiagnostics(tree),
        ...program.getSemanticDiagnostics(tree),
        ...(emitsDeclarations ? program.getDeclarationDiagnostics(tree) : []),
      ]
        .filter(({ category }) => category === ts.DiagnosticCategory.Error)
        .map(({ start = 0, code, messageText }) => ({
          file: tree.fileName,
          start,
          code,
          message: ts.flattenDiagnosticMessageText(messageText, "\n"),
        })),
    );
}
