// The typo score: the share of object updates in which `tsc` rejects a misspelt key.
import path from "node:path";
import ts from "typescript-5.9";
import {
  inRounds,
  inserted,
  isAssignCall,
  isSpread,
  newErrorsIn,
  nodesIn,
  openProject,
  overlap,
  spreadBefore,
  statementAround,
} from "./mutation.js";
import { sourcesIn, write } from "./packages.js";

const TAG = "/*typo*/";

const isChoice = (node) =>
  ts.isParenthesizedExpression(node) ||
  ts.isConditionalExpression(node) ||
  (ts.isBinaryExpression(node) && node.operatorToken.getText() === "&&");

/** The types of what a member of a literal is written over. */
function typesBeneath(member, checker) {
  const operand = ts.findAncestor(member.parent, (node) => !isChoice(node.parent));
  const host = operand.parent;
  const values = [
    ...spreadBefore(member),
    ...(isSpread(host) ? spreadBefore(host) : []),
    ...(isAssignCall(host) ? host.arguments.filter(({ pos }) => pos < operand.pos) : []),
  ];
  const destination = isSpread(host) ? checker.getContextualType(host.parent) : undefined;
  return [...values.map((value) => checker.getTypeAtLocation(value)), destination ?? []].flat();
}

/** Tags the first key of each update that the updated type declares. */
export function tagUpdates(folder) {
  const { checker, files } = openProject(folder);
  const isDeclared = (member) =>
    ts.isPropertyAssignment(member) &&
    ts.isIdentifier(member.name) &&
    typesBeneath(member, checker)
      .map((type) => checker.getApparentType(type.getNonNullableType()))
      .some((type) => !type.getStringIndexType() && type.getProperty(member.name.text));

  for (const file of files) {
    const tags = [...nodesIn(file)]
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.find(isDeclared) ?? [])
      .map((key) => [key.getStart(), TAG]);
    write(folder, { [path.relative(folder, file.fileName)]: inserted(file.text, tags) });
  }
}

function taggedKeys(name, text) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const isTagged = (node) =>
    ts.isPropertyAssignment(node) && text.slice(node.pos, node.getStart()).includes(TAG);
  return [...nodesIn(file)]
    .filter(isTagged)
    .map((key) => ({ ...statementAround(key), end: key.name.end }));
}

/** `known` are the errors that the project has without any typo. */
export function typoScore(folder, known) {
  const sources = Object.entries(sourcesIn(folder)).filter(([, text]) => text.includes(TAG));
  const keys = sources.flatMap(([name, text]) => taggedKeys(name, text));
  // An error could not be told apart between two typos in one statement.
  const caught = inRounds(keys, overlap).flatMap((round) => {
    for (const [name, text] of sources) {
      const typos = round.filter((key) => key.name === name).map(({ end }) => [end, "Typo"]);
      write(folder, { [name]: inserted(text, typos) });
    }
    const errors = newErrorsIn(folder, known);
    return round.filter((key) => errors.some((error) => overlap(key, error)));
  });
  write(folder, Object.fromEntries(sources));
  return { total: keys.length, caught: caught.length };
}
