// Follows a function from use to use, in search of one that may turn it into text or move it.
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
const MAKES_TEXT = new Set(["toString", "toLocaleString", "join"]);
/** The built-ins whose result holds what their argument held. */
const KEEPS_ITS_ARGUMENT =
  /^(Object\.(values|entries|fromEntries|freeze|seal|assign)|Array\.(from|of)|Map|Set)$/;
const FILLS_ITS_RECEIVER = new Set(["push", "unshift", "add", "set"]);
/** How many of the project's own functions a value is followed into. */
const MAX_CALLS = 3;

export class TextSearch {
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

  /** From the name of a variable or a parameter, or each name of its pattern. */
  #inBinding({ name, parent }: Node & { name: Node }): boolean {
    const names = name.kind === "Identifier" ? [name] : name.descendants("Identifier");
    const scope = isKind(parent, ...FUNCTION_KINDS) ? parent : name.file.root;
    return names.some((each) => this.#any(referencesTo(each, scope)));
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
    if (parent.kind === "TemplateSpan" || /^\+=?$/.test(operatorOf(parent) ?? ""))
      return !isData(node.type);
    if (isReturned(value)) return this.#inResultsOf(value.ancestor(...FUNCTION_KINDS));
    if (isAssignment(parent) && parent.right === value) return this.#inTarget(parent.left);
    switch (parent.kind) {
      case "PropertyAccessExpression":
        if (parent.name === value) return false;
        if (MAKES_TEXT.has(parent.name.text)) return !isData(node.type);
        // What is only called is not the holder's code: `tasks.work()`, unlike `${tasks.work}`.
        return isCalled(parent) ? this.#inItems(parent.parent) : this.#holdsCode(parent);
      case "VariableDeclaration":
        if (parent.initializer !== value) return false;
        return parent.name.kind === "Identifier"
          ? this.#any(this.#usesOfName(parent))
          : this.#inBinding(parent);
      case "ForOfStatement":
        return parent.initializer
          .descendants("VariableDeclaration")
          .some((each) => this.#inBinding(each));
      case "SpreadAssignment":
      case "SpreadElement":
        return (
          !isKind(parent.parent, "CallExpression", "NewExpression") &&
          this.#any(parent.parent ? [parent.parent] : [])
        );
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

  /** From where it is stored: `job = …`, `jobs.work = …`, `jobs[name] = …` or `jobs.push(…)`. */
  #inTarget(target: Node): boolean {
    if (target.kind === "ElementAccessExpression") return this.#inTarget(target.expression);
    if (target.kind === "PropertyAccessExpression") return this.#inMember(target.name);
    return target.kind === "Identifier" && this.#any(target.file.identifiers(target.text));
  }

  /** A collection's own methods hand its items to a callback, or return them: `jobs.forEach(…)`, `jobs.get(…)`. */
  #inItems(call: Node | undefined): boolean {
    if (call?.kind !== "CallExpression" || !call.signature?.declaration?.isBuiltIn) return false;
    // These give a result of the function, or a bound one, whose text is not its code.
    if (/\.(call|apply|bind)$/.test(dottedName(call.expression))) return false;
    const [first] = call.arguments;
    if (first && dottedName(first) === "String") return true;
    const [item] = isKind(first, ...FUNCTION_KINDS) ? first.parameters : [];
    return (item !== undefined && this.#inBinding(item)) || this.#inValue(call);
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
    if (!declaration || declaration.isBuiltIn) {
      const { expression: method } = call;
      if (method.kind === "PropertyAccessExpression" && FILLS_ITS_RECEIVER.has(method.name.text))
        return this.#inTarget(method.expression);
      return KEEPS_ITS_ARGUMENT.test(callee) && this.#inValue(call);
    }
    const index = Math.min(call.arguments?.indexOf(value) ?? 0, parameters.length - 1);
    const parameter = parameters[index];
    // Of a package, only the types can be read. `script: string | (() => void)` says that either is text to it.
    if (declaration.isInstalled) return parameter !== undefined && takesCodeAsText(parameter.type);
    const written = parameter?.declarations[0]?.node;
    if (written?.kind !== "Parameter" || this.#calls >= MAX_CALLS) return false;
    this.#calls += 1;
    const isFound = this.#inBinding(written);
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

/** Text or numbers, or a list of them, such as the keys beside a holder's functions. */
const isData = ({ members }: Type): boolean =>
  members.every((each) =>
    each.isArray
      ? each.typeArguments.every((item) => !item.isArray && isData(item))
      : each.is("StringLike", "NumberLike", "BooleanLike", "Undefined", "Null"),
  );

function takesCodeAsText({ members }: Type): boolean {
  return members.length > 1 && members.some((each) => each.is("String"));
}
