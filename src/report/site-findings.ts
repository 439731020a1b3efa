// A migration's sites in the form of findings, for the reports that annotate code.
import type { Finding, MigrateResult, Notice, Replacement, Site } from "../api.ts";

/** A finding of `check`, or a site of `migrate`. */
export interface Annotation extends Finding {
  fix?: { description: string; replacements: Replacement[] };
}

export interface Annotated {
  findings: readonly Annotation[];
  notices: readonly Notice[];
}

/** Wrong keys come first, because GitHub shows only the first few annotations of a step. */
export function annotatedSites({ sites, notices }: MigrateResult): Annotated {
  const unguarded = sites.filter(({ status }) => status === "rewritten");
  return { findings: [...likelyBugs(sites), ...unguarded].map(annotationOf), notices };
}

/** One site for each wrong key, although a literal and the spread of its variable both have it. */
export function likelyBugs(sites: readonly Site[]): Site[] {
  const byKey = new Map<string, Site>();
  for (const site of sites) {
    if (!site.wrongKey) continue;
    const { file, line, column } = site.wrongKey;
    const place = `${file}:${line}:${column}`;
    if (!byKey.has(place)) byKey.set(place, site);
  }
  return [...byKey.values()];
}

export const wrongKeyMessage = (key: string): string =>
  `\`${key}\` is not a key of the type that it is meant for.`;

function annotationOf(site: Site): Annotation {
  const { transform, wrongKey, compilerError, failsCheck, fingerprint = "", project } = site;
  const { file, line, column } = wrongKey?.file === site.file ? wrongKey : site;
  const common = {
    rule: transform,
    severity: failsCheck ? ("error" as const) : ("warning" as const),
    file,
    line,
    column,
    endLine: line,
    endColumn: column + (wrongKey?.file === site.file ? wrongKey.key.length : 1),
    fingerprint,
    project,
  };
  if (wrongKey) {
    const detail = compilerError ? `\n${compilerError.message}` : "";
    const related =
      wrongKey.file === site.file
        ? []
        : [
            {
              file: wrongKey.file,
              line: wrongKey.line,
              column: wrongKey.column,
              message: "the key is declared here",
            },
          ];
    return { ...common, message: `Likely bug: ${wrongKeyMessage(wrongKey.key)}${detail}`, related };
  }
  const { guard, form, replacements } = site;
  const remedy = guard
    ? `Add \`${guard}\``
    : form === "helper"
      ? "Use the typed helper"
      : "Rewrite it";
  const module =
    form === "helper" ? ". `soundshift migrate --write` adds it to the helper module" : "";
  return {
    ...common,
    message: `A wrong key would compile here. ${remedy}, or run \`soundshift migrate --write\`.`,
    related: [],
    fix: replacements && { description: `${remedy}${module}.`, replacements },
  };
}
