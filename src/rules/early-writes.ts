// The part of `field-reset` that concerns single members, which are set while `super(…)` runs.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "../sites/callee.ts";
import { assignmentsToField, basesOf, constructorOf, type Subclass } from "../sites/classes.ts";
import { declares } from "../sites/destination.ts";
import { operatorOf } from "../sites/expressions.ts";

const IS_EMPTY = /^(undefined|null)!?( as .*)?$/;

/** Finds the write that a field undoes: by a base constructor, or by a method of the subclass that one calls. */
export function earlyWritesIn(
  subclass: Subclass,
): (field: Node<"PropertyDeclaration">) => Node | undefined {
  const constructors = basesOf(subclass).flatMap((base) => constructorOf(base) ?? []);
  const own = constructorOf(subclass.node);
  const hooks = subclass.node.members
    .filter((each) => each.kind === "MethodDeclaration")
    .filter((method) => constructors.some((each) => calls(each, method)) && !calls(own, method));
  return (field) => {
    const { name, initializer } = field;
    // With a value of its own, or one that is fixed, a field that the base sets is overridden on purpose.
    const isEmpty =
      !initializer || (IS_EMPTY.test(initializer.source) && !field.hasModifier("readonly"));
    return [
      ...hooks.flatMap((each) => [...assignmentsIn(each, name), ...copiesIn(each, name.source)]),
      ...(isEmpty ? constructors.flatMap((each) => assignmentsIn(each, name)) : []),
    ][0];
  };
}

/** Leaves out what runs in a callback, or after an `await`. */
function runningWith<Part extends Node>(host: Node, parts: readonly Part[]): Part[] {
  const isOwn = (each: Node): boolean => each.ancestor(...FUNCTION_KINDS) === host;
  const waits = host.hasModifier("async") ? host.descendants("AwaitExpression") : [];
  const firstWait = waits.find(isOwn)?.start ?? Infinity;
  return parts.filter((each) => isOwn(each) && each.end <= firstWait);
}

const callsIn = (host: Node): Node<"CallExpression">[] =>
  runningWith(host, host.descendants("CallExpression"));

function calls(host: Node | undefined, { name }: Node<"MethodDeclaration">): boolean {
  const callee = `this.${name?.source}`;
  return (
    host?.source.includes(callee) === true &&
    callsIn(host).some(({ expression }) => expression.source === callee)
  );
}

const assignmentsIn = (host: Node, name: Node): Node[] =>
  runningWith(host, assignmentsToField(name, host)).filter(
    (each) => operatorOf(each) === "=" && !IS_EMPTY.test(each.right.source),
  );

const copiesIn = (host: Node, key: string): Node[] =>
  callsIn(host).filter(
    (call) =>
      call.arguments[0]?.kind === "ThisKeyword" &&
      isAssignCall(call) &&
      call.arguments.slice(1).some(({ type }) => declares(type, key)),
  );
