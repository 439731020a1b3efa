// Workflow commands, which GitHub Actions turns into annotations on the lines of a pull request.
import type { Finding } from "../api.ts";
import { foldedNotices } from "./coverage.ts";
import type { Annotated } from "./site-findings.ts";
import { fromSourceRoot } from "./source-root.ts";
import { printable, shown } from "./terminal.ts";

export function annotations({ findings, notices }: Annotated, cwd: string): string {
  const pathOf = fromSourceRoot(cwd);

  function annotation(finding: Finding): string {
    const { rule, severity, file, line, column, endLine, endColumn, message, related } = finding;
    // GitHub accepts columns only within a single line.
    const columns = line === endLine && { col: column, endColumn };
    const notes = related.map(
      (place) => `${shown({ ...place, file: pathOf(place.file) })}: ${place.message}`,
    );
    return command(
      severity,
      { file: pathOf(file), line, endLine, ...columns, title: `soundshift ${rule}` },
      [message, ...notes].join("\n"),
    );
  }

  return [
    ...findings.map(annotation),
    ...foldedNotices(notices).map((message) => command("notice", { title: "soundshift" }, message)),
  ].join("");
}

function command(name: string, properties: Record<string, string | number>, text: string): string {
  const listed = Object.entries(properties).map(
    ([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${name} ${listed.join(",")}::${escaped(text, /[%\r\n]/g)}\n`;
}

/** The runner decodes these few escapes and no others, so other control characters are replaced. */
const escaped = (text: string, special: RegExp): string =>
  printable(text.replace(special, encodeURIComponent));
