// Where a value came from. A declared type forgets much of a value: that it is an instance, that it has
// more keys. The expressions through which the value travelled remember.
import type { Program } from "../compiler/program.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import { misfitOf } from "../sites/fit.ts";
import { CallIndex, type Texts } from "./calls.ts";
import { ELEMENT, type Lead, stepsBack } from "./steps.ts";

/** How many calls and returns a search crosses. */
export const MAX_DEPTH = 4;
/** How many places one search visits, which bounds the cost of a function with many callers. */
export const MAX_PLACES = 300;

/** A place that the value passed. */
export class Origin {
  readonly node: Node;
  /** True where the trail ends: the value is made here, or comes from somewhere unknown. */
  readonly isSource: boolean;
  readonly isWidened: boolean;
  readonly #path: Lead["path"];

  constructor({ node, path, isWidened }: Lead, isSource: boolean) {
    this.isWidened = isWidened;
    this.node = node;
    this.isSource = isSource;
    this.#path = path;
  }

  /** False where the value is only a member of what the node holds. */
  get isWhole(): boolean {
    return this.#path.length === 0;
  }

  /** The object literal that is the value, where it is one. */
  get literal(): Node<"ObjectLiteralExpression"> | undefined {
    return this.isWhole && this.node.kind === "ObjectLiteralExpression" ? this.node : undefined;
  }

  /** Those of `types` that can reach `use`, whose narrowed type may keep others out. */
  typesAt(use: Node): Type[] {
    const expected = use.type.constraint;
    // Assignability would reject a literal for the very keys that its destination hides.
    return this.types.filter(
      (type) =>
        !type.is("AnyOrUnknown") &&
        (expected.isGeneric || !misfitOf([{ type, expression: this.literal }], [expected])),
    );
  }

  /** What is known of the value here: one type for each member of a union. */
  get types(): Type[] {
    const known = (type: Type | undefined): readonly Type[] => type?.constraint.members ?? [];
    // A path that ends at a literal has found no such member there.
    const isEmpty =
      !this.isWhole &&
      isKind(this.node, "ObjectLiteralExpression", "ArrayLiteralExpression", "JsxAttributes");
    if (
      isEmpty ||
      /^(Null|True|False)Keyword$|Literal$/.test(this.node.kind) ||
      this.node.source === "undefined"
    )
      return [];
    const own = this.node.kind === "CallExpression" ? this.node.type.awaited : this.node.type;
    return this.#path.reduce(
      (types, key) =>
        types.flatMap((type) =>
          known(
            key === ELEMENT
              ? type.isArray
                ? type.typeArguments[0]
                : undefined
              : type.property(key)?.type,
          ),
        ),
      [...known(own)],
    );
  }
}

/** Whether a value can lose some of its type here: at an annotation, a cast, or the edge of a function. */
function mayWiden(node: Node): boolean {
  if (isKind(node, "VariableDeclaration", "PropertyDeclaration"))
    return node.annotation !== undefined;
  return isKind(
    node,
    "Parameter",
    "CallExpression",
    "AsExpression",
    "TypeAssertionExpression",
    "ArrayLiteralExpression",
    "ConditionalExpression",
    "BinaryExpression",
  );
}

export class Origins {
  readonly #program: Program;
  readonly #texts: () => Texts;
  readonly #found = new Map<Node, Origin[]>();
  #calls?: CallIndex;

  constructor(program: Program, texts: () => Texts) {
    this.#program = program;
    this.#texts = texts;
  }

  /** The places that an expression's value may have passed, nearest first. */
  of(node: Node): readonly Origin[] {
    let origins = this.#found.get(node);
    if (!origins) this.#found.set(node, (origins = this.#search(node)));
    return origins;
  }

  /** The sources that may know more of the value than its own type does. */
  informing(node: Node): Origin[] {
    return this.sourcesOf(node).filter(({ isWidened }) => isWidened);
  }

  /** Those at which the trails end. */
  sourcesOf(node: Node): Origin[] {
    return this.of(node).filter(({ isSource }) => isSource);
  }

  #search(start: Node): Origin[] {
    const origins: Origin[] = [];
    const seen = new Map<Node, Set<string>>();
    const queue: Lead[] = [
      { node: start, path: [], entered: new Map(), depth: 0, isWidened: false },
    ];
    for (const lead of queue) {
      const { node, path, depth } = lead;
      const paths = seen.get(node) ?? new Set<string>();
      if (paths.has(path.map(String).join())) continue;
      seen.set(node, paths.add(path.map(String).join()));

      const canGoOn = queue.length < MAX_PLACES && path.length <= MAX_DEPTH;
      const callsOf: CallIndex["callsOf"] = (callee) =>
        depth < MAX_DEPTH
          ? (this.#calls ??= new CallIndex(this.#program, this.#texts())).callsOf(callee)
          : [];
      const next = canGoOn
        ? stepsBack(lead, callsOf).filter((each) => each.depth <= MAX_DEPTH)
        : [];
      // A parameter may also have callers that the program does not show.
      const isOpen = isKind(node, "Parameter") && !(node.parent && lead.entered.has(node.parent));
      origins.push(new Origin(lead, next.length === 0 || isOpen));
      const isWidened = lead.isWidened || mayWiden(node);
      queue.push(...next.slice(0, MAX_PLACES).map((each) => ({ ...each, isWidened })));
    }
    return origins;
  }
}
