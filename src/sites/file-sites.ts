// The sites of one file. Fetching a tree costs far more than reading the text, so each kind of site
// is looked for only where the text could hold one.
import type { Program } from "../compiler/program.ts";
import type { SourceFile } from "../compiler/source-file.ts";
import type { Kind, Node } from "../compiler/syntax.ts";
import { type Enumeration, enumerationAt } from "./enumeration.ts";
import { type Merge, MERGE_KINDS, mergeAt } from "./merge.ts";
import { type Update, updatesOf } from "./update.ts";
import { deletionAt, type MemberChange, type Write, writeAt } from "./write.ts";

export interface SiteKinds {
  merge: Merge;
  update: Update;
  enumeration: Enumeration;
  write: Write;
  deletion: MemberChange;
}

/** A rule or a transform: for each kind of site that it cares about, what it makes of one. */
export type SiteVisitor<Result, Context> = {
  [K in keyof SiteKinds]?: (site: SiteKinds[K], context: Context) => Iterable<Result>;
};

const SIGNS = {
  merge: /\.\.\.|\bassign\b|\b(merge|update)\s*(\(|<|as\b)/,
  enumeration:
    /\b(Object|Reflect)\b|\b(keys|entries|ownKeys)\s*(\([^)]|<|as\b)|\bfor\s*\([^;)]*\bin\b/,
  // A write matters where it goes through a computed key, or through a declared dictionary.
  write: /\]\s*[-+*/%&|^?<>]*=[^=>]|\bRecord\s*<|:\s*(string|PropertyKey)\s*\]/,
  deletion: /\bdelete\s/,
};

export class FileSites {
  readonly #program: Program;
  readonly #path: string;
  readonly #text: string;
  readonly #found = new Map<keyof SiteKinds, readonly unknown[]>();

  constructor(program: Program, path: string, text: string) {
    this.#program = program;
    this.#path = path;
    this.#text = text;
  }

  get file(): SourceFile {
    return this.#program.file(this.#path);
  }

  /** The sites of one kind, outer ones first. */
  all<K extends keyof SiteKinds>(kind: K): readonly SiteKinds[K][] {
    const finders: { [P in keyof SiteKinds]: () => SiteKinds[P][] } = {
      merge: () =>
        this.#find(SIGNS.merge, MERGE_KINDS, mergeAt).sort((a, b) => a.node.start - b.node.start),
      update: () => updatesOf(this.all("merge")),
      enumeration: () =>
        this.#find(SIGNS.enumeration, ["CallExpression", "ForInStatement"], enumerationAt),
      write: () => this.#find(SIGNS.write, ["BinaryExpression"], writeAt),
      deletion: () => this.#find(SIGNS.deletion, ["DeleteExpression"], deletionAt),
    };
    if (!this.#found.has(kind)) this.#found.set(kind, finders[kind]());
    return this.#found.get(kind) as SiteKinds[K][];
  }

  visit<Result, Context>(visitor: SiteVisitor<Result, Context>, context: Context): Result[] {
    const visitAll = <K extends keyof SiteKinds>(kind: K): Result[] => {
      const visit = visitor[kind];
      return visit ? this.all(kind).flatMap((site) => [...visit(site, context)]) : [];
    };
    return (["merge", "update", "enumeration", "write", "deletion"] as const).flatMap(visitAll);
  }

  #find<K extends Kind, Site>(
    sign: RegExp,
    kinds: readonly K[],
    siteAt: (node: Node<K>) => Site | undefined,
  ): Site[] {
    if (!sign.test(this.#text)) return [];
    return this.file.root.descendants(...kinds).flatMap((node) => siteAt(node) ?? []);
  }
}
