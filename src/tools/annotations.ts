// Reads GitHub's workflow commands: the one report that Biome and oxlint have both kept across releases.
import { LineIndex } from "../text/lines.ts";
import type { Outcome } from "./tool-run.ts";
import { type Problem, type Texts, UNPARSED } from "./problem.ts";

const ANNOTATION = /^::(?:error|warning|notice) (.*?)::(.*)$/gm;

const unescaped = (text: string): string =>
  text.replace(/%(25|0D|0A|3A|2C)/g, (code) => decodeURIComponent(code));

export function problemsIn({ output, pathOf }: Outcome, texts: Texts): Map<string, Problem[]> {
  const problems = new Map<string, Problem[]>();
  const indexes = new Map([...texts].map(([file, text]) => [file, new LineIndex(text)]));
  for (const [, properties = "", message = ""] of output.matchAll(ANNOTATION)) {
    const field = (name: string): string =>
      unescaped(new RegExp(`(?:^|,)${name}=([^,]*)`).exec(properties)?.[1] ?? "");
    const file = pathOf(field("file"));
    const lines = indexes.get(file);
    if (!lines) continue;
    // Columns may count bytes, which must not carry a problem over into the next line.
    const offsetOf = (line: number, column: number): number =>
      lines.startOf(line) + Math.max(0, Math.min(column - 1, lines.textOf(line).length));
    const title = field("title");
    const problem = {
      rule: title === "parse" || title === "oxlint" ? UNPARSED : title,
      message: unescaped(message).replace(/^.*?:\d+:\d+: /, ""),
      start: offsetOf(Number(field("line")), Number(field("col"))),
      end: offsetOf(Number(field("endLine")), Number(field("endColumn"))),
    };
    if (!problems.get(file)?.push(problem)) problems.set(file, [problem]);
  }
  return problems;
}
