// Single members of an instance that are set while `super(…)` runs.
import { FUNCTION_KINDS, type Node } from "../compiler/syntax.ts";
import { isAssignCall } from "./callee.ts";
import { assignmentsToField, basesOf, constructorOf, type Subclass } from "./classes.ts";
import { declares } from "./destination.ts";
import { dottedName, operatorOf, uncast } from "./expressions.ts";

const isNullish = (value: Node): boolean => /^(undefined|null)$/.test(uncast(value).source);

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
    const isEmpty = !initializer || (isNullish(initializer) && !field.hasModifier("readonly"));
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
    host !== undefined && callsIn(host).some(({ expression }) => dottedName(expression) === callee)
  );
}

const assignmentsIn = (host: Node, name: Node): Node[] =>
  runningWith(host, assignmentsToField(name, host)).filter(
    (each) => operatorOf(each) === "=" && !isNullish(each.right),
  );

const copiesIn = (host: Node, key: string): Node[] =>
  callsIn(host).filter(
    (call) =>
      call.arguments[0]?.kind === "ThisKeyword" &&
      isAssignCall(call) &&
      call.arguments.slice(1).some(({ type }) => declares(type, key)),
  );
