// A linter's fixes, kept to the migration's own lines.
import { importStatementsIn } from "../../imports/read.ts";
import { lineSplices } from "../../text/difference.ts";
import { type Span, type Splice, Spliced } from "../../text/splice.ts";
import type { Problem } from "../../tools/problem.ts";

const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

interface Fixing {
  path: string;
  /** Undefined for a new file, all of which is the migration's. */
  original: string | undefined;
  text: string;
  problems: readonly Problem[];
  /** The text with every fix applied, from a linter that does not tell them apart. */
  fixed: string | undefined;
}

/** As many of the fixes as do not overlap. The rest come up again in the next pass. */
export function withFixes({ path, original, text, problems, fixed }: Fixing): string {
  const own: Span[] =
    original === undefined ? [{ start: 0, end: text.length }] : lineSplices(text, original);
  // Putting a new import in order moves its neighbours too.
  const last = importStatementsIn(path, text).at(-1);
  const imports = { start: 0, end: last ? text.indexOf("\n", last.end) + 1 || text.length : 0 };
  if (problems.some(({ start }) => start < imports.end)) own.push(imports);
  const isOwn = (fix: Splice): boolean => own.some((span) => touches(span, fix));
  const squeezed = (part: string): string => part.replace(/[\s,;()]/g, "");
  const isLayout = (fix: Splice): boolean =>
    squeezed(fix.text) === squeezed(text.slice(fix.start, fix.end));

  const fixes =
    fixed === undefined
      ? problems.flatMap(({ fix }) => (fix && (isOwn(fix) || isLayout(fix)) ? fix : []))
      : lineSplices(text, fixed).filter(isOwn);
  // A blank line that is added around an import would stay behind when the import moves.
  const substantial = fixes.filter((fix) => !isLayout(fix));
  const chosen: Splice[] = [];
  const ordered = (substantial.length > 0 && fixed === undefined ? substantial : fixes).toSorted(
    (a, b) => a.start - b.start || a.end - b.end,
  );
  for (const fix of ordered) if (fix.start > (chosen.at(-1)?.end ?? -1)) chosen.push(fix);
  return new Spliced(text, chosen).text;
}
