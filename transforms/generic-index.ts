import type { Node } from "../src/compiler/syntax.ts";
import { withTypedKeys } from "../src/rewrite/key-casts.ts";
import { grouped, type Name, name, plain } from "../src/rewrite/names.ts";
import { REASONS } from "../src/rewrite/reasons.ts";
import type { Scope } from "../src/rewrite/scope.ts";
import { withSuffix } from "../src/rewrite/syntax-edits.ts";
import {
  type Candidate,
  skipped,
  type Transform,
  type TransformContext,
} from "../src/rewrite/transform.ts";
import { ValueNames } from "../src/rewrite/value-names.ts";
import { COMPUTED_WRITE, type Write } from "../src/sites/write.ts";
import { contains } from "../src/text/splice.ts";

/** "…can only be indexed for reading", "…cannot be used to index type", "…implicitly has an 'any' type". */
const INDEX_ERRORS = new Set([2862, 2536, 7053]);

type Access = Node<"ElementAccessExpression">;

export const genericIndex: Transform = {
  name: "generic-index",
  summary: "Repairs a write through a generic index that does not compile, without `any`.",

  onlyIn: COMPUTED_WRITE,

  *write(write, context) {
    const { node, access, object } = write;
    if (
      access.kind !== "ElementAccessExpression" ||
      write.key !== undefined ||
      !object.type.isGeneric
    )
      return;
    const { program, path } = node.file;
    if (
      !program
        .errors([path])
        .some(({ code, start }) => INDEX_ERRORS.has(code) && contains(access, start))
    )
      return;

    const candidates = [
      ...byTypingTheKey(write, access, context),
      ...byAssertion(write, access, context.scope),
    ];
    yield candidates.length > 0 ? { node, candidates } : skipped(node, REASONS.noRepair);
  },
};

/** The best repair, since it asserts nothing: the key came from an object, and can have its type. */
function* byTypingTheKey(
  { node }: Write,
  access: Access,
  { sites, scope }: TransformContext,
): Iterable<Candidate> {
  for (const enumeration of sites.all("enumeration")) {
    const key = enumeration.keys.find(
      (each) =>
        contains(each.scope, node.start) && each.name.symbol === access.argumentExpression.symbol,
    );
    const typed = key && withTypedKeys(enumeration, scope);
    if (!typed || "reason" in typed) continue;
    yield { ...typed, repairs: { required: spanOf(node), allowed: spanOf(key.scope) } };
  }
}

function* byAssertion(
  { node, object, value }: Write,
  access: Access,
  scope: Scope,
): Iterable<Candidate> {
  const names = new ValueNames(scope, node);
  const key = access.argumentExpression;
  const repair = (...casts: [Node, Name][]): Candidate => ({
    splices: casts.flatMap(([operand, type]) => withSuffix(operand, `as ${type.text}`)),
    imports: casts.flatMap(([, type]) => type.imports),
    repairs: { required: spanOf(node), allowed: spanOf(node) },
  });

  // Widening to the constraint keeps the value checked against the index signature.
  const constraint =
    object.type.constraint.indexSignatures.length > 0 ? names.ofConstraint(object.type) : undefined;
  if (constraint) yield repair([object, constraint]);
  const own = names.of(object);
  if (own) yield repair([key, name`keyof ${grouped(own, /[|&]/)}`]);
  // A value that the index signature rejects is a bug, and no cast should bury it.
  if (constraint && !value.type.is("Unknown")) return;
  const keyType = key.type.widened.is("String") ? "string" : "PropertyKey";
  yield repair([object, plain(`${scope.builtInType("Record", node)}<${keyType}, unknown>`)]);
}

const spanOf = ({ start, end }: Node): { start: number; end: number } => ({ start, end });
