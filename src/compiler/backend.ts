// What an engine supplies. Everything outside this folder sees only `Program`, `Node` and `Type`.
import type { Translation } from "../components/framework.ts";

export type EngineName = "native" | "ts-morph";

/** Contents by absolute path, to be read in place of what is on disk. */
export type Overlay = ReadonlyMap<string, string>;

export interface Diagnostic {
  /** Absent when the error is about the project as a whole. */
  file: string | undefined;
  start: number;
  code: number;
  message: string;
}

export interface RawNode {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly parent: RawNode | undefined;
  getStart(): number;
  getSourceFile(): RawFile;
  forEachChild(visit: (child: RawNode) => void): unknown;
}

export interface RawFile extends RawNode {
  readonly fileName: string;
  readonly text: string;
}

export interface RawType {
  readonly flags: number;
}

export interface RawSymbol {
  readonly name: string;
  readonly flags: number;
}

/** A declaration whose tree has not been fetched yet. */
export interface RawDeclaration<Node = RawNode> {
  kind: number;
  file: string;
  resolve(): Node | undefined;
}

type Enum = Readonly<Record<string, string | number>>;

/** The engines name their enum members alike, but number them differently. */
export interface Enums {
  SyntaxKind: Enum;
  TypeFlags: Enum;
  ObjectFlags: Enum;
  SymbolFlags: Enum;
}

export interface Checker<Node = RawNode, Type = RawType, Sym = RawSymbol, Signature = object> {
  typeAt(node: Node): Type;
  contextualTypeAt(node: Node): Type | undefined;
  symbolAt(node: Node): Sym | undefined;
  symbolsAtOffsets(file: string, offsets: readonly number[]): (Sym | undefined)[];
  typesAtOffsets(file: string, offsets: readonly number[]): (Type | undefined)[];
  shorthandValueAt(node: Node): Sym | undefined;
  resolveName(name: string, meaning: number, scope: Node | undefined): Sym | undefined;
  signatureOfCall(node: Node): Signature | undefined;

  print(type: Type): string;
  isAssignable(source: Type, target: Type): boolean;
  isArray(type: Type): boolean;
  /** A union's members, but for intersections that have no value, as when their parts disagree on a tag. */
  possibleMembers(type: Type): readonly Type[];
  isThisType(type: Type): boolean;
  objectFlags(type: Type): number;
  literalValue(type: Type): unknown;
  constituents(type: Type): readonly Type[];
  nonNullable(type: Type): Type;
  baseConstraint(type: Type): Type | undefined;
  baseOfLiteral(type: Type): Type;
  awaited(type: Type): Type | undefined;
  baseTypes(type: Type): readonly Type[];
  mappedKeys(type: Type): Type | undefined;
  properties(type: Type): readonly Sym[];
  property(type: Type, name: string): Sym | undefined;
  indexSignatures(type: Type): readonly { key: Type; value: Type }[];
  signatures(type: Type, kind: "call" | "construct"): readonly Signature[];
  symbolOf(type: Type): Sym | undefined;
  aliasOf(type: Type): Sym | undefined;
  aliasArguments(type: Type): readonly Type[];
  typeArguments(type: Type): readonly Type[];

  typeOfSymbol(symbol: Sym): Type;
  /** For an optional property under `exactOptionalPropertyTypes`: whether `undefined` is written out. */
  admitsUndefined(symbol: Sym): boolean;
  isReadonly(symbol: Sym): boolean;
  declaredTypeOfSymbol(symbol: Sym): Type;
  aliasTarget(symbol: Sym): Sym;
  parentOf(symbol: Sym): Sym | undefined;
  moduleExport(module: Sym, name: string): Sym | undefined;
  declarations(symbol: Sym): readonly RawDeclaration<Node>[];

  parameters(signature: Signature): readonly Sym[];
  returnType(signature: Signature): Type;
  signatureDeclaration(signature: Signature): RawDeclaration<Node> | undefined;
}

/** One immutable state of one project. */
export interface Backend {
  enums: Enums;
  checker: Checker;
  rootFiles(): readonly string[];
  sourceFiles(): readonly string[];
  parse(file: string): RawFile | undefined;
  configErrors(): Diagnostic[];
  projectErrors(): Diagnostic[];
  syntaxErrors(files: readonly string[]): Diagnostic[];
  typeErrors(files: readonly string[]): Diagnostic[];
  declarationErrors(files: readonly string[]): Diagnostic[];
  /** The `.d.ts` text of each file for which one can be emitted. */
  emitDeclarations(files: readonly string[]): Map<string, string>;
  /** For a component, under its own path or its virtual one. */
  translationOf?(file: string): Translation | undefined;
  /** A new state, in which `overlay` lies over this one. */
  withFiles(overlay: Overlay): Backend;
  /** Frees this state. */
  dispose(): void;
}
