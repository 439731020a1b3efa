// Compares a site's type before and after its edit. The two live in different programs, where the
// compiler cannot relate them, so the comparison is structural and errs towards "changed".
import type { Program } from "../../compiler/program.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { isCast, withWrappers } from "../../sites/expressions.ts";
import { contains, type Span } from "../../text/splice.ts";
import type { Edit, Rendering } from "../plan/draft.ts";

type Programs = Record<"before" | "after", Program>;

const MAX_DEPTH = 5;

export function changesType(edit: Edit, rendering: Rendering, programs: Programs): boolean {
  const { attempt, candidate } = edit;
  if (candidate.repairs) return true;
  const [old, edited] = sitesOf(edit, rendering, programs);
  const isSame = (a: Type): boolean => isEquivalent(a, edited.type, 0);

  // Asked again, `{ dry: true }` in a generic call keeps its `true`, although `boolean` was inferred
  // from it. What was inferred shows as the type that is expected there.
  const inferred = inferredAt(old);
  const inferredNow = inferred && edited.contextualType;
  if (!inferred || !inferredNow) return !isSame(old.type);
  if (!isSame(old.type) && !inferred.members.some(isSame)) return true;
  const setsWhatIsExpected = (other: Edit): boolean =>
    other.attempt !== attempt &&
    !other.candidate.correctsType &&
    contains(other.attempt.site, attempt.site.start);
  return !isEquivalent(inferred, inferredNow, 0) && !rendering.edits.some(setsWhatIsExpected);
}

/** Whether the site's type, and what a call has inferred from it, are the same to the letter. */
export function printsAlike(edit: Edit, rendering: Rendering, programs: Programs): boolean {
  if (edit.candidate.repairs || edit.candidate.correctsType) return false;
  const [old, edited] = sitesOf(edit, rendering, programs);
  return old.type.text === edited.type.text && inferredAt(old)?.text === inferredAt(edited)?.text;
}

const inferredAt = (site: Node): Type | undefined =>
  site.ancestor("CallExpression", "NewExpression") && site.contextualType;

function sitesOf(
  { draft, attempt: { site }, candidate }: Edit,
  { spliced }: Rendering,
  { before, after }: Programs,
): [Node, Node] {
  function siteIn(program: Program, { start, end }: Span): Node {
    const node = program.file(draft.path).nodeAt(start, end);
    // A callback's return type shows in what its call yields, and not in the literal.
    return (
      (candidate.guard?.isReturnType && node.ancestor("CallExpression")) || withAssertions(node)
    );
  }
  return [siteIn(before, site), siteIn(after, spliced.spanInEdited(site))];
}

function withAssertions(node: Node): Node {
  const value = withWrappers(node);
  return isCast(value.parent) ? withAssertions(value.parent) : value;
}

function isEquivalent(a: Type, b: Type, depth: number): boolean {
  if (a.text === b.text) return true;
  if (depth >= MAX_DEPTH) return false;
  const same = (x: Type, y: Type | undefined): boolean =>
    y !== undefined && isEquivalent(x, y, depth + 1);

  if (a.is("Union") || b.is("Union")) {
    return (
      a.members.every((x) => b.members.some((y) => same(x, y))) &&
      b.members.every((y) => a.members.some((x) => same(x, y)))
    );
  }
  if (a.isArray || b.isArray || (isPromise(a) && isPromise(b))) {
    const isSameKind =
      a.isArray === b.isArray &&
      a.symbol?.name === b.symbol?.name &&
      a.typeArguments.length === b.typeArguments.length;
    return isSameKind && a.typeArguments.every((each, index) => same(each, b.typeArguments[index]));
  }
  return (
    [a, b].every((each) => each.is("Object", "Intersection")) &&
    opaqueParts(a) === opaqueParts(b) &&
    a.properties.length === b.properties.length &&
    a.properties.every((property) => {
      const other = b.properties.find(({ name }) => name === property.name);
      const isAlike =
        other?.is("Optional") === property.is("Optional") &&
        other.isReadonly === property.isReadonly;
      return isAlike && same(property.type, other.type);
    })
  );
}

function isPromise({ symbol }: Type): boolean {
  return symbol?.name === "Promise" || symbol?.name === "PromiseLike";
}

/** What a type's properties do not tell: its generic parts, its signatures and its indexes. */
function opaqueParts(type: Type): string {
  const isOpaque = (part: Type): boolean =>
    part.isGeneric ||
    !part.is("Object") ||
    part.indexSignatures.length +
      part.signatures("call").length +
      part.signatures("construct").length >
      0;
  return type.parts
    .filter(isOpaque)
    .map(({ text }) => text)
    .sort()
    .join(" & ");
}
