// The fields of a subclass that can undo the work of its base constructor.
import type { Node } from "../compiler/syntax.ts";
import { type ClassNode, constructorOf, usesOfField } from "./classes.ts";
import { isOverwritten } from "./expressions.ts";

/** The fields that get their value after `super(…)` returns, and keep it. */
export const fieldsSetAfterSuper = (owner: ClassNode): Node<"PropertyDeclaration">[] =>
  owner.members
    .filter((each) => each.kind === "PropertyDeclaration")
    .filter((each) => !["static", "declare", "abstract"].some((word) => each.hasModifier(word)))
    .filter((each) => !isRestored(each, constructorOf(owner)));

/** Whether the field starts from the copied value, or the constructor sets it again. */
const isRestored = (field: Node<"PropertyDeclaration">, constructor: Node | undefined): boolean =>
  usesOfField(field.name, field).some(
    (use) => field.contains(use) || (isOverwritten(use) && constructor?.contains(use)),
  );
