// Checks what comes from outside against a shape, and says in one sentence what is wrong with it.
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import * as v from "valibot";
import { SoundshiftError, unknownName } from "../errors.ts";
import { LineIndex } from "../text/lines.ts";

type Issue = v.BaseIssue<unknown>;

/** An object with no keys but these. `what` is the word for one of them. */
export function fields<Entries extends v.ObjectEntries>(
  what: string,
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: Issue) => string> {
  return v.strictObject(entries, ({ expected, input }: Issue) =>
    expected === "never" ? unknownName(what, String(input), Object.keys(entries)) : "",
  );
}

/** One of these names. */
export function oneOf<const Name extends string>(
  what: string,
  names: readonly Name[],
): v.GenericSchema<Name> {
  return v.picklist(names, ({ input, received }) =>
    unknownName(what, typeof input === "string" ? input : received, names),
  );
}

/** `value`, if it has the shape. `placeOf` leads the message where it has not. */
export function conforming<Value>(
  shape: v.GenericSchema<unknown, Value>,
  value: unknown,
  placeOf: (issue: Issue) => string = () => "",
): Value {
  // An empty message stands for "none of its own", which `describe` then supplies.
  const result = v.safeParse(shape, value, { abortEarly: true, message: "" });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new SoundshiftError(placeOf(issue) + describe(issue));
}

/** The same for the content of a JSON file, with the line and column of the mistake. */
export function conformingFile<Value>(
  shape: v.GenericSchema<unknown, Value>,
  { text, json }: { text: string; json: unknown },
  label: string,
): Value {
  return conforming(shape, json, (issue) => {
    const tree = parseTree(text);
    const node = tree && findNodeAtLocation(tree, keysTo(issue));
    const culprit = isAboutKey(issue) ? node?.parent : node;
    const { line, column } = new LineIndex(text).positionOf(culprit?.offset ?? 0);
    return `${label}:${line}:${column}: `;
  });
}

const KINDS: Record<string, string> = {
  Array: "a list",
  Object: "an object",
  Function: "a function",
  string: "a string",
  number: "a number",
  boolean: "true or false",
};

function describe(issue: Issue): string {
  const keys = keysTo(issue);
  if (isListForObject(issue)) return `${subject(keys)} must be an object, not a list.`;
  if (issue.message !== "") return issue.message;
  if (isAboutKey(issue)) return `${subject(keys)} is missing.`;
  const inWords = (kinds: string): string =>
    kinds
      .replace(/^\((.*)\)$/, "$1")
      .split(" | ")
      .map((kind) => KINDS[kind] ?? kind)
      .join(" or ");
  return `${subject(keys)} must be ${inWords(issue.expected ?? "")}, not ${inWords(issue.received)}.`;
}

/** Valibot takes a list for an object, until an index turns up as a key. */
function isListForObject({ path }: Issue): boolean {
  const last = path?.at(-1);
  return last?.origin === "key" && Array.isArray(last.input);
}

const isAboutKey = (issue: Issue): boolean =>
  issue.path?.at(-1)?.origin === "key" && !isListForObject(issue);

function keysTo(issue: Issue): (string | number)[] {
  const steps = (issue.path ?? []).slice(0, isListForObject(issue) ? -1 : undefined);
  return steps.map(({ key }) => (typeof key === "number" ? key : String(key)));
}

function subject(keys: readonly (string | number)[]): string {
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  return keys.length === 0 ? "The options" : `"${steps.join("").slice(1)}"`;
}
