import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";
import type { Type } from "../compiler/type.ts";
import type { Origin } from "../origins/origin.ts";
import type { Origins } from "../origins/origins.ts";
import { isClosed } from "../sites/destination.ts";
import { isCast, operatorOf, unwrapped, withWrappers } from "../sites/expressions.ts";
import { misfitOf } from "../sites/fit.ts";
import type { Value } from "../sites/copies.ts";
import { COMPUTED_WRITE, type Write } from "../sites/write.ts";
import type { Problem, Rule } from "./rule.ts";
import { quoted, typeName } from "./wording.ts";

/** A value that is stored through a dictionary. */
interface Store {
  node: Node;
  dictionary: Node;
  /** Undefined where any key may be meant. */
  key: string | undefined;
  values: Value[];
  /** Whether an unknown key comes from outside, and not from the object itself. */
  isKeyOpen?(): boolean;
}

const NAMES_A_DICTIONARY = /\bRecord\s*<|:\s*(string|PropertyKey)\s*\]/;

export const indexWrite: Rule = {
  name: "index-write",
  summary:
    "A closed object is written through an index-signature alias, with a foreign key or type.",

  onlyIn: new RegExp(`${COMPUTED_WRITE.source}|${NAMES_A_DICTIONARY.source}|\\b(assign|merge)\\b`),

  *write(write, { origins }) {
    const { node, access, object, value } = write;
    // Most writes are to plain members, and asking for each one's type would double the cost of a run.
    const isPlainMember = access.kind === "PropertyAccessExpression" && !namesDictionary(node.file);
    if (isPlainMember || !mayBeAlias(object)) return;
    const isPlain = /^(\?\?|\|\||&&)?=$/.test(operatorOf(node) ?? "");
    const values = isPlain ? [{ type: value.type, expression: value }] : [];
    const isKeyOpen = (): boolean =>
      access.kind === "ElementAccessExpression" &&
      origins
        .of(access.argumentExpression)
        .some(
          ({ node: each, isWhole }) =>
            isWhole && each.kind === "Parameter" && each.annotation?.source === "string",
        );
    const problems = keysWritten(write).map((key) =>
      judge({ node, dictionary: object, key, values, isKeyOpen }, origins),
    );
    // With one of several keys, the value usually goes with the key in a way that the types do not show.
    const isSure = problems.length === 1 || problems.every((each) => each?.severity === "error");
    if (problems[0] && isSure) yield problems[0];
  },

  *merge({ target, sources }, { origins }) {
    if (!target || !mayBeAlias(target.node)) return;
    for (const { node, key, values } of sources.flatMap(({ copies }) => copies.all)) {
      const problem = judge({ node, dictionary: target.node, key, values }, origins);
      if (problem) yield problem;
    }
  },
};

const dictionaryFiles = new WeakMap<SourceFile, boolean>();

function namesDictionary(file: SourceFile): boolean {
  if (!dictionaryFiles.has(file)) dictionaryFiles.set(file, NAMES_A_DICTIONARY.test(file.text));
  return dictionaryFiles.get(file) === true;
}

function mayBeAlias(object: Node): boolean {
  const value = unwrapped(object);
  if (!isKind(value, "Identifier", "PropertyAccessExpression") && !isCast(value)) return false;
  // A dictionary of `any` is an opt-out, like `any` itself.
  return value.type.nonNullable.stringIndex?.is("Any") === false;
}

function keysWritten({ key, access }: Write): (string | undefined)[] {
  if (access.kind !== "ElementAccessExpression" || key !== undefined) return [key];
  const { members } = access.argumentExpression.type;
  return members.every((each) => each.is("Literal"))
    ? members.map(({ value }) => String(value))
    : [undefined];
}

function judge(store: Store, origins: Origins): Problem | undefined {
  const { node, dictionary, key } = store;
  if (key !== undefined && dictionary.type.nonNullable.property(key)) return undefined;
  for (const origin of origins.of(dictionary)) {
    const closed = closedTypeAt(origin);
    const damage = closed && damageTo(closed, store);
    if (!damage) continue;
    const isElsewhere = !isCast(unwrapped(dictionary));
    // What is handed to a function which takes a dictionary is there to be filled.
    const isFilled = damage.isAddition && origin.node.parent?.kind === "CallExpression";
    // Whoever casts an object to a dictionary, or computes the key, means to get round its type.
    const isMeant = isFilled || key === undefined || isCast(withWrappers(origin.node).parent);
    return {
      node,
      severity: damage.isCertain ? "error" : isMeant ? "pedantic" : "warning",
      message:
        `${quoted(dictionary)} is the same object as ${quoted(origin.node)}, of type ${typeName(closed)}, and this ${damage.effect}. ` +
        "Write through the closed type, or make the dictionary a copy.",
      related: isElsewhere
        ? [{ node: origin.node, message: "the object becomes a dictionary here" }]
        : [],
    };
  }
  return undefined;
}

/** A fresh value that is only ever a dictionary is no alias: someone must hold it by another name. */
function closedTypeAt({ node, isWhole }: Origin): Type | undefined {
  if (!isWhole || !isKind(node, "Identifier", "PropertyAccessExpression", "ThisKeyword"))
    return undefined;
  const type = node.type.nonNullable;
  return isClosed(type) && (!type.isGeneric || type.isThis) && !type.is("Union")
    ? type.constraint
    : undefined;
}

interface Damage {
  effect: string;
  isCertain: boolean;
  isAddition?: boolean;
}

function damageTo(closed: Type, { key, values, dictionary, isKeyOpen }: Store): Damage | undefined {
  // A cast at the write itself is how a key is added on purpose, as to `window`.
  const isMeant =
    isCast(unwrapped(dictionary)) || closed.property("addEventListener") !== undefined;
  const declared = key === undefined ? closed.properties : [closed.property(key) ?? []].flat();
  const misfit = misfitOf(
    values,
    declared.map(({ type }) => type),
  );
  const forbidden = misfit && `to ${typeName(misfit.type)}, which that type does not allow`;
  if (misfit && key !== undefined)
    return { effect: `sets its \`${key}\` ${forbidden}`, isCertain: misfit.isBlatant };
  if (isMeant) return undefined;
  if (misfit) return { effect: `may set any of its members ${forbidden}`, isCertain: false };
  const isForeign = key === undefined ? isKeyOpen?.() : declared.length === 0;
  const addition = key === undefined ? "may add any key" : `adds \`${key}\``;
  return isForeign
    ? {
        effect: `${addition}, which that type lacks and \`Object.keys\` will list`,
        isCertain: false,
        isAddition: true,
      }
    : undefined;
}
