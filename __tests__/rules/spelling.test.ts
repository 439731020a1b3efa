// A verdict rests on what the code does: other names, spaces and comments change none.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import ts from "typescript-5.9";
import { expect, test } from "vitest";
import { checked } from "../support/hazards.ts";
import { FIXTURES, rulesProject } from "../support/rules-project.ts";
import { write } from "../support/scratch.ts";

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Names from which a rule could be tempted to guess, and letters that `\w` does not match. */
const NAMES = ["v", "defaults", "state", "setConfig", "omitUndefined", "copié", "変数", "$_"];
const GAPS = ["", " ", "\t ", " /* defaults */ ", "/* ...{ = ( */"];

const files = fs.readdirSync(FIXTURES).filter((name) => /\.tsx?$/.test(name));
const program = ts.createProgram(
  files.map((name) => path.join(FIXTURES, name)),
  { noLib: true, noResolve: true, types: [], jsx: ts.JsxEmit.Preserve },
);
const checker = program.getTypeChecker();

function tokensOf(node: ts.Node): ts.Node[] {
  if (ts.isJSDoc(node) || ts.isJsxText(node)) return [];
  return node.getChildCount() > 0 ? node.getChildren().flatMap(tokensOf) : [node];
}

/** The local variable, parameter or function that a token names. What other files import keeps its name. */
function bindingOf(token: ts.Node): ts.Declaration | undefined {
  if (!ts.isIdentifier(token)) return undefined;
  const symbol = ts.isShorthandPropertyAssignment(token.parent)
    ? checker.getShorthandAssignmentValueSymbol(token.parent)
    : checker.getSymbolAtLocation(token);
  const declaration = symbol?.valueDeclaration;
  const isLocal =
    declaration &&
    (symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function)) !== 0 &&
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) === 0 &&
    !ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  return isLocal ? declaration : undefined;
}

function renaming(token: ts.Node, names: readonly string[]): Edit[] {
  const binding = bindingOf(token);
  if (!binding) return [];
  const { parent } = token;
  const old = token.getText();
  const isKeyToo =
    ts.isShorthandPropertyAssignment(parent) ||
    (parent === binding &&
      ts.isBindingElement(parent) &&
      parent.name === token &&
      ts.isObjectBindingPattern(parent.parent) &&
      !parent.propertyName &&
      !parent.dotDotDotToken);
  // JSX tells a component from an element by its capital, and React a hook by its `use`.
  const prefix = /^([A-Z](?=[a-z])|use[A-Z])/.exec(old)?.[0] ?? "";
  const name = `${prefix}${names[binding.pos % names.length]}${binding.getStart()}`;
  return [{ start: token.getStart(), end: token.end, text: isKeyToo ? `${old}: ${name}` : name }];
}

/** Replaces the space before a token, where that keeps the tokens and the lines as they are. */
function respacing(token: ts.Node, gaps: readonly string[]): Edit[] {
  const { text } = token.getSourceFile();
  const [start, end] = [token.pos, token.getStart()];
  const isInTag = /^Jsx(Opening|SelfClosing|Closing|Expression)/.test(
    ts.SyntaxKind[token.parent.kind],
  );
  if (start === 0 || token.getWidth() === 0 || isInTag || text.slice(start, end).includes("\n"))
    return [];
  const gap = gaps[end % gaps.length];
  const mayTouch =
    /[,;:(){}[\]]/.test(text[start - 1] + text[end]) ||
    /^([\w"]=|=[\w"])$/.test(text[start - 1] + text[end]);
  return gap === "" && !mayTouch
    ? []
    : [{ start, end, text: text[start - 1] === "/" ? ` ${gap}` : gap }];
}

function respelt(name: string, names: readonly string[], gaps: readonly string[]): string {
  const file = program.getSourceFile(path.join(FIXTURES, name))!;
  return tokensOf(file)
    .flatMap((token) => [...respacing(token, gaps), ...renaming(token, names)])
    .reduceRight(
      (all, { start, end, text }) => all.slice(0, start) + text + all.slice(end),
      file.text,
    );
}

test("no spelling of the rules' fixtures changes a finding", () => {
  const folder = rulesProject();
  const verdicts = () => {
    const { findings, notices } = checked(folder, "--pedantic");
    expect(notices).toEqual([]);
    return findings.map(
      ({ file, line, rule, severity, evidence }) =>
        `${file}:${line} ${rule} ${severity} ${evidence?.arrival} ${evidence?.harm}`,
    );
  };
  const original = verdicts();
  expect(original.length).toBeGreaterThan(100);

  const some = (choices: string[]) => fc.array(fc.constantFrom(...choices), { minLength: 1 });
  const property = fc.property(some(NAMES), some(GAPS), (names, gaps) => {
    for (const name of files) write(folder, { [`src/${name}`]: respelt(name, names, gaps) });
    expect(verdicts()).toEqual(original);
  });
  fc.assert(property, { seed: 24, numRuns: 4, endOnFailure: true });
});
