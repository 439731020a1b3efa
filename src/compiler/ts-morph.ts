// The in-process engine. A ts-morph project supplies the compiler, its libraries and the files; the
// programs over them are built here, because verification needs two states alive at once.
import path from "node:path";
import { Project as MorphProject, ts } from "ts-morph";
import { type Project, withReferences } from "../workspace/project.ts";
import type { Backend, Diagnostic, Overlay } from "./backend.ts";
import { inProcessChecker } from "./in-process-checker.ts";

/** Where ts-morph serves its bundled `lib.*.d.ts` files from memory. */
const LIBRARY_FOLDER = "/node_modules/typescript/lib";

export function openTsMorph(project: Project, overlay: Overlay): Backend {
  const { config, held } = project;
  const libraries = new MorphProject().getModuleResolutionHost();
  const system = held?.files ?? ts.sys;
  const parsedFiles = new Map<string, ts.SourceFile>();

  function open(files: Overlay, oldProgram?: ts.Program): Backend {
    const readFile = (file: string): string | undefined =>
      files.get(file) ?? (file.startsWith(LIBRARY_FOLDER) ? libraries : system).readFile(file);
    const parseConfig = (file: string): ts.ParsedCommandLine | undefined => {
      const host = { ...ts.sys, readFile, onUnRecoverableConfigFileDiagnostic() {} };
      const result = ts.getParsedCommandLineOfConfigFile(file, undefined, host);
      // Listing a folder does not show the files that are only in the overlay.
      const owner = [...withReferences(project)].find((each) => each.config === file);
      result?.fileNames.push(
        ...[...files.keys()].filter(
          (each) =>
            !system.fileExists(each) && owner?.covers(each) && !result.fileNames.includes(each),
        ),
      );
      return result;
    };
    const parsed = parseConfig(config);
    if (!parsed) throw new Error("the compiler could not read the configuration");

    // The flag is internal, but it is how editors see unbuilt references, as the native engine does.
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(parsed.options),
      ...held?.files,
      useSourceOfProjectReferenceRedirect: () => true,
      getCurrentDirectory: () => path.dirname(config),
      getDefaultLibLocation: () => LIBRARY_FOLDER,
      getDefaultLibFileName: (options) => `${LIBRARY_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getParsedCommandLine: parseConfig,
      fileExists: (file) => files.has(file) || system.fileExists(file),
      readFile,
      getSourceFile(file, options) {
        const cached = parsedFiles.get(file);
        const text = files.get(file) ?? cached?.text ?? readFile(file);
        if (text === undefined || text === cached?.text) return cached;
        const source = ts.createSourceFile(file, text, options, true);
        if (!oldProgram || !files.has(file)) parsedFiles.set(file, source);
        return source;
      },
    };
    const program = ts.createProgram({
      rootNames: parsed.fileNames,
      options: {
        ...(held?.options as ts.CompilerOptions),
        ...parsed.options,
        ...DECLARATIONS_IN_MEMORY,
      },
      projectReferences: parsed.projectReferences ?? [],
      configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(parsed),
      host,
    });
    return backendOf(program, (more) => open(new Map([...files, ...more]), program));
  }

  return open(overlay);
}

const DECLARATIONS_IN_MEMORY: ts.CompilerOptions = {
  noEmit: false,
  noEmitOnError: false,
  declaration: true,
  declarationMap: false,
  emitDeclarationOnly: true,
};

function backendOf(program: ts.Program, withFiles: (overlay: Overlay) => Backend): Backend {
  const sourcesOf = (files: readonly string[]): ts.SourceFile[] =>
    files.flatMap((file) => program.getSourceFile(file) ?? []);
  const errorsIn = (
    files: readonly string[],
    diagnose: (source: ts.SourceFile) => readonly ts.Diagnostic[],
  ): Diagnostic[] => errorsAmong(sourcesOf(files).flatMap(diagnose));

  return {
    enums: ts,
    checker: inProcessChecker(ts, program),
    rootFiles: () => program.getRootFileNames(),
    sourceFiles: () => program.getSourceFiles().map(({ fileName }) => fileName),
    parse: (file) => program.getSourceFile(file),
    configErrors: () => errorsAmong(program.getConfigFileParsingDiagnostics()),
    projectErrors: () => errorsAmong(program.getOptionsDiagnostics()),
    syntaxErrors: (files) => errorsIn(files, (each) => program.getSyntacticDiagnostics(each)),
    typeErrors: (files) => errorsIn(files, (each) => program.getSemanticDiagnostics(each)),
    declarationErrors: (files) =>
      errorsIn(files, (each) => program.getDeclarationDiagnostics(each)),
    emitDeclarations(files) {
      const texts = new Map<string, string>();
      for (const source of sourcesOf(files)) {
        program.emit(source, (_, text) => texts.set(source.fileName, text), undefined, true);
      }
      return texts;
    },
    withFiles,
    dispose() {},
  };
}

function errorsAmong(diagnostics: readonly ts.Diagnostic[]): Diagnostic[] {
  return diagnostics
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ file, start, code, messageText }) => ({
      file: file?.fileName,
      start: start ?? 0,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
}
