// A guard is kept only if a wrong key would fail under it. Its type is read back from the edited code, since
// `typeof value` means what the value has been narrowed to at that place, and any key is a key of `never`.
// Where the type does not settle the question, the compiler is shown the guard with a wrong key.
import type { Program } from "../../compiler/program.ts";
import { isKind, type Node } from "../../compiler/syntax.ts";
import type { Type } from "../../compiler/type.ts";
import { REASONS } from "../../rewrite/reasons.ts";
import { declares, isClosed, isOpaque, objectMembers } from "../../sites/destination.ts";
import { unwrapped } from "../../sites/expressions.ts";
import { pickIn } from "../../sites/spread-value.ts";
import { contains, insert, Spliced } from "../../text/splice.ts";
import type { Edit } from "../plan/draft.ts";
import type { Rejection, SiteAttempt } from "../plan/site-attempt.ts";
import type { State } from "./state.ts";

interface PlacedGuard {
  edit: Edit;
  /** The `satisfies`, or the callback with its return type. */
  node: Node;
  value: Node;
  annotation: Node;
  /** One of the keys that it is meant to check. */
  key: string;
}

export function vacuousGuards(edits: readonly Edit[], state: State): Map<SiteAttempt, Rejection> {
  const guards = edits.flatMap((edit) => placed(edit, state) ?? []);
  const onLiterals = guards.filter(({ value }) => value.kind === "ObjectLiteralExpression");
  const vacuous = [
    ...passingWrongKey(
      onLiterals.filter((guard) => !evidentlyChecks(guard)),
      state.after,
    ),
    ...guards.filter((guard) => !onLiterals.includes(guard) && !comparesKeys(guard)),
  ];
  return new Map(
    vacuous.map((guard) => [
      guard.edit.attempt,
      { reason: isMisnamed(guard) ? REASONS.unnameable : REASONS.checksNothing, isCertain: true },
    ]),
  );
}

/** The guards whose `typeof` means another type than was intended. Their errors say nothing of the code. */
export function misnamedGuards(edits: readonly Edit[], state: State): Map<SiteAttempt, Rejection> {
  const misnamed = edits.filter((edit) => {
    const guard = edit.candidate.guard?.type.includes("typeof ") ? placed(edit, state) : undefined;
    return guard !== undefined && isMisnamed(guard);
  });
  return new Map(
    misnamed.map(({ attempt }) => [attempt, { reason: REASONS.unnameable, isCertain: true }]),
  );
}

function isMisnamed({ annotation }: PlacedGuard): boolean {
  if (annotation.kind !== "TypeQuery" && annotation.descendants("TypeQuery").length === 0)
    return false;
  const members = objectMembers(annotation.type);
  return (
    members.length === 0 ||
    members.some((each) => each.is("Any") || (!each.isGeneric && each.stringIndex))
  );
}

function placed(edit: Edit, { after, renderings }: State): PlacedGuard | undefined {
  const {
    draft,
    candidate: { guard, splices },
  } = edit;
  const sign = guard?.isReturnType ? ":" : "satisfies";
  const splice = guard && splices.find(({ text }) => text.includes(sign));
  const start = splice && renderings.get(draft.path)?.spliced.startOf(splice);
  if (!guard || !splice || start === undefined) return undefined;
  const node = after.file(draft.path).nodeAt(start + splice.text.indexOf(sign));
  if (!isKind(node, "SatisfiesExpression", "ArrowFunction") || !node.annotation) return undefined;
  const value = unwrapped((node.kind === "ArrowFunction" && node.body) || node);
  return { edit, node, value, annotation: node.annotation, key: guard.key };
}

const hasFixedKeys = (type: Type): boolean =>
  !type.isGeneric &&
  objectMembers(type).every(({ indexSignatures }) => indexSignatures.length === 0) &&
  isClosed(type);

function evidentlyChecks({ value, annotation: { type }, key }: PlacedGuard): boolean {
  return !type.isGeneric && declares(type, key) && hasFixedKeys(type) && !isOpaque(value);
}

/** `Pick<A, keyof B>` rejects a key of `B` if `A` has a fixed set of keys, and if `keyof B` lists any. */
function comparesKeys({ annotation, key }: PlacedGuard): boolean {
  const destination = pickIn(annotation)?.typeArguments?.[0]?.type;
  return destination !== undefined && declares(annotation.type, key) && isClosed(destination);
}

/** Those guards that still compile with a misspelt key in their literal. All are tried at once. */
function passingWrongKey(guards: readonly PlacedGuard[], program: Program): PlacedGuard[] {
  if (guards.length === 0) return [];
  const files = new Map(
    [...new Set(guards.map(({ node }) => node.file))].map((file) => {
      const typos = guards
        .filter(({ node }) => node.file === file)
        .map(({ value, key }) =>
          insert(value.start + 1, `${JSON.stringify(`${key}Misspelt`)}: 0 as never,`),
        );
      return [file.path, new Spliced(file.text, typos)];
    }),
  );
  const paths = [...files.keys()];
  const known = new Set(program.errors(paths).map(({ file, start }) => `${file} ${start}`));
  const misspelt = program.withFiles(new Map([...files].map(([path, { text }]) => [path, text])));
  try {
    const failing = misspelt.errors(paths).flatMap(({ file = "", start }) => {
      const offset = files.get(file)?.toOriginal(start) ?? start;
      // Outer guards come first, and an error counts for the innermost.
      const guard = guards.findLast(
        ({ node }) => node.file.path === file && contains(node, offset),
      );
      return guard && !known.has(`${file} ${offset}`) ? guard : [];
    });
    return guards.filter((guard) => !failing.includes(guard));
  } finally {
    misspelt.dispose();
  }
}
