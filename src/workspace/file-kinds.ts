// The files besides plain TypeScript: which projects read them, and which of them nothing here can read.
import { once } from "./once.ts";
import { packageFinder, type Package } from "./packages.ts";
import { type Project, withReferences } from "./project.ts";
import { LEADING_COMMENTS, readSource } from "./source-text.ts";

const DIRECTIVE = /^\s*\/\/\/?\s*@ts-(no)?check\b/gm;

/** Whether the project's compiler reports errors in this JavaScript. The last directive decides. */
export function checksJavaScript({ allowsJs, tsconfig }: Project, text: string): boolean {
  const directive = [...(LEADING_COMMENTS.exec(text)?.[0] ?? "").matchAll(DIRECTIVE)].at(-1);
  return allowsJs === true && (directive ? !directive[1] : tsconfig.options.checkJs === true);
}

/** Those of a JavaScript file's possible owners that check it. */
export function checkersAmong(owners: readonly Project[], file: string): Project[] {
  if (!owners.some(({ allowsJs }) => allowsJs)) return [];
  const source = readSource(file);
  return owners.filter((each) => checksJavaScript(each, "text" in source ? source.text : ""));
}

/**
 * Tells each project of the components that it may import, because a compiler must have their code
 * before it starts: those that it or a reference lists, and those of its package and the ones it uses.
 */
export function assignComponents(
  components: readonly string[],
  packages: readonly Package[],
  ownersOf: (file: string) => readonly Project[],
): void {
  if (components.length === 0) return;
  const packageOf = packageFinder(packages);
  const known = components.map((file) => ({ file, at: packageOf(file) }));
  function seenBy(project: Project, user: Package): Project["components"] {
    const used = new Set([user]);
    for (const { dependencies } of used) for (const each of dependencies) used.add(each);
    const listers = [...withReferences(project)];
    const seen = known.filter(
      ({ file, at }) => (at && used.has(at)) || listers.some((each) => each.covers(file)),
    );
    if (seen.length === 0) return undefined;
    return new Map(seen.map(({ file }) => [file, ownersOf(file)[0] ?? project]));
  }
  for (const user of packages) {
    for (const project of user.projects) {
      const get = once(() => seenBy(project, user));
      Object.defineProperty(project, "components", { get, enumerable: true });
    }
  }
}
