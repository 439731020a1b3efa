// Replaces a module of format 1, unless that would lose something that a person wrote.
import { createHash } from "node:crypto";
import { type HelperExport, helperFormatOf, markerIn } from "./module.ts";
import { outlineOf, parseModule } from "./syntax.ts";
import { lineEndsLike, tailoredHelperModule } from "./tailored.ts";

/** Of the released text, which is `__testfixtures__/released/migrated/src/lib/objects.ts`. */
const FORMAT_1_FINGERPRINT = "d1899e3872eb0efbfb11f85b0464ccf0765a3f87c4bb5cf1d34f7f2939ef0412";

/**
 * The current module for these helpers, below whatever stood above the old marker. Undefined
 * unless the text is format 1, changed in nothing but its formatting.
 */
export function upgradedHelperModule(
  text: string,
  used: readonly HelperExport[],
): string | undefined {
  if (helperFormatOf(text) !== 1) return undefined;
  const start = markerIn(text)?.index;
  if (fingerprintOf(text.slice(start)) !== FORMAT_1_FINGERPRINT) return undefined;
  return text.slice(0, start) + lineEndsLike(text, tailoredHelperModule(used));
}

function fingerprintOf(text: string): string | undefined {
  const parsed = parseModule(text);
  if (!parsed) return undefined;
  const code = parsed.statements.filter(({ type }) => type !== "EmptyStatement");
  // A formatter may wrap a comment, and start each of its lines with a star.
  const prose = parsed.comments.map((each) => each.text.replace(/[\s*]/g, "")).join("");
  return createHash("sha256")
    .update(JSON.stringify([code.map((each) => outlineOf(each)), prose]))
    .digest("hex");
}
