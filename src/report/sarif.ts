// SARIF 2.1.0, for code scanning services and editors.
import { pathToFileURL } from "node:url";
import type * as Sarif from "sarif";
import { TRANSFORMS } from "../../transforms/index.ts";
import type { Place } from "../api.ts";
import { installedVersion, readShipped } from "../installation.ts";
import { RULES } from "../rules/index.ts";
import { resolve } from "../workspace/paths.ts";
import { lineHashesOfFile } from "./line-hash.ts";
import type { Annotated, Annotation } from "./site-findings.ts";
import { fromSourceRoot, sourceRootOf } from "./source-root.ts";

const SOURCE_ROOT = "%SRCROOT%";

const REGISTRIES = { rules: RULES, transforms: TRANSFORMS };

type Registry = keyof typeof REGISTRIES;

export function sarifLog(
  { findings, notices }: Annotated,
  cwd: string,
  registry: Registry = "rules",
): Sarif.Log {
  const pathOf = fromSourceRoot(cwd);
  const ruleIds = [
    ...new Set([
      ...REGISTRIES[registry].map(({ name }) => name),
      ...findings.map(({ rule }) => rule),
    ]),
  ];

  const lineHashes = new Map<string, string[]>();
  function lineHashesIn(file: string): string[] {
    if (!lineHashes.has(file)) lineHashes.set(file, lineHashesOfFile(resolve(cwd, file)));
    return lineHashes.get(file) ?? [];
  }

  function artifactOf(file: string): Sarif.ArtifactLocation {
    const uri = pathOf(file).split("/").map(encodeURIComponent).join("/");
    return { uri, uriBaseId: SOURCE_ROOT };
  }

  function fixOf(
    { description, replacements }: NonNullable<Annotation["fix"]>,
    file: string,
  ): Sarif.Fix {
    const changes = replacements.map(({ line, column, endLine, endColumn, text }) => ({
      deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
      insertedContent: { text },
    }));
    return {
      description: { text: plain(description) },
      artifactChanges: [{ artifactLocation: artifactOf(file), replacements: changes }],
    };
  }

  function locate({ file, line, column }: Place, end?: Sarif.Region): Sarif.PhysicalLocation {
    return {
      artifactLocation: artifactOf(file),
      region: { startLine: line, startColumn: column, ...end },
    };
  }

  function resultOf(finding: Annotation): Sarif.Result {
    const { rule, severity, message, endLine, endColumn, related, fingerprint } = finding;
    const lineHash = lineHashesIn(finding.file)[finding.line - 1];
    // Viewers show a related location only where the message links to it.
    const links = related.map(
      (place, index) => `[${plain(place.message.replace(/[\\[\]]/g, "\\$&"))}](${index + 1})`,
    );
    return {
      ruleId: rule,
      ruleIndex: ruleIds.indexOf(rule),
      level: severity,
      message: { text: [plain(message), ...links].join("\n") },
      locations: [{ physicalLocation: locate(finding, { endLine, endColumn }) }],
      relatedLocations: related.map((place, index) => ({
        id: index + 1,
        message: { text: plain(place.message) },
        physicalLocation: locate(place),
      })),
      ...(finding.fix && { fixes: [fixOf(finding.fix, finding.file)] }),
      partialFingerprints: {
        "soundshift/v1": fingerprint,
        ...(lineHash && { primaryLocationLineHash: lineHash }),
      },
    };
  }

  const run: Sarif.Run = {
    tool: {
      driver: {
        name: "soundshift",
        semanticVersion: installedVersion(),
        rules: ruleIds.map((id) => descriptorOf(id, registry)),
      },
    },
    invocations: [
      {
        // Otherwise a service would take the alerts of a project that was left out for fixed.
        executionSuccessful: !notices.some(({ kind }) => kind === "project-failed"),
        toolExecutionNotifications: notices.map(({ kind, message }) => ({
          descriptor: { id: kind },
          level: kind === "project-failed" ? "error" : "warning",
          message: { text: plain(message) },
        })),
      },
    ],
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(`${sourceRootOf(cwd)}/`).href } },
    columnKind: "utf16CodeUnits",
    results: findings.map(resultOf),
  };
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [run],
  };
}

function descriptorOf(id: string, registry: Registry): Sarif.ReportingDescriptor {
  const rule = REGISTRIES[registry].find(({ name }) => name === id);
  if (!rule) return { id };
  const summary = { text: plain(rule.summary) };
  return {
    id,
    shortDescription: summary,
    fullDescription: summary,
    help: {
      text: `${summary.text} Run \`soundshift explain ${id}\` for examples and the fix.`,
      markdown: withoutLocalLinks(readShipped(`docs/${registry}/${id}.md`)),
    },
  };
}

const CODE_OR_LOCAL_LINK = /(`+)[^]*?\1|\[((?:`[^`]*`|[^[\]`])*)\]\((?!\w+:)[^)]*\)/g;

/** A page's links to the rest of the manual lead nowhere on another site. Their words stay. */
const withoutLocalLinks = (page: string): string =>
  page.replace(CODE_OR_LOCAL_LINK, (code, _, words?: string) => words ?? code);

/** In a SARIF message `{0}` is a placeholder and `[a](1)` a link, and quoted code can look like both. */
const plain = (text: string): string =>
  text.replace(/[{}]/g, "$&$&").replace(/(?<!\\)\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
