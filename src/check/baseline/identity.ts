// What a finding is known by from one run to the next. Its line may move and its message be reworded,
// so neither counts. Stored baselines depend on every step here: a change needs a new format version.
import { createHash } from "node:crypto";
import type { Finding } from "../../api.ts";
import type { BareFinding } from "../findings.ts";
import type { SourceFile } from "../../compiler/source-file.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../../compiler/syntax.ts";
import type { Source } from "../../run/project-sources.ts";
import { repositoryOf } from "../../workspace/git.ts";
import { relative } from "../../workspace/paths.ts";

export interface Identity {
  /** For a site of a migration, its transform. */
  rule: string;
  /** A digest of the code that was reported. */
  code: string;
  /** The declarations around it, such as `Pen.refill`. It tells equal code apart. */
  scope: string;
}

export interface Identified {
  finding: Finding;
  identity: Identity;
}

/** What a formatter may add, drop or swap. */
const LAYOUT = /[\s,;()'"]/g;

const digest = (text: string, length: number): string =>
  createHash("sha256").update(text).digest("hex").slice(0, length);

/** One file's findings, in source order, each with its identity and its fingerprint. */
export function identified(
  findings: readonly BareFinding[],
  { path, sites }: Source,
  cwd: string,
): Identified[] {
  if (findings.length === 0) return [];
  const fingerprintOf = fingerprinter(path, cwd);
  return findings.map((finding) => {
    const identity = identityOf(finding, sites.file);
    return { finding: { ...finding, fingerprint: fingerprintOf(identity) }, identity };
  });
}

/** To be called in source order: equal code in one file is told apart by a count. */
export function fingerprinter(file: string, cwd: string): (identity: Identity) => string {
  const name = relative(repositoryOf(file) ?? cwd, file);
  const occurrences = new Map<string, number>();
  return (identity) => {
    const key = keyOf(identity);
    occurrences.set(key, (occurrences.get(key) ?? 0) + 1);
    return `${digest(`${name}\0${key}`, 24)}:${occurrences.get(key)}`;
  };
}

export const keyOf = ({ rule, code, scope }: Identity): string =>
  `${rule} ${code} ${scope}`.trimEnd();

export function parseKey(key: string): Identity {
  const [rule = "", code = "", scope = ""] = key.split(" ");
  return { rule, code, scope };
}

function identityOf(finding: BareFinding, file: SourceFile): Identity {
  const start = file.lines.startOf(finding.line) + finding.column - 1;
  const end = file.lines.startOf(finding.endLine) + finding.endColumn - 1;
  const code = codeDigest(file.text.slice(start, end));
  return { rule: finding.rule, code, scope: scopeOf(file.nodeAt(start, end)) };
}

export const codeDigest = (code: string): string => digest(code.replace(LAYOUT, ""), 10);

export function scopeOf(inner: Node): string {
  const names: string[] = [];
  for (let node: Node | undefined = inner; node; node = node.parent) {
    const name = declaredName(node);
    if (name?.kind === "Identifier") names.unshift(name.text);
  }
  return names.join(".");
}

/** Local variables are left out: they are renamed too freely. */
function declaredName(node: Node): Node | undefined {
  if (node.kind === "VariableDeclaration")
    return node.ancestor(...FUNCTION_KINDS) ? undefined : node.name;
  const isNamed = isKind(node, ...FUNCTION_KINDS, "ClassDeclaration", "PropertyDeclaration");
  return isNamed ? node.name : undefined;
}
