import { isStackOverflow } from "../compiler/failures.ts";
import { NESTED_TOO_DEEPLY } from "../workspace/source-text.ts";
import type { Source } from "./project-sources.ts";
import type { Session } from "./session.ts";

/** Runs `analyse` on each source. Between files the run can be aborted. */
export async function forEachSource(
  session: Session,
  sources: readonly Source[],
  analyse: (source: Source) => void,
): Promise<void> {
  for (const source of sources) {
    try {
      analyse(source);
    } catch (error) {
      // A chain of operators can nest deeply without a single bracket.
      if (!isStackOverflow(error)) throw error;
      session.skipFile(source.path, NESTED_TOO_DEEPLY);
    }
    await session.pause();
  }
}
