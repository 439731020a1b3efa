// Keeps edits that need each other in one patch. An edit matters to other code only by changing an
// export, so the compiler tries each patch that does so alone, and the others without it.
import type { Program } from "../../compiler/program.ts";
import type { Session } from "../../run/session.ts";
import { tally } from "../../text/tally.ts";
import type { Change } from "../../workspace/write.ts";
import type { Migration } from "../migration.ts";

/** The changes of one patch, and the owners or packages whose they are. */
export interface Piece {
  labels: string[];
  changes: Change[];
}

/** The same changes, in pieces that each compile on top of `modules`, with or without the others. */
export async function independent(
  wanted: readonly Piece[],
  modules: readonly Change[],
  { exporters, dependents, suppressions }: Migration,
  session: Session,
): Promise<readonly Piece[]> {
  let pieces = wanted;
  // ESLint fails on a count of suppressions that is too high as well as on one that is too low.
  for (const [file, lowered] of suppressions)
    pieces = joined(new Set(holdersOf([file, ...lowered], pieces)), pieces);
  await session.engines.share(async () => {
    for (const project of session.workspace.projects) {
      const importers = dependents.get(project.config) ?? [];
      if (importers.length === 0 || pieces.length < 2) continue;
      let isVerified = false;
      await session.withProject(project, new Map(), async ({ program }) => {
        const exports = ({ path }: Change): boolean =>
          exporters.includes(path) && program.files.has(path);
        const brokenBy = (applied: readonly Piece[]): string[] =>
          filesBroken(
            program,
            [...modules, ...applied.flatMap(({ changes }) => changes)],
            importers,
          );
        for (let tied; pieces.length > 1 && (tied = firstTie(pieces, exports, brokenBy));) {
          pieces = joined(tied.size > 1 ? tied : new Set(pieces), pieces);
          await session.pause();
        }
        isVerified = true;
      });
      if (!isVerified) pieces = joined(new Set(pieces), pieces);
    }
  });
  return pieces;
}

/** Some pieces that have to land together, if there are any. */
function firstTie(
  pieces: readonly Piece[],
  exports: (change: Change) => boolean,
  brokenBy: (applied: readonly Piece[]) => string[],
): Set<Piece> | undefined {
  const exporting = pieces.filter(({ changes }) => changes.some(exports));
  const others = pieces.filter((piece) => !exporting.includes(piece));
  const trials = [
    // The most telling come first: what fails without one piece needs that piece.
    ...exporting.map((piece) => ({
      applied: pieces.filter((each) => each !== piece),
      suspects: [piece],
    })),
    ...exporting.map((piece) => ({ applied: [piece], suspects: [piece] })),
    ...(exporting.length > 1 ? [others, ...exporting.map((piece) => [piece, ...others])] : []).map(
      (applied) => ({ applied, suspects: exporting }),
    ),
  ];
  for (const { applied, suspects } of trials) {
    const broken = brokenBy(applied);
    if (broken.length === 0) continue;
    const tied = new Set([...suspects, ...holdersOf(broken, pieces)]);
    return tied.size > 1 ? tied : new Set([...tied, ...exporting]);
  }
  return undefined;
}

/** Those of `files` that have an error with the changes which they do not have without. */
function filesBroken(
  program: Program,
  changes: readonly Change[],
  files: readonly string[],
): string[] {
  const edited = program.withFiles(new Map(changes.map(({ path, after }) => [path, after])));
  try {
    const codesIn = (state: Program, file: string): Map<string, number> =>
      tally(state.errors([file]).map(({ code }) => String(code)));
    const failing = new Set(
      edited
        .errors(files.filter((file) => edited.files.has(file)))
        .flatMap(({ file }) => file ?? []),
    );
    return [...failing].filter((file) => {
      const before = codesIn(program, file);
      return [...codesIn(edited, file)].some(([code, count]) => count > (before.get(code) ?? 0));
    });
  } finally {
    edited.dispose();
  }
}

const holdersOf = (files: readonly string[], pieces: readonly Piece[]): Piece[] =>
  pieces.filter(({ changes }) => changes.some(({ path }) => files.includes(path)));

function joined(tied: ReadonlySet<Piece>, pieces: readonly Piece[]): Piece[] {
  const parts = pieces.filter((piece) => tied.has(piece));
  const whole = {
    labels: parts.flatMap(({ labels }) => labels),
    changes: parts.flatMap(({ changes }) => changes),
  };
  return pieces.flatMap((piece) => (piece === parts[0] ? whole : tied.has(piece) ? [] : piece));
}
