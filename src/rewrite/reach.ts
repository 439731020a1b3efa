// A function that is turned into text, or moved above the imports, runs where no import exists.
// So a helper goes into a function only if its uses, and those of whatever holds it, keep it a function.
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import {
  dottedName,
  isAssignment,
  isReturned,
  operatorOf,
  referencesTo,
  withBranching,
} from "../sites/expressions.ts";

/** The uses in other files of what `file` exports under a name, or by default. */
export type UsesElsewhere = (file: string, name?: Node) => Node[];

/** These take a function by its type, and yet move it. */
const MOVES_ITS_ARGUMENT = [
  /^(vi|vitest|jest)\.(mock|hoisted|unstable_mockModule)$/,
  /\.(\$\$?eval|evaluate(All|Handle|OnNewDocument)?|addInitScript|waitForFunction|execute(Async)?(Script)?)$/,
  /^cy\.origin$|^use(Web)?Worker(Fn)?$/,
  /^(useAnimated(Style|Props|Reaction|ScrollHandler|GestureHandler)|useDerivedValue|useFrameCallback|runOnUI)$/,
  /^(String|Function|Blob|eval)$|\.toString\.(call|apply)$/,
];
/** The members through which a function, or a list of them, becomes text. */
const MAKES_TEXT = new Set(["toString", "toLocaleString", "join", "map"]);
/** Any other directive, such as `"worklet"`, may be for a compiler that takes the function out. */
const PLAIN_DIRECTIVE = /^use (strict|client|server|cache\b.*|(no )?memo|no forget)$/;
/** How many of the project's own functions a value is followed into. */
const MAX_CALLS = 3;

export function canReachImports(node: Node, usesElsewhere: UsesElsewhere): boolean {
  const search = new TextSearch(usesElsewhere);
  for (let scope: Node | undefined = node; scope; scope = scope.parent) {
    if (isKind(scope, "Block", "SourceFile") && !hasPlainDirectives(scope)) return false;
    const holdsCode = isKind(scope, ...FUNCTION_KINDS, "ClassDeclaration", "ClassExpression");
    if (holdsCode && search.findsIn(scope)) return false;
  }
  return true;
}

function hasPlainDirectives({ statements }: Node<"Block" | "SourceFile">): boolean {
  for (const each of statements) {
    if (each.kind !== "ExpressionStatement" || each.expression.kind !== "StringLiteral") break;
    if (!PLAIN_DIRECTIVE.test(each.expression.text)) return false;
  }
  return true;
}

/** Follows a function from use to use, in search of one that may turn it into text. */
class TextSearch {
  readonly #usesElsewhere: UsesElsewhere;
  readonly #seen = new Set<Node>();
  #calls = 0;

  constructor(usesElsewhere: UsesElsewhere) {
    this.#usesElsewhere = usesElsewhere;
  }

  /** From a function or a class, where it is written. */
  findsIn(code: Node): boolean {
    const { name, parent } = code as Node & { name?: Node };
    if (isKind(code, "FunctionDeclaration", "ClassDeclaration"))
      return this.#any(this.#usesOfName(code));
    if (code.kind !== "MethodDeclaration") return this.#inValue(code);
    return (
      this.#inMember(name) || (parent?.kind === "ObjectLiteralExpression" && this.#inValue(parent))
    );
  }

  #any(uses: readonly Node[]): boolean {
    return uses.some((use) => this.#inValue(use));
  }

