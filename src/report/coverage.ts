// The part of a summary that says what was and was not looked at.
import type { Notice, ProjectSummary } from "../api.ts";
import { tally } from "../text/tally.ts";
import { type Colors, printableLine, table } from "./terminal.ts";

const MAX_UNFOLDED = 2;
const EXAMPLES = 3;
const MAX_PROJECT_ROWS = 12;

export function noticeLines(
  projects: readonly ProjectSummary[],
  notices: readonly Notice[],
  colors: Colors,
): string[] {
  const slower = projects.flatMap(({ config, engineReason }) =>
    engineReason
      ? {
          cause: engineReason,
          subject: config,
          message: `${config} ran on ts-morph: ${engineReason}.`,
        }
      : [],
  );
  return [...folded(slower), ...foldedNotices(notices)].map(
    (message) => `${colors.yellow("note")} ${printableLine(message)}`,
  );
}

/** One message for each cause. The JSON report has them all. */
export function foldedNotices(notices: readonly Notice[]): string[] {
  return folded(
    notices.map((notice) => ({ ...notice, cause: causeOf(notice), subject: notice.files[0] })),
  );
}

/** The message without what differs from place to place: paths, package names, numbers and asides. */
function causeOf({ kind, message, files }: Notice): string {
  const general = files.slice(0, 1).reduce((text, file) => text.replaceAll(file, ""), message);
  // A tool's name is part of the cause.
  const unnamed = kind.startsWith("tool-") ? general : general.replace(/^\S+ is /, "");
  return `${kind} ${unnamed.replace(/\(.*\)|\S*\/\S*|\d+/g, "")}`;
}

function folded(notes: readonly { cause: string; subject?: string; message: string }[]): string[] {
  return [...new Set(notes.map(({ cause }) => cause))].flatMap((cause) => {
    const alike = notes.filter((each) => each.cause === cause);
    if (alike.length <= MAX_UNFOLDED) return alike.map(({ message }) => message);
    const others = alike.slice(1).flatMap(({ subject }) => subject ?? []);
    const examples = [...others.slice(0, EXAMPLES), ...(others.length > EXAMPLES ? ["…"] : [])];
    return `${alike[0]?.message} Likewise ${alike.length - 1} more${others.length > 0 ? `: ${examples.join(", ")}` : ""}`;
  });
}

/** One row for each project, with a count for each column. Nothing for a single project. */
export function projectTable(
  projects: readonly ProjectSummary[],
  columns: Record<string, readonly { project: string }[]>,
  maxRows = Infinity,
): string[] {
  if (projects.length < 2) return [];
  const tallies = Object.values(columns).map((items) => tally(items.map(({ project }) => project)));
  // In a large workspace, the rows with nothing to report would bury the others.
  const telling = projects.filter(
    ({ config }) =>
      projects.length <= MAX_PROJECT_ROWS || tallies.some((counts) => counts.has(config)),
  );
  const sizeOf = ({ config }: ProjectSummary): number => tallies[0]?.get(config) ?? 0;
  const isCut = telling.length > maxRows + 1;
  const listed = isCut
    ? telling.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, maxRows)
    : telling;
  const rest = projects.length - listed.length;
  if (listed.length === 0) return [`${rest} projects, none with anything to report.`];
  const rows = table([
    ["Project", "Engine", "Files", ...Object.keys(columns)],
    ...listed.map(({ config, engine, files }) => [
      config.replace(/\/tsconfig\.json$/, ""),
      engine,
      files,
      ...tallies.map((counts) => counts.get(config) ?? 0),
    ]),
  ]);
  return rest > 0 ? [...rows, `and ${rest} more${isCut ? "" : " with nothing to report"}`] : rows;
}

/** Blocks of lines with a blank line between them; empty blocks leave no trace. */
export function paragraphs(...blocks: readonly string[][]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
