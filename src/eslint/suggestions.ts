// The fixes that are certain enough to offer. They change behaviour, so `--fix` applies none.
import type { Rule } from "eslint";
import type { Finding } from "../api.ts";
import type { SourceFile } from "../compiler/source-file.ts";
import { isKind, type Node } from "../compiler/syntax.ts";

const NEAR_MISS = /has no `([^`]+)`\. Did you mean `([^`]+)`\?/;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export function suggestionsFor(
  finding: Finding,
  tree: SourceFile,
): Rule.SuggestionReportDescriptor[] {
  const [, key, meant] = NEAR_MISS.exec(finding.message) ?? [];
  if (key === undefined || meant === undefined) return [];
  const start = tree.lines.startOf(finding.line) + finding.column - 1;
  const member = tree.nodeAt(start, tree.lines.startOf(finding.endLine) + finding.endColumn - 1);
  // A shorthand property and its name cover the same text.
  const name = member.kind === "Identifier" ? member : nameOf(member);
  if (!name?.parent || textOf(name) !== key) return [];
  if (name.parent.parent?.children.some((each) => textOf(nameOf(each)) === meant)) return [];
  const text = respelt(name, meant);
  if (text === undefined) return [];
  return [
    {
      messageId: "rename",
      data: { key, meant },
      fix: (fixer) => fixer.replaceTextRange([name.start, name.end], text),
    },
  ];
}

const nameOf = (member: Node): Node | undefined => ("name" in member ? member.name : undefined);

const textOf = (name: Node | undefined): string | undefined =>
  isKind(name, "Identifier", "StringLiteral") ? name.text : undefined;

function respelt(name: Node, meant: string): string | undefined {
  const { parent, source } = name;
  if (parent?.kind === "JsxAttribute") return /^[\w$-]+$/.test(meant) ? meant : undefined;
  const isSingleQuoted = source.startsWith("'") && !/['\\\n]/.test(meant);
  const quoted = isSingleQuoted ? `'${meant}'` : JSON.stringify(meant);
  const key = name.kind === "Identifier" && IDENTIFIER.test(meant) ? meant : quoted;
  if (parent?.kind === "ShorthandPropertyAssignment") return `${key}: ${source}`;
  return isKind(parent, "PropertyAssignment", "MethodDeclaration") ? key : undefined;
}
