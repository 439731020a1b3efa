// Takes an edited component apart without parsing it: all but its scripts has to be as it was.
import type { Span } from "../../text/splice.ts";

/** What lies before, between and after the scripts. */
export function markupOf(original: string, scripts: readonly Span[]): string[] {
  const starts = [0, ...scripts.map(({ end }) => end)];
  return starts.map((start, index) => original.slice(start, scripts[index]?.start));
}

/** The scripts of `text`. Undefined unless all else is exactly `markup`. */
export function scriptsAmid(markup: readonly string[], text: string): string[] | undefined {
  const [head = "", ...others] = markup;
  if (!text.startsWith(head)) return undefined;
  const scripts: string[] = [];
  let cursor = head.length;
  for (const part of others) {
    // Even in a string, this ends the script.
    const end = text.indexOf("</script", cursor);
    if (end < 0 || !text.startsWith(part, end)) return undefined;
    scripts.push(text.slice(cursor, end));
    cursor = end + part.length;
  }
  return cursor === text.length ? scripts : undefined;
}
