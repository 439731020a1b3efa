// Where a value came from. A declared type forgets much of a value: that it is an instance, that it has
// more keys. The expressions through which the value travelled remember.
import type { Program } from "../compiler/program.ts";
import { FUNCTION_KINDS, type FunctionNode, isKind, type Node } from "../compiler/syntax.ts";
import { type PublicApi, hasUnseenCallers } from "./public-api.ts";
import { type Call, type Callers, CallIndex, holderOf } from "./calls.ts";
import type { Lead } from "./lead.ts";
import type { Texts } from "./mentions.ts";
import { Origin } from "./origin.ts";
import { stepsBack } from "./steps.ts";

/** How many calls and returns a search crosses. */
export const MAX_DEPTH = 4;
/** How many places one search visits, which bounds the cost of a function with many callers. */
export const MAX_PLACES = 300;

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

const NO_CALLERS: Callers = { callsOf: () => [], handoversOf: () => [], fillersOf: () => [] };

/** What the program knows of its surroundings. */
export interface OriginContext {
  texts(): Texts;
  publicApiOf(file: string): PublicApi;
}

/** Every question that a rule asks about other files' code goes through here. */
export class Origins {
  readonly calls: CallIndex;
  readonly #publicApiOf: OriginContext["publicApiOf"];
  readonly #found = new Map<Node, Map<string, Origin[]>>();
  #reached?: Set<FunctionNode>;

  constructor(program: Program, { texts, publicApiOf }: OriginContext) {
    this.calls = new CallIndex(program, texts);
    this.#publicApiOf = publicApiOf;
  }

  /** The places that an expression's value, or what it holds under `keys`, may have passed. Nearest first. */
  of(node: Node, ...keys: string[]): readonly Origin[] {
    const byPath = this.#found.get(node) ?? new Map<string, Origin[]>();
    const origins = byPath.get(keys.join()) ?? this.#search(node, keys);
    this.#found.set(node, byPath.set(keys.join(), origins));
    for (const { entrance } of origins) if (entrance) this.#reached?.add(entrance);
    return origins;
  }

  /** The sources that may know more of the value than its own type does. */
  informing(node: Node): Origin[] {
    return this.sourcesOf(node).filter(({ isWidened }) => isWidened);
  }

  /** Those at which the trails end. */
  sourcesOf(node: Node, ...keys: string[]): Origin[] {
    return this.of(node, ...keys).filter(({ isSource }) => isSource);
  }

  /** The values that the program writes under this key of what arrives in `node`. */
  givenUnder(node: Node, key: string): Node[] {
    return this.of(node, key).flatMap((each) => (each.isWhole ? each.node : []));
  }

  /** Those of them that are not `undefined` itself. */
  valuesUnder(node: Node, key: string): Node[] {
    return this.givenUnder(node, key).filter(({ source }) => source !== "undefined");
  }

  /**
   * Whether a library's users may pass a value to `node`, or under these keys of it.
   * An application has none: what it does not show anywhere, nobody passes.
   */
  isOpenToUsers(node: Node, ...keys: string[]): boolean {
    if (!this.#publicApiOf(node.file.path).isPublished) return false;
    return this.of(node, ...keys).some(
      ({ entrance }) => entrance && hasUnseenCallers(entrance, this.calls, this.#publicApiOf),
    );
  }

  /** Called between files, so that the cache sees every search that a file's findings rest on. */
  forget(): void {
    this.#found.clear();
  }

  /** Runs `work`, and tells at which functions' parameters its searches looked for callers. */
  watch<Result>(work: () => Result): { result: Result; entrances: Set<FunctionNode> } {
    const entrances = (this.#reached = new Set());
    try {
      return { result: work(), entrances };
    } finally {
      this.#reached = undefined;
    }
  }

  #search(start: Node, keys: readonly string[]): Origin[] {
    const origins: Origin[] = [];
    const seen = new Map<Node, Set<string>>();
    const queue: Lead[] = [
      { node: start, path: keys, entered: new Map<Node, Call>(), depth: 0, isWidened: false },
    ];
    for (const lead of queue) {
      const { node, path, depth } = lead;
      const paths = seen.get(node) ?? new Set<string>();
      if (paths.has(path.map(String).join())) continue;
      seen.set(node, paths.add(path.map(String).join()));

      // A search for a key ends at the value that is written under it.
      const isGiven = keys.length > 0 && path.length === 0;
      const canGoOn = queue.length < MAX_PLACES && path.length <= MAX_DEPTH && !isGiven;
      const next = canGoOn ? stepsBack(lead, depth < MAX_DEPTH ? this.calls : NO_CALLERS) : [];
      const within = next.filter((each) => each.depth <= MAX_DEPTH).slice(0, MAX_PLACES);
      const owner = node.kind === "Parameter" ? node.parent : undefined;
      const isEntrance =
        isKind(owner, ...FUNCTION_KINDS) &&
        !lead.entered.has(owner) &&
        holderOf(owner) !== undefined;
      const isSource = within.length === 0 || isEntrance;
      const isSearched = isEntrance && canGoOn && depth < MAX_DEPTH;
      origins.push(new Origin(lead, isSource, isSearched ? owner : undefined));
      queue.push(
        ...within.map((each) => ({ ...each, isWidened: each.isWidened || mayWiden(node) })),
      );
    }
    return origins;
  }
}
