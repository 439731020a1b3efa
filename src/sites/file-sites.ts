// The sites of one file. Fetching and walking a tree costs far more than reading the text, so the tree
// is consulted only at the places where the text could be a site.
import type { Program } from "../compiler/program.ts";
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Kind, type Node } from "../compiler/syntax.ts";
import { aliasesIn, escaped, GAP } from "./aliases.ts";
import { CLASS_KINDS, type Subclass, subclassAt } from "./classes.ts";
import { type Clone, cloneAt } from "./clone.ts";
import { type Enumeration, enumerationAt, LISTERS } from "./enumeration.ts";
import { type Merge, MERGE_KINDS, mergeAt } from "./merge.ts";
import { heldNamesIn, type Sharing, sharingAt } from "./sharing.ts";
import { type Update, updatesOf } from "./update.ts";
import { deletionAt, type MemberChange, type Write, writeAt } from "./write.ts";

export interface SiteKinds {
  merge: Merge;
  update: Update;
  enumeration: Enumeration;
  write: Write;
  deletion: MemberChange;
  clone: Clone;
  subclass: Subclass;
  sharing: Sharing;
}

// prettier-ignore
const KINDS = [
  "merge", "update", "enumeration", "write", "deletion", "clone", "subclass", "sharing",
] as const satisfies (keyof SiteKinds)[];

/** A rule or a transform: for each kind of site that it cares about, what it makes of one. */
type Visits<Result, Context> = {
  [K in keyof SiteKinds]?: (site: SiteKinds[K], context: Context) => Iterable<Result>;
};

type Visit<Result> = () => Result[];

export type SiteVisitor<Result, Context> = Visits<Result, Context> & {
  /** Files whose text does not match are passed over. It matters for `write`, which most files have. */
  onlyIn?: RegExp;
};

/** Three dots, unless what is around them shows prose, a list of arguments or an array. */
const OBJECT_ELLIPSIS = String.raw`\.\.\.(?<=[{,/\n\r]\s*\.\.\.)(?![\w$.]*\s*[\]):])`;

/** Each ends in a token of the site, or of a node at most two levels below it. They only skip work. */
const SIGNS = {
  merge: (calls: Calls) => `${OBJECT_ELLIPSIS}|${calls(["assign", "merge", "update"])}`,
  enumeration: (calls: Calls) =>
    String.raw`\bfor(?=${GAP}\([^;)]*(?:\bin\b|/[/*]))|${calls(LISTERS)}`,
  write: () =>
    String.raw`=(?![=>])(?<=(?:\]|\*/|\n|\.\s*[^\s.=]+|\*/\s*[^\s=]+)[\s)!]*[-+*/%&|^?<>]*=)`,
  deletion: () => String.raw`\bdelete\b`,
  clone: () => String.raw`\b(?:parse|structuredClone)(?=${GAP}[(<])`,
  subclass: () => String.raw`\bclass\b(?!\s*[=:.,)"'])`,
};

type Calls = (names: readonly string[]) => string;

/** Matches a call with arguments: by one of these names, by what an import renames one to, or by an alias. */
function callsOf(names: readonly string[], aliases: Iterable<string>, text: string): string {
  const renaming = new RegExp(
    String.raw`\b(?:${names.join("|")})\b${GAP}as\b${GAP}([\w$\u0080-\uffff]+)`,
    "g",
  );
  const renamed = Array.from(text.matchAll(renaming), ([, local = ""]) => local);
  const spellings = [...names, ...renamed, ...aliases].map(escaped);
  return String.raw`(?<![\w$])(${spellings.join("|")})(?=\s*(<|/[*/]|\?\.|\((?!\))))`;
}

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
      clone: () =>
        this.#text.match(/stringify|structuredClone/)
          ? this.#find(SIGNS.clone, ["CallExpression"], cloneAt)
          : [],
      subclass: () =>
        this.#text.includes("extends") ? this.#find(SIGNS.subclass, CLASS_KINDS, subclassAt) : [],
      sharing: () =>
        heldNamesIn(this.#text).flatMap((offset) => sharingAt(this.file.nodeAt(offset)) ?? []),
    };
    if (!this.#found.has(kind)) this.#found.set(kind, finders[kind]());
    return this.#found.get(kind) as SiteKinds[K][];
  }

  visit<Result, Context>(visitor: SiteVisitor<Result, Context>, context: Context): Result[] {
    return this.visits(visitor, context).flatMap((visit) => visit());
  }

  /** One visit for each site that the visitor cares about, not yet made. */
  visits<Result, Context>(
    visitor: SiteVisitor<Result, Context>,
    context: Context,
  ): Visit<Result>[] {
    if (visitor.onlyIn?.test(this.#text) === false) return [];
    return KINDS.flatMap(<K extends keyof SiteKinds>(kind: K): Visit<Result>[] => {
      const visitors: Visits<Result, Context> = visitor;
      const visit = visitors[kind];
      return visit ? this.all(kind).map((site) => () => [...visit(site, context)]) : [];
    });
  }

  #find<K extends Kind, Site>(
    sign: (calls: Calls) => string,
    kinds: readonly K[],
    siteAt: (node: Node<K>) => Site | undefined,
  ): Site[] {
    const nodes = new Set<Node<K>>();
    const calls: Calls = (names) =>
      callsOf(names, aliasesIn(this.#program, this.#path, this.#text), this.#text);
    for (const match of this.#text.matchAll(new RegExp(sign(calls), "g"))) {
      const token = this.file.nodeAt(match.index + match[0].length - 1);
      const node = [token, token.parent, token.parent?.parent].find((each) =>
        isKind(each, ...kinds),
      );
      if (node) nodes.add(node as Node<K>);
    }
    return [...nodes]
      .sort((a, b) => a.start - b.start || b.end - a.end)
      .flatMap((node) => siteAt(node) ?? []);
  }
}
