// The queries, put to a TypeScript that runs in this process: any release from 4.9 to 6.
import type { ts } from "ts-morph";
import type { Checker, RawDeclaration } from "./backend.ts";

/** The module that a program came from. Each release numbers its enums in its own way. */
export type TypeScript = typeof ts;

/** Fields that the compiler keeps internal, and that the native API publishes. */
interface InternalType extends ts.Type {
  isThisType?: boolean;
  constraintType?: ts.Type;
}

interface InternalSymbol extends ts.Symbol {
  parent?: ts.Symbol;
  links?: { checkFlags: number };
  /** Where it was before TypeScript 5. */
  checkFlags?: number;
}

const READONLY_CHECK_FLAG = 1 << 3;

function innermostAt(node: ts.Node, offset: number): ts.Node {
  const holds = ({ pos, end }: ts.Node): boolean => pos <= offset && offset < end;
  const inner = node.forEachChild((child) => (holds(child) ? child : undefined));
  return inner ? innermostAt(inner, offset) : node;
}

export function inProcessChecker(
  typescript: TypeScript,
  program: ts.Program,
): Checker<ts.Node, ts.Type, ts.Symbol, ts.Signature> {
  const { ModifierFlags, ObjectFlags, SymbolFlags, TypeFlags, TypeFormatFlags } = typescript;
  const checker = program.getTypeChecker();
  const objectFlags = (type: ts.Type): number =>
    type.flags & TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
  const declarationOf = (node: ts.Node): RawDeclaration<ts.Node> => ({
    kind: node.kind,
    file: node.getSourceFile().fileName,
    resolve: () => node,
  });
  const atOffsets =
    <Answer>(ask: (node: ts.Node) => Answer) =>
    (file: string, offsets: readonly number[]): (Answer | undefined)[] => {
      const source = program.getSourceFile(file);
      return offsets.map((offset) => source && ask(innermostAt(source, offset)));
    };
  return {
    typeAt: (node) => checker.getTypeAtLocation(node),
    contextualTypeAt: (node) => checker.getContextualType(node as ts.Expression),
    symbolAt: (node) => checker.getSymbolAtLocation(node),
    symbolsAtOffsets: atOffsets((node) => checker.getSymbolAtLocation(node)),
    typesAtOffsets: atOffsets((node) => checker.getTypeAtLocation(node)),
    shorthandValueAt: (node) => checker.getShorthandAssignmentValueSymbol(node),
    resolveName: (name, meaning, scope) => checker.resolveName(name, scope, meaning, false),
    signatureOfCall: (node) => checker.getResolvedSignature(node as ts.CallLikeExpression),

    print: (type) => checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation),
    isAssignable: (source, target) => checker.isTypeAssignableTo(source, target),
    isArray: (type) => checker.isArrayType(type) || checker.isTupleType(type),
    possibleMembers: (type) =>
      (type.isUnion() ? type.types : [type]).filter(
        (each) =>
          !each.isIntersection() || !checker.isTypeAssignableTo(each, checker.getNeverType()),
      ),
    isThisType: (type: InternalType) => type.isThisType === true,
    objectFlags,
    literalValue(type) {
      if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
      return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
    },
    constituents: (type) => (type.isUnionOrIntersection() ? type.types : []),
    nonNullable: (type) => checker.getNonNullableType(type),
    baseConstraint: (type) => checker.getBaseConstraintOfType(type),
    baseOfLiteral: (type) => checker.getBaseTypeOfLiteralType(type),
    awaited: (type) => checker.getAwaitedType(type),
    baseTypes: (type) => type.getBaseTypes() ?? [],
    mappedKeys(type: InternalType) {
      // The keys are worked out on demand, along with the properties.
      checker.getPropertiesOfType(type);
      return type.constraintType;
    },
    properties: (type) => checker.getPropertiesOfType(type),
    property: (type, name) => checker.getPropertyOfType(type, name),
    indexSignatures: (type) =>
      checker.getIndexInfosOfType(type).map((info) => ({ key: info.keyType, value: info.type })),
    signatures: (type, kind) =>
      kind === "call" ? type.getCallSignatures() : type.getConstructSignatures(),
    symbolOf: (type) => type.getSymbol(),
    aliasOf: (type) => type.aliasSymbol,
    aliasArguments: (type) => type.aliasTypeArguments ?? [],
    typeArguments: (type) =>
      objectFlags(type) & ObjectFlags.Reference
        ? checker.getTypeArguments(type as ts.TypeReference)
        : [],

    typeOfSymbol: (symbol) => checker.getTypeOfSymbol(symbol),
    admitsUndefined(symbol) {
      // Absence is a type of its own, which an explicit `undefined` replaces in a union.
      const type = checker.getTypeOfSymbol(symbol);
      return (type.isUnion() ? type.types : [type]).includes(checker.getUndefinedType());
    },
    isReadonly({ links, checkFlags, valueDeclaration: declared, flags }: InternalSymbol) {
      if ((links?.checkFlags ?? checkFlags ?? 0) & READONLY_CHECK_FLAG) return true;
      if (flags & SymbolFlags.GetAccessor) return !(flags & SymbolFlags.SetAccessor);
      return Boolean(
        declared && typescript.getCombinedModifierFlags(declared) & ModifierFlags.Readonly,
      );
    },
    declaredTypeOfSymbol: (symbol) => checker.getDeclaredTypeOfSymbol(symbol),
    parentOf: ({ parent }: InternalSymbol) => parent && checker.getMergedSymbol(parent),
    aliasTarget: (symbol) => checker.getAliasedSymbol(symbol),
    moduleExport: (module, name) => checker.tryGetMemberInModuleExports(name, module),
    declarations: (symbol) => (symbol.declarations ?? []).map(declarationOf),

    parameters: (signature) => signature.getParameters(),
    returnType: (signature) => checker.getReturnTypeOfSignature(signature),
    signatureDeclaration: ({ declaration }) => declaration && declarationOf(declaration),
  };
}
