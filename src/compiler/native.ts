// The default engine: TypeScript 7's compiler, asked over a pipe.
import fs from "node:fs";
import { type Expression, type Node, SyntaxKind } from "typescript-7.1/ast";
import * as ts from "typescript-7.1/sync";
import { once } from "../workspace/once.ts";
import type { Backend, Checker, Diagnostic, Overlay, RawDeclaration } from "./backend.ts";
import type { NativeProcess } from "./native-process.ts";

export { NativeProcess } from "./native-process.ts";

/** For less source than this, a copy of the program costs more than its types weigh. */
const LARGE_JOB_BYTES = 3 * 2 ** 20;

const isLarge = (files: readonly string[]): boolean =>
  files.reduce((sum, file) => sum + (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0) >
  LARGE_JOB_BYTES;

export const openNative = (compiler: NativeProcess, config: string, overlay: Overlay): Backend =>
  backendOf(compiler, config, () => compiler.open(config, overlay));

function backendOf(compiler: NativeProcess, config: string, make: () => ts.Snapshot): Backend {
  const snapshot = make();
  const project = projectIn(snapshot, config);
  const { program } = project;
  // A program keeps every type that checking or emitting has made, and each job makes its own. So a large
  // job is done in a copy, which the next one frees.
  const [checking, emitting] = [{}, {}];
  const programFor = (job: object, files: readonly string[]): ts.Program =>
    isLarge(files) ? projectIn(compiler.scratch(job, make), config).program : program;
  const sourceFiles = once(() => new Set<string>(program.getSourceFileNames()));
  const { TypeFlags, ObjectFlags, SymbolFlags } = ts;
  return {
    enums: { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags },
    checker: checkerOf(project, spellingsAmong(sourceFiles)),
    rootFiles: () => program.getRootFileNames(),
    sourceFiles: () => [...sourceFiles()],
    parse: (file) => program.getSourceFile(file),
    configErrors: () => errorsAmong(program.getConfigFileParsingDiagnostics()),
    projectErrors: () => errorsAmong(program.getProgramDiagnostics()),
    syntaxErrors: (files) => errorsAmong(program.getSyntacticDiagnostics(files)),
    typeErrors: (files) => errorsAmong(programFor(checking, files).getSemanticDiagnostics(files)),
    declarationErrors: (files) =>
      errorsAmong(programFor(checking, files).getDeclarationDiagnostics(files)),
    emitDeclarations(files) {
      const texts = new Map<string, string>();
      const emitter = programFor(emitting, files);
      // Asked for several files, the compiler starts several checkers, and each works out the same types.
      for (const file of files) {
        for (const [name, output] of emitter.getDeclarationEmit([file]).outputFiles) {
          if (output.sourceFileName && !name.endsWith(".map"))
            texts.set(output.sourceFileName, output.text);
        }
      }
      return texts;
    },
    withFiles: (overlay) =>
      backendOf(compiler, config, () => compiler.update(snapshot, overlay, sourceFiles())),
    dispose: () => compiler.retire(snapshot),
  };
}

function projectIn(snapshot: ts.Snapshot, config: string): ts.Project {
  const project = snapshot.getConfiguredProject(config);
  if (!project) throw new Error("the compiler did not open the project");
  return project;
}

function errorsAmong(diagnostics: readonly ts.Diagnostic[]): Diagnostic[] {
  return diagnostics
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map((diagnostic) => ({
      file: diagnostic.fileName,
      start: diagnostic.pos,
      code: diagnostic.code,
      message: ts.flattenDiagnosticMessage(diagnostic, "\n"),
    }));
}

/** Where the file system ignores case, the compiler gives a declaration's path in lower case. */
function spellingsAmong(files: () => ReadonlySet<string>): (path: string) => string {
  const spelt = once(() => new Map([...files()].map((file) => [file.toUpperCase(), file])));
  return (path) => (files().has(path) ? path : (spelt().get(path.toUpperCase()) ?? path));
}

function checkerOf(
  project: ts.Project,
  spell: (path: string) => string,
): Checker<Node, ts.Type, ts.Symbol, ts.Signature> {
  const { checker } = project;
  const declarationOf = (handle: ts.NodeHandle): RawDeclaration<Node> => ({
    kind: handle.kind,
    file: spell(handle.path),
    resolve: () => handle.resolve(project),
  });
  return {
    typeAt: (node) => checker.getTypeAtLocation(node),
    contextualTypeAt: (node) => checker.getContextualType(node as Expression),
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    symbolsAtOffsets: (file, offsets) => checker.getSymbolAtPosition(file, offsets),
    typesAtOffsets: (file, offsets) => checker.getTypeAtPosition(file, offsets),
    shorthandValueAt: (node) => checker.getShorthandAssignmentValueSymbol(node),
    resolveName: (name, meaning, scope) => checker.resolveName(name, meaning, scope),
    signatureOfCall: (node) => checker.getResolvedSignature(node),

    print: (type) => checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation),
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    isArray: (type) => checker.isArrayType(type) || checker.isTupleType(type),
    possibleMembers(type) {
      const reduced = checker.getReducedType(type);
      if (reduced.isUnionType()) return reduced.getTypes();
      return reduced.flags & ts.TypeFlags.Never ? [] : [reduced];
    },
    isThisType: (type) => type.isTypeParameter() && type.isThisType === true,
    objectFlags: (type) => (type.isObjectType() ? type.objectFlags : 0),
    literalValue: (type) => (type.isLiteralType() ? type.value : undefined),
    constituents: (type) =>
      type.isUnionType() || type.isIntersectionType() ? type.getTypes() : [],
    nonNullable: (type) => checker.getNonNullableType(type),
    baseConstraint: (type) => checker.getBaseConstraintOfType(type),
    baseOfLiteral: (type) => checker.getBaseTypeOfLiteralType(type),
    awaited: (type) => checker.getAwaitedType(type),
    baseTypes: (type) => type.getBaseTypes() ?? [],
    mappedKeys: (type) => (type.isMappedType() ? type.getConstraintType() : undefined),
    properties: (type) => checker.getPropertiesOfType(type),
    property: (type, name) => checker.getPropertyOfType(type, name),
    indexSignatures: (type) =>
      checker
        .getIndexInfosOfType(type)
        .map((info) => ({ key: info.keyType, value: info.valueType })),
    signatures: (type, kind) =>
      kind === "call" ? type.getCallSignatures() : type.getConstructSignatures(),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.getAliasSymbol(),
    aliasArguments: (type) => type.getAliasTypeArguments(),
    typeArguments: (type) => (type.isTypeReference() ? checker.getTypeArguments(type) : []),

    typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    admitsUndefined: (symbol) =>
      checker.isTypeAssignableTo(
        checker.getUndefinedType(),
        checker.getNonMissingTypeOfSymbol(symbol),
      ),
    isReadonly: (symbol) => checker.isReadonlySymbol(symbol),
    declaredTypeOfSymbol: (symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    parentOf: (symbol) => checker.getParentOfSymbol(symbol),
    aliasTarget: (symbol) => checker.getAliasedSymbol(symbol),
    moduleExport: (module, name) => checker.getMemberInModuleExports(module, name),
    declarations: (symbol) => symbol.declarations.map(declarationOf),

    parameters: (signature) => signature.getParameters(),
    returnType: (signature) => checker.getReturnTypeOfSignature(signature),
    signatureDeclaration: ({ declaration }) => declaration && declarationOf(declaration),
  };
}