  #usesOfName(declaration: Node & { name?: Node }): Node[] {
    const { name, file } = declaration;
    const isVariable = declaration.kind === "VariableDeclaration";
    const statement = isVariable ? declaration.parent?.parent : declaration;
    const own = name?.kind === "Identifier" ? referencesTo(name, file.root) : [];
    const isListed = own.some(({ parent }) => parent?.kind === "ExportSpecifier");
    if (!isListed && !statement?.hasModifier("export")) return own;
    return [
      ...own,
      ...this.#usesElsewhere(file.path, statement?.hasModifier("default") ? undefined : name),
    ];
  }

  /** Any `x.name` in the file may be the member. */
  #inMember(name: Node | undefined): boolean {
    const mentions = name?.file.identifiers(name.source) ?? [];
    return this.#any(
      mentions.flatMap((each) =>
        each.parent?.kind === "PropertyAccessExpression" && each.parent.name === each
          ? each.parent
          : [],
      ),
    );
  }

  #inValue(node: Node): boolean {
    const value = withCastsAndBranches(node);
    const { parent } = value;
    if (!parent || this.#seen.has(value)) return false;
    this.#seen.add(value);
    if (parent.kind === "TemplateSpan" || /^\+=?$/.test(operatorOf(parent) ?? "")) return true;
    if (isReturned(value)) return this.#inResultsOf(value.ancestor(...FUNCTION_KINDS));
    if (isAssignment(parent) && parent.right === value) {
      const { left } = parent;
      if (left.kind === "PropertyAccessExpression") return this.#inMember(left.name);
      return left.kind === "Identifier" && this.#any(left.file.identifiers(left.text));
    }
    switch (parent.kind) {
      case "PropertyAccessExpression":
        if (parent.name === value) return false;
        // What is only called is not the holder's code: `tasks.work()`, unlike `${tasks.work}`.
        return MAKES_TEXT.has(parent.name.text) || (!isCalled(parent) && this.#holdsCode(parent));
      case "VariableDeclaration":
        return parent.initializer === value && this.#any(this.#usesOfName(parent));
      case "PropertyDeclaration":
        return this.#inMember(parent.name);
      case "PropertyAssignment":
      case "ShorthandPropertyAssignment":
        return this.#inMember(parent.name) || this.#any(parent.parent ? [parent.parent] : []);
      case "ArrayLiteralExpression":
        return this.#inValue(parent);
      case "ElementAccessExpression":
        return parent.expression === value && this.#holdsCode(parent);
      case "ExportAssignment":
        return this.#any(this.#usesElsewhere(parent.file.path));
      case "CallExpression":
      case "NewExpression":
        return parent.expression !== value && this.#inArgument(value, parent);
      default:
        return false;
    }
  }

  /** A member of the holder counts if it may be the function, and not if it is data, as `${work.name}` is. */
  #holdsCode(member: Node): boolean {
    const isPrototype =
      member.kind === "PropertyAccessExpression" && member.name.text === "prototype";
    return (isPrototype || member.type.signatures("call").length > 0) && this.#inValue(member);
  }

  #inResultsOf(factory: Node | undefined): boolean {
    const holder = factory?.kind === "FunctionDeclaration" ? factory : factory?.parent;
    if (!isKind(holder, "FunctionDeclaration", "VariableDeclaration")) return false;
    const calls = this.#usesOfName(holder).flatMap((use) => (isCalled(use) && use.parent) || []);
    return calls.some((call) => call.type.signatures("call").length > 0 && this.#inValue(call));
  }

  #inArgument(value: Node, call: Node<"CallExpression" | "NewExpression">): boolean {
    const callee = dottedName(call.expression);
    if (MOVES_ITS_ARGUMENT.some((pattern) => pattern.test(callee))) return true;
    const { declaration, parameters = [] } = call.signature ?? {};
    if (!declaration || declaration.isBuiltIn) return false;
    const index = Math.min(call.arguments?.indexOf(value) ?? 0, parameters.length - 1);
    const parameter = parameters[index];
    // Of a package, only the types can be read. `script: string | (() => void)` says that either is text to it.
    if (declaration.isInstalled) return parameter !== undefined && takesCodeAsText(parameter.type);
    const written = parameter?.declarations[0]?.node;
    if (written?.kind !== "Parameter" || this.#calls >= MAX_CALLS) return false;
    const names =
      written.name.kind === "Identifier" ? [written.name] : written.name.descendants("Identifier");
    this.#calls += 1;
    const isFound = names.some((name) => this.#any(referencesTo(name, written.parent)));
    this.#calls -= 1;
    return isFound;
  }
}

const isCalled = (node: Node): boolean =>
  node.parent?.kind === "CallExpression" && node.parent.expression === node;

function withCastsAndBranches(node: Node): Node {
  const value = withBranching(node);
  const isCast = isKind(value.parent, "AsExpression", "TypeAssertionExpression");
  return isCast && value.parent ? withCastsAndBranches(value.parent) : value;
}

function takesCodeAsText({ members }: Type): boolean {
  return members.length > 1 && members.some((each) => each.is("String"));
}

/** Whether the node lies in a function that exists before its module's imports have loaded. */
export function isHoisted(node: Node): boolean {
  const scope = node.ancestor("FunctionDeclaration");
  return scope !== undefined && (scope.parent?.kind === "SourceFile" || isHoisted(scope));
}
