// The typo score: the share of object updates in which `tsc` rejects a misspelt key. It is worked out with
// TypeScript 5.9's own API, and shares no code with what it judges.
import { spawnSync } from "node:child_process";
import path from "node:path";
import ts from "typescript-5.9";
import { sourcesIn, write } from "./packages.js";

export const TSC_7 = path.resolve(import.meta.dirname, "../node_modules/typescript-7.1/bin/tsc");

/** A comment in front of a key, which a migration carries along. */
const TAG = "/*typo*/";

function* nodesIn(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesIn(child);
}

const isSpread = (node) => ts.isSpreadAssignment(node) || ts.isJsxSpreadAttribute(node);

const isChoice = (node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isConditionalExpression(node) ||
  (ts.isBinaryExpression(node) && node.operatorToken.getText() === "&&");

/** The types of what a member of a literal is written over. */
function typesBeneath(member, checker) {
  const spreadBefore = (node) =>
    node.parent.properties
      .filter((each) => isSpread(each) && each.pos < node.pos)
      .map(({ expression }) => expression);
  const operand = ts.findAncestor(member.parent, (node) => !isChoice(node.parent));
  const host = operand.parent;
  const isAssigned = ts.isCallExpression(host) && host.expression.getText() === "Object.assign";
  const values = [
    ...spreadBefore(member),
    ...(isSpread(host) ? spreadBefore(host) : []),
    ...(isAssigned ? host.arguments.filter(({ pos }) => pos < operand.pos) : []),
  ];
  const destination = isSpread(host) ? checker.getContextualType(host.parent) : undefined;
  return [...values.map((value) => checker.getTypeAtLocation(value)), destination ?? []].flat();
}

/** Tags the first key of each update that the updated type declares. */
export function tagUpdates(folder) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    `${folder}/tsconfig.json`,
    {},
    host,
  );
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const isDeclared = (member) =>
    ts.isPropertyAssignment(member) &&
    ts.isIdentifier(member.name) &&
    typesBeneath(member, checker)
      .map((type) => checker.getApparentType(type.getNonNullableType()))
      .some((type) => !type.getStringIndexType() && type.getProperty(member.name.text));

  for (const file of fileNames.map((name) => program.getSourceFile(name))) {
    const keys = [...nodesIn(file)]
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.find(isDeclared) ?? []);
    const text = inserted(
      file.text,
      keys.map((key) => key.getStart()),
      TAG,
    );
    write(folder, { [path.relative(folder, file.fileName)]: text });
  }
}

function inserted(text, offsets, addition) {
  const cuts = [0, ...offsets.toSorted((a, b) => a - b)];
  return cuts.map((cut, index) => text.slice(cut, cuts[index + 1])).join(addition);
}

/** Each tagged key, with the lines of its statement, anywhere in which the compiler may object. */
function taggedKeys(name, text) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const lineOf = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const isTagged = (node) =>
    ts.isPropertyAssignment(node) && text.slice(node.pos, node.getStart()).includes(TAG);
  return [...nodesIn(file)].filter(isTagged).map((key) => {
    const statement = ts.findAncestor(
      key,
      (node) => "statements" in node.parent || ts.isClassElement(node),
    );
    return {
      name,
      end: key.name.end,
      first: lineOf(statement.getStart()),
      last: lineOf(statement.end),
    };
  });
}

export function errorsIn(folder) {
  const args = [TSC_7, "--project", folder, "--pretty", "false"];
  const { stdout } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return Array.from(
    stdout.matchAll(/^(\S.*?)\((\d+),\d+\): error (TS\d+)/gm),
    ([, name, line, code]) => ({ name, line: Number(line), code }),
  );
}

export function typoScore(folder) {
  const sources = Object.entries(sourcesIn(folder)).filter(([, text]) => text.includes(TAG));
  const idOf = ({ name, line, code }) => `${name}:${line}:${code}`;
  const known = new Set(errorsIn(folder).map(idOf));
  const overlap = (a, b) => a.name === b.name && a.first <= b.last && b.first <= a.last;

  let waiting = sources.flatMap(([name, text]) => taggedKeys(name, text));
  const score = { updates: waiting.length, caught: 0 };
  while (waiting.length > 0) {
    // An error could not be told apart between two typos in one statement.
    const round = waiting.filter(
      (key, index) => !waiting.slice(0, index).some((other) => overlap(key, other)),
    );
    waiting = waiting.filter((key) => !round.includes(key));
    const endsIn = (name) => round.filter((key) => key.name === name).map(({ end }) => end);
    write(
      folder,
      Object.fromEntries(
        sources.map(([name, text]) => [name, inserted(text, endsIn(name), "Typo")]),
      ),
    );
    const errors = errorsIn(folder).filter((error) => !known.has(idOf(error)));
    const isCaught = (key) =>
      errors.some(({ name, line }) => overlap(key, { name, first: line, last: line }));
    score.caught += round.filter(isCaught).length;
  }
  write(folder, Object.fromEntries(sources));
  return score;
}
