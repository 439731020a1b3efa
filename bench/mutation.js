// What the typo score and the rename score share. Both tag places with comments, which a migration carries along,
// break the code there, and ask `tsc`. They use TypeScript 5.9's own API, and no code of what they judge.
import { spawnSync } from "node:child_process";
import path from "node:path";
import ts from "typescript-5.9";

export const TSC_7 = path.resolve(import.meta.dirname, "../node_modules/typescript-7.1/bin/tsc");

export function* nodesIn(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

export const isSpread = (node) => ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node);

export const isAssignCall = (node) =>
  ts.isCallExpression(node) && node.expression.getText() === "Object.assign";

/** The values that are spread before this member of a literal, or this attribute. */
export const spreadBefore = (member) =>
  member.parent.properties
    .filter((each) => isSpread(each) && each.pos < member.pos)
    .map(({ expression }) => expression);

export function openProject(folder) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const config = ts.getParsedCommandLineOfConfigFile(`${folder}/tsconfig.json`, {}, host);
  const program = ts.createProgram(config.fileNames, config.options);
  return {
    checker: program.getTypeChecker(),
    files: config.fileNames.map((name) => program.getSourceFile(name)),
  };
}

/** The text with each `[offset, addition]` in its place. */
export const inserted = (text, additions) =>
  additions
    .toSorted(([a], [b]) => b - a)
    .reduce((all, [offset, addition]) => all.slice(0, offset) + addition + all.slice(offset), text);

/** The lines of the statement around a node, anywhere in which the compiler may object. */
export function statementAround(node) {
  const file = node.getSourceFile();
  const lineOf = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const statement = ts.findAncestor(
    node,
    (each) => "statements" in each.parent || ts.isClassElement(each),
  );
  return { name: file.fileName, first: lineOf(statement.getStart()), last: lineOf(statement.end) };
}

export const overlap = (a, b) => a.name === b.name && a.first <= b.last && b.first <= a.last;

export function errorsIn(folder) {
  const args = [TSC_7, "--project", folder, "--pretty", "false"];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return Array.from(
    stdout.matchAll(/^(\S.*?)\((\d+),\d+\): error (TS\d+)(.*(?:\n .*)*)/gm),
    ([, name, line, code, text]) => ({ name, first: +line, last: +line, code, text }),
  );
}

/** The errors that the project has now, beyond the `known` ones. */
export function newErrorsIn(folder, known) {
  const idOf = ({ name, first, code }) => `${name}:${first}:${code}`;
  const ids = new Set(known.map(idOf));
  return errorsIn(folder).filter((error) => !ids.has(idOf(error)));
}

/** Splits the mutations into groups that one run of the compiler can judge, since no two of them `interfere`. */
export function inRounds(mutations, interfere) {
  const rounds = [];
  for (const mutation of mutations) {
    const round = rounds.find((each) => !each.some((other) => interfere(mutation, other)));
    if (round) round.push(mutation);
    else rounds.push([mutation]);
  }
  return rounds;
}
