// Reads GitHub's workflow commands: the one report that Biome and oxlint have both kept across releases.
import { type Problem, type Texts, UNPARSED, UNUSED_DIRECTIVE } from "./problem.ts";
import type { Outcome } from "./tool-run.ts";

/** Only a line feed ends one. A message may quote a key with U+2028 or an escape sequence in it. */
const ANNOTATION = /^::(?:error|warning|notice) (.*?)::(.*?)\r?$/s;

const unescaped = (text: string): string =>
  text.replace(/%(25|0D|0A|3A|2C)/g, (code) => decodeURIComponent(code));

/** Throws if a command has failed without a word about any of the files. */
export function problemsIn(outcomes: readonly Outcome[], texts: Texts): Map<string, Problem[]> {
  const problems = new Map<string, Problem[]>();
  for (const { status, output, pathOf, fail } of outcomes) {
    let isExplained = status === 0;
    for (const line of output.split("\n")) {
      const [, properties, report = ""] = ANNOTATION.exec(line) ?? [];
      const field = (name: string): string =>
        unescaped(new RegExp(`(?:^|,)${name}=([^,]*)`).exec(properties ?? "")?.[1] ?? "");
      const file = properties === undefined ? undefined : pathOf(field("file"));
      if (file === undefined) continue;
      isExplained = true;
      const text = texts.get(file) ?? "";
      const message = unescaped(report).replace(/^.*?:\d+:\d+: /s, "");
      const problem = {
        rule: ruleOf(field("title"), message),
        message,
        start: offsetOf(text, Number(field("line")), Number(field("col"))),
        end: offsetOf(text, Number(field("endLine")), Number(field("endColumn"))),
      };
      if (!problems.get(file)?.push(problem)) problems.set(file, [problem]);
    }
    if (!isExplained) fail();
  }
  return problems;
}

function ruleOf(title: string, message: string): string {
  if (title === "suppressions/unused" || /^Unused \w+-(dis|en)able directive/.test(message))
    return UNUSED_DIRECTIVE;
  return title === "parse" || title === "oxlint" ? UNPARSED : title;
}

/** Columns may count bytes, which must not carry a problem over into the next line. */
function offsetOf(text: string, line: number, column: number): number {
  const lines = text.split("\n", Math.max(line, 1));
  const last = lines.pop() ?? "";
  const start = lines.reduce((sum, each) => sum + each.length + 1, 0);
  return start + Math.max(0, Math.min(column - 1, last.length));
}
