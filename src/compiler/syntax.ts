// The syntax tree as both engines shape it. `node.kind === "CallExpression"` narrows to its fields.
import type { SyntaxKind } from "typescript-7.1/ast";
import type { SourceFile } from "./source-file.ts";
import type { Signature, Sym } from "./symbol.ts";
import type { Type } from "./type.ts";

export type Kind = keyof typeof SyntaxKind;

export interface NodeBase {
  readonly file: SourceFile;
  readonly parent: Node | undefined;
  readonly children: readonly Node[];
  /** Where the whitespace and comments in front of the node begin. */
  readonly fullStart: number;
  readonly start: number;
  readonly end: number;
  readonly source: string;
  /** The type of an expression or declaration, or the type that a type node denotes. */
  readonly type: Type;
  readonly contextualType: Type | undefined;
  /** What a name refers to; for `{ a }`, the variable `a`. Imports are not followed. */
  readonly symbol: Sym | undefined;
  /** The signature that a call or a JSX element resolves to. */
  readonly signature: Signature | undefined;
  hasModifier(keyword: string): boolean;
  /** What `name` would mean here. Imports are not followed. */
  resolveName(name: string, meaning: "Type" | "Value" | "Namespace"): Sym | undefined;
  /** The innermost enclosing node of one of these kinds. */
  ancestor<K extends Kind>(...kinds: readonly K[]): Node<K> | undefined;
  /** Whether the other node is this one, or a part of it. */
  contains(other: Node): boolean;
  /** The enclosed nodes of these kinds, in source order. */
  descendants<K extends Kind>(...kinds: readonly K[]): Node<K>[];
}

interface Text {
  text: string;
}

interface Wrapper {
  expression: Node;
}

interface Assertion extends Wrapper {
  annotation: Node;
}

interface Call extends Wrapper {
  typeArguments?: readonly Node[];
}

interface Variable {
  name: Node;
  annotation?: Node;
  initializer?: Node;
  dotDotDotToken?: Node;
}

interface Named {
  name: Node;
  typeParameters?: readonly Node<"TypeParameter">[];
}

interface FunctionLike extends Partial<Named> {
  parameters: readonly Node<"Parameter">[];
  annotation?: Node;
  body?: Node;
}

interface Class extends Partial<Named> {
  members: readonly Node[];
}

interface Loop extends Wrapper {
  initializer: Node;
  statement: Node;
}

interface JsxTag {
  tagName: Node;
  attributes: Node<"JsxAttributes">;
}

interface Fields {
  SourceFile: { statements: readonly Node[] };
  Block: { statements: readonly Node[] };
  ExpressionStatement: Wrapper;
  ReturnStatement: Partial<Wrapper>;
  IfStatement: Wrapper & { thenStatement: Node; elseStatement?: Node };
  ForInStatement: Loop;
  ForOfStatement: Loop;
  VariableDeclarationList: { declarations: readonly Node<"VariableDeclaration">[] };

  Identifier: Text;
  StringLiteral: Text;
  NumericLiteral: Text;
  NoSubstitutionTemplateLiteral: Text;
  ArrayLiteralExpression: { elements: readonly Node[] };
  ObjectLiteralExpression: { properties: readonly Node[] };
  PropertyAssignment: { name: Node; initializer: Node };
  ShorthandPropertyAssignment: { name: Node<"Identifier"> };
  ComputedPropertyName: Wrapper;
  SpreadAssignment: Wrapper;
  SpreadElement: Wrapper;
  ParenthesizedExpression: Wrapper;
  NonNullExpression: Wrapper;
  AwaitExpression: Wrapper;
  DeleteExpression: Wrapper;
  AsExpression: Assertion;
  SatisfiesExpression: Assertion;
  TypeAssertionExpression: Assertion;
  PropertyAccessExpression: Wrapper & { name: Node<"Identifier">; questionDotToken?: Node };
  ElementAccessExpression: Wrapper & { argumentExpression: Node };
  CallExpression: Call & { arguments: readonly Node[] };
  NewExpression: Call & { arguments?: readonly Node[] };
  BinaryExpression: { left: Node; operatorToken: Node; right: Node };
  ConditionalExpression: { condition: Node; whenTrue: Node; whenFalse: Node };

  JsxOpeningElement: JsxTag;
  JsxSelfClosingElement: JsxTag;
  JsxAttributes: { properties: readonly Node[] };
  JsxAttribute: { name: Node; initializer?: Node };
  JsxSpreadAttribute: Wrapper;
  JsxExpression: Partial<Wrapper>;

  VariableDeclaration: Variable;
  Parameter: Variable;
  PropertyDeclaration: Variable;
  PropertySignature: Variable;
  BindingElement: Partial<Variable> & { propertyName?: Node };
  ObjectBindingPattern: { elements: readonly Node<"BindingElement">[] };
  ArrayBindingPattern: { elements: readonly Node[] };
  FunctionDeclaration: FunctionLike;
  FunctionExpression: FunctionLike;
  ArrowFunction: FunctionLike;
  MethodDeclaration: FunctionLike;
  Constructor: FunctionLike;
  GetAccessor: FunctionLike;
  SetAccessor: FunctionLike;
  ClassDeclaration: Class;
  ClassExpression: Class;
  InterfaceDeclaration: Named;
  TypeAliasDeclaration: Named & { annotation: Node };
  ModuleDeclaration: Named;
  TypeParameter: { name: Node<"Identifier">; constraint?: Node; defaultType?: Node };

  TypeReference: { typeName: Node; typeArguments?: readonly Node[] };
  TypeQuery: { exprName: Node };

  ImportDeclaration: { importClause?: Node<"ImportClause">; moduleSpecifier: Node };
  ImportClause: { name?: Node<"Identifier">; namedBindings?: Node };
  NamespaceImport: { name: Node<"Identifier"> };
  NamedImports: { elements: readonly Node<"ImportSpecifier">[] };
  ImportSpecifier: { name: Node<"Identifier">; propertyName?: Node };
}

type Described = { [K in keyof Fields]: NodeBase & { readonly kind: K } & Readonly<Fields[K]> };

export type Node<K extends Kind = Kind> =
  | Described[K & keyof Fields]
  | ([Exclude<K, keyof Fields>] extends [never]
      ? never
      : NodeBase & { readonly kind: Exclude<K, keyof Fields> });

export type Field = { [K in keyof Fields]: keyof Fields[K] }[keyof Fields];

export const FUNCTION_KINDS = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "Constructor",
  "GetAccessor",
  "SetAccessor",
] as const;

export type FunctionNode = Node<(typeof FUNCTION_KINDS)[number]>;

export function isKind<K extends Kind>(
  node: Node | undefined,
  ...kinds: readonly K[]
): node is Node & Node<K> {
  return kinds.some((kind) => kind === node?.kind);
}
