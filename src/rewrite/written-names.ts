// The names that a file gives its types already. A colleague would use one of those.
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";

/** `Props`, `Theme.Colours`, `Row<Pen>` or `State["tool"]`, where a type may stand. Found by text, to spare a tree walk. */
const SHORT_TYPE =
  /(?<=(?::|\bas|\bsatisfies|<)\s*)[A-Z][\w.]*(?:<[\w., ]+>)?(?:\[(?:number|["']\w+["'])\])*(?![\w.<(])/g;

const namesByFile = new WeakMap<SourceFile, Map<Type, Node[]>>();

/** The places where the file writes a short name for this type, one for each spelling, shortest first. */
export function writtenNamesOf(type: Type, file: SourceFile): readonly Node[] {
  let names = namesByFile.get(file);
  if (!names) {
    namesByFile.set(file, (names = new Map()));
    const spellings = new Map<string, Node>();
    for (const { 0: text, index } of file.text.matchAll(SHORT_TYPE)) {
      if (spellings.has(text)) continue;
      const innermost = file.nodeAt(index, index + text.length);
      const node = isKind(innermost, "Identifier", "QualifiedName") ? innermost.parent : innermost;
      if (isKind(node, "TypeReference", "IndexedAccessType") && node.source === text)
        spellings.set(text, node);
    }
    for (const [, node] of [...spellings].sort(([a], [b]) => a.length - b.length))
      if (!names.get(node.type)?.push(node)) names.set(node.type, [node]);
  }
  return names.get(type) ?? [];
}
