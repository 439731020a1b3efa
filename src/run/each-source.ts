import { isStackOverflow } from "../compiler/failures.ts";
import { NESTED_TOO_DEEPLY } from "../workspace/source-text.ts";
import type { Source } from "./project-sources.ts";
import type { Session } from "./session.ts";

/** To type one of them, the compiler goes through all that it holds and all that hold it. */
const MAX_NESTED_MERGES = 40;

/** Runs `analyse` on each source. Between files the run can be aborted. */
export async function forEachSource(
  session: Session,
  sources: readonly Source[],
  analyse: (source: Source) => void,
): Promise<void> {
  for (const source of sources) {
    try {
      if (nestingOf(source) <= MAX_NESTED_MERGES) analyse(source);
      else
        session.log.skipFile(
          source.path,
          `it nests more spreads than the limit of ${MAX_NESTED_MERGES}`,
        );
    } catch (error) {
      // A chain of operators can nest deeply without a single bracket.
      if (!isStackOverflow(error)) throw error;
      session.log.skipFile(source.path, NESTED_TOO_DEEPLY);
    }
    await session.pause();
  }
}

/** Of object literals that spread, inside each other. */
function nestingOf({ sites, text }: Source): number {
  if (text.split("...").length <= MAX_NESTED_MERGES) return 0;
  const open: number[] = [];
  let deepest = 0;
  for (const { node, form } of sites.all("merge")) {
    if (form !== "spread") continue;
    while ((open.at(-1) ?? Infinity) <= node.start) open.pop();
    deepest = Math.max(deepest, open.push(node.end));
  }
  return deepest;
}
