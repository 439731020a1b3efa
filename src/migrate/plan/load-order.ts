// A helper module reads the built-ins as it loads. So it has to load after the file's polyfills, and
// before anything can call the file's functions.
import type { SourceFile } from "../../compiler/source-file.ts";
import { FUNCTION_KINDS, isKind } from "../../compiler/syntax.ts";
import type { ImportGraph } from "../../imports/graph.ts";
import { type Import, importsIn, isAsset, loadsFirst } from "../../imports/read.ts";
import { isResultUsed } from "../../sites/expressions.ts";

export class LoadOrder {
  /** The last import that is there only for what it does, as in `import "./polyfills"`. */
  readonly lastEffect: Import | undefined;
  readonly #file: SourceFile;
  readonly #graph: ImportGraph;
  readonly #imports: Import[];
  #firstCycle?: { value: Import | undefined };

  constructor(file: SourceFile, graph: ImportGraph) {
    this.#file = file;
    this.#graph = graph;
    this.#imports = importsIn(file.path, file.text).filter(({ specifier }) => !isAsset(specifier));
    this.lastEffect = this.#imports.findLast((each) => this.#isEffect(each));
  }

  /** The first import that may lead back. From then on, the file's function declarations can be called. */
  get firstCycle(): Import | undefined {
    this.#firstCycle ??= {
      value: this.#imports.find(
        (each) => loadsFirst(each) && this.#graph.mayLeadBack(this.#file.path, each),
      ),
    };
    return this.#firstCycle.value;
  }

  /** Whether an import that starts at `offset` is in time. A new one at a statement's start precedes it. */
  allows(offset: number, isHoisted: boolean): boolean {
    const latest = isHoisted ? this.firstCycle?.start : undefined;
    return (this.lastEffect?.end ?? 0) <= offset && offset <= (latest ?? Infinity);
  }

  #isEffect({ kind, isTypeOnly, bindings = [], start }: Import): boolean {
    if (kind !== "call") return kind === "import" && !isTypeOnly && bindings.length === 0;
    const call = this.#file.nodeAt(start).parent;
    if (call?.kind !== "CallExpression" || call.ancestor(...FUNCTION_KINDS)) return false;
    return !isResultUsed(isKind(call.parent, "AwaitExpression") ? call.parent : call);
  }
}
