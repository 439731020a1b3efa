// What to say of a copy that drops members, for each kind of value.
import type { Loss } from "../sites/loss.ts";
import { agreeing, listed, typeName } from "./wording.ts";

export function lossMessage(loss: Loss, keys: readonly string[], isShown: boolean): string {
  const subject = `This ${isShown ? "copies" : "may copy"} a value of type ${typeName(loss.type)}`;
  const lacking = `${listed(keys)} ${agreeing(keys.length, "is", "are")} \`undefined\` in the copy`;
  switch (loss.kind) {
    case "class":
      return `${subject}, without its prototype: ${lacking}. Name the members that you need, or keep the prototype with \`update\`.`;
    case "error":
      return `${subject}, whose standard members are not enumerable: ${lacking}. Name them, or wrap the error with \`{ cause }\`.`;
    case "array":
      return `${subject} into an object, which gets its indexes as keys and is no array. Use \`[...list]\`, or \`Object.fromEntries\` for pairs.`;
    case "string":
      return `${subject}, which gives one key for each character and none of a string's methods. Put the string under a key.`;
    case "function":
      return `${subject}, which has no members to copy. Did you mean to call it?`;
    case "platform":
      return `${subject}, which has no members of its own, so nothing is copied. ${platformFix(loss, lacking)}`;
  }
}

function platformFix({ keys, type }: Loss, lacking: string): string {
  if (keys.has("then")) return "Did you forget `await`?";
  const name = type.symbol?.name.replace(/^Readonly/, "");
  if (keys.has("get") && keys.has("entries"))
    return `Use \`new ${name}(value)\` or \`Object.fromEntries(value)\`.`;
  if (keys.has("has") || keys.has("getTime")) return `Use \`new ${name}(value)\`.`;
  return `${lacking}. Name the members that you need${keys.has("toJSON") ? ", or copy `value.toJSON()`" : ""}.`;
}
