// The default engine: TypeScript 7's compiler, asked over a pipe.
import { type Expression, type Node, SyntaxKind } from "typescript-7.1/ast";
import * as ts from "typescript-7.1/sync";
import type { Backend, Checker, Diagnostic, Overlay, RawDeclaration } from "./backend.ts";
import type { NativeProcess } from "./native-process.ts";

export { NativeProcess } from "./native-process.ts";

export const openNative = (compiler: NativeProcess, config: string, overlay: Overlay): Backend =>
  backendOf(compiler, compiler.open(config, overlay), config);

function backendOf(compiler: NativeProcess, snapshot: ts.Snapshot, config: string): Backend {
  const project = snapshot.getConfiguredProject(config);
  if (!project) throw new Error("the compiler did not open the project");
  const { program } = project;
  const { TypeFlags, ObjectFlags, SymbolFlags } = ts;
  return {
    enums: { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags },
    checker: checkerOf(project),
    rootFiles: () => program.getRootFileNames(),
    sourceFiles: () => program.getSourceFileNames(),
    parse: (file) => program.getSourceFile(file),
    configErrors: () => errorsAmong(program.getConfigFileParsingDiagnostics()),
    projectErrors: () => errorsAmong(program.getProgramDiagnostics()),
    syntaxErrors: (files) => errorsAmong(program.getSyntacticDiagnostics(files)),
    typeErrors: (files) => errorsAmong(program.getSemanticDiagnostics(files)),
    declarationErrors: (files) => errorsAmong(program.getDeclarationDiagnostics(files)),
    emitDeclarations(files) {
      const texts = new Map<string, string>();
      for (const [name, output] of program.getDeclarationEmit(files).outputFiles) {
        if (output.sourceFileName && !name.endsWith(".map")) {
          texts.set(output.sourceFileName, output.text);
        }
      }
      return texts;
    },
    withFiles(overlay) {
      const known = new Set<string>(program.getSourceFileNames());
      return backendOf(compiler, compiler.update(snapshot, overlay, known), config);
    },
    dispose: () => compiler.retire(snapshot),
  };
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

function checkerOf(project: ts.Project): Checker<Node, ts.Type, ts.Symbol, ts.Signature> {
  const { checker } = project;
  let never: ts.Type | undefined;
  const declarationOf = (handle: ts.NodeHandle): RawDeclaration<Node> => ({
    kind: handle.kind,
    file: handle.path,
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
    isImpossible: (type) => checker.isTypeAssignableTo(type, (never ??= checker.getNeverType())),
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
    aliasTarget: (symbol) => checker.getAliasedSymbol(symbol),
    moduleExport: (module, name) => checker.getMemberInModuleExports(module, name),
    declarations: (symbol) => symbol.declarations.map(declarationOf),

    parameters: (signature) => signature.getParameters(),
    returnType: (signature) => checker.getReturnTypeOfSignature(signature),
    signatureDeclaration: ({ declaration }) => declaration && declarationOf(declaration),
  };
}
