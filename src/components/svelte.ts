// Svelte components, through `svelte2tsx`.
import fs from "node:fs";
import { createRequire, SourceMap, type SourceMapPayload } from "node:module";
import type { Span } from "../text/splice.ts";
import type { Project } from "../workspace/project.ts";
import type { Framework, Generated, Script } from "./framework.ts";
import { load, packageFolder, typeScriptFor } from "./installed.ts";
import type { Segment } from "./offset-map.ts";
import { bundledSvelte2tsx } from "./svelte-check.ts";

interface Element extends Span {
  type: string;
  content: Span;
}

type Svelte2tsx = (
  text: string,
  options: { filename: string; isTsFile: boolean; mode: "ts"; parse: unknown; version: string },
) => { code: string; map: SourceMapPayload; htmlAst: { children: Element[] } };

const IN_TYPESCRIPT = /<script\s(?:[^>"']|"[^"]*"|'[^']*')*?(?<=\s)lang=["']?(?:ts|typescript)\b/;

/** Undefined where the tooling is not installed. */
export function loadSvelte({ folder }: Project): Framework | undefined {
  const svelte = packageFolder(folder, "svelte");
  const tooling = svelte && toolingAt(folder);
  if (!tooling) return undefined;
  const compiler = createRequire(`${svelte}/package.json`)("svelte/compiler") as {
    parse: unknown;
    VERSION: string;
  };
  const { parse, VERSION: version } = compiler;

  const generate = (filename: string, text: string): Generated => {
    const isTsFile = IN_TYPESCRIPT.test(text);
    const options = { filename, isTsFile, mode: "ts", parse, version } as const;
    const { code, map, htmlAst } = tooling.svelte2tsx(text, options);
    const scripts = htmlAst.children
      .filter(({ type }) => type === "Script")
      .map(({ start, content }): Script => {
        const isTypeScript = IN_TYPESCRIPT.test(text.slice(start, content.start));
        return { start: content.start, end: content.end, isTypeScript };
      });
    return {
      code,
      extension: isTsFile ? ".ts" : ".js",
      segments: segmentsOf(new SourceMap(map), code, text),
      scripts,
    };
  };

  const suffix = version.startsWith("3.") ? "" : "-v4";
  const elements = [`${svelte}/svelte-html.d.ts`, `${tooling.folder}/svelte-jsx${suffix}.d.ts`];
  const globals = [
    `${tooling.folder}/svelte-shims${suffix}.d.ts`,
    `${tooling.folder}/svelte-native-jsx.d.ts`,
    elements.find((file) => fs.existsSync(file)) ?? [],
  ].flat();
  return { generate, globals, written: new Map() };
}

function toolingAt(from: string): { svelte2tsx: Svelte2tsx; folder: string } | undefined {
  const own = packageFolder(from, "svelte2tsx");
  if (own) return { svelte2tsx: (load(own) as { svelte2tsx: Svelte2tsx }).svelte2tsx, folder: own };
  const checker = packageFolder(from, "svelte-check");
  const folder = `${checker}/dist/src`;
  const bundled = checker && bundledSvelte2tsx(folder, typeScriptFor(from));
  return bundled ? { svelte2tsx: bundled as Svelte2tsx, folder } : undefined;
}

/** The map has an entry for each copied character, and one for the start of each replacement. */
function segmentsOf(map: SourceMap, code: string, text: string): Segment[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const segments: Segment[] = [];
  let [line, column] = [0, 0];
  for (let generated = 0; generated < code.length; generated += 1) {
    const entry = map.findEntry(line, column);
    const isOwn =
      "originalLine" in entry && entry.generatedLine === line && entry.generatedColumn === column;
    const last = segments.at(-1);
    const next =
      last && last.generated + last.length === generated ? last.source + last.length : undefined;
    const isLineEnd = code[generated] === "\n";
    // A line end has no entry.
    const source = isOwn
      ? (lineStarts[entry.originalLine] ?? 0) + entry.originalColumn
      : isLineEnd
        ? next
        : undefined;
    if (source !== undefined) {
      const length = Number(code[generated] === text[source]);
      if (last && source === next && length > 0) last.length += 1;
      else segments.push({ source, generated, length });
    }
    [line, column] = isLineEnd ? [line + 1, 0] : [line, column + 1];
  }
  return segments;
}
