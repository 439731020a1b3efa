// The part of a summary that says what was and was not looked at.
import type { Notice, ProjectSummary } from "../api.ts";
import { tally } from "../text/tally.ts";
import { type Colors, printableLine, table } from "./terminal.ts";

export function noticeLines(
  projects: readonly ProjectSummary[],
  notices: readonly Notice[],
  colors: Colors,
): string[] {
  const slower = projects.flatMap(({ config, engineReason }) =>
    engineReason ? `${config} ran on ts-morph: ${engineReason}.` : [],
  );
  return [...slower, ...notices.map(({ message }) => message)].map(
    (message) => `${colors.yellow("note")} ${printableLine(message)}`,
  );
}

/** One row for each project, with a count for each column. Nothing for a single project. */
export function projectTable(
  projects: readonly ProjectSummary[],
  columns: Record<string, readonly { project: string }[]>,
): string[] {
  if (projects.length < 2) return [];
  const tallies = Object.values(columns).map((items) => tally(items.map(({ project }) => project)));
  return table([
    ["Project", "Engine", "Files", ...Object.keys(columns)],
    ...projects.map(({ config, engine, files }) => [
      config.replace(/\/tsconfig\.json$/, ""),
      engine,
      files,
      ...tallies.map((counts) => counts.get(config) ?? 0),
    ]),
  ]);
}

/** Blocks of lines with a blank line between them; empty blocks leave no trace. */
export function paragraphs(...blocks: readonly string[][]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}
