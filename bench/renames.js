// The rename score: the share of spread values at which `tsc` rejects a key that is renamed in the value's own type.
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

const TAG = /\/\*(value|key) (\d+)\*\//g;
const SUFFIX = "Renamed";
const PLATFORM_FILE = /\/node_modules\/(typescript[^/]*|csstype|@types\/(node|react))\//;
/** Code that reads the old key fails at once, and is corrected without a look at the spread. */
const FAILED_READS = ["TS2339", "TS2551"];
/** This one names no key: the value has none left in common with its destination. */
const NO_KEY_IN_COMMON = "TS2559";

const isKey = (node) =>
  (ts.isPropertySignature(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isShorthandPropertyAssignment(node)) &&
  ts.isIdentifier(node.name);

/** The values that a node spreads or assigns, each with the values under it and the members after it. */
function valuesAt(node) {
  if (isAssignCall(node)) {
    return node.arguments.slice(1).map((value, index) => ({
      place: value,
      value,
      under: node.arguments.slice(0, index + 1),
      after: [],
    }));
  }
  if (!isSpread(node)) return [];
  const after = node.parent.properties.filter(({ pos }) => pos > node.pos);
  return [{ place: node, value: node.expression, under: spreadBefore(node), after }];
}

/** The declaration of a key of the value that its destination declares apart, and can do without. */
function keyAtRisk({ place, value, under, after }, { checker, files }) {
  const solid = (type) => (type ? [checker.getApparentType(type.getNonNullableType())] : []);
  const bases = under.flatMap((each) => solid(checker.getTypeAtLocation(each)));
  const expected = isSpread(place) ? solid(checker.getContextualType(place.parent)) : [];
  const keys = solid(checker.getTypeAtLocation(value)).flatMap((type) => type.getProperties());
  // A value with a key of its own is meant to be wider than its destination.
  if (keys.some(({ name }) => ![...expected, ...bases].some((type) => type.getProperty(name))))
    return undefined;

  const isAtRisk = ({ name, declarations = [] }) => {
    const [own] = declarations;
    if (declarations.length !== 1 || !isKey(own) || !files.includes(own.getSourceFile()))
      return false;
    if (ts.findAncestor(own, (node) => node === value)) return false;
    if (after.some((member) => member.name?.text === name)) return false;
    const declaredBy = (types) =>
      types.flatMap((type) => (!type.getStringIndexType() && type.getProperty(name)) || []);
    const [theirs] = declaredBy([...expected, ...bases]);
    const isApart = (each) => each !== own && !PLATFORM_FILE.test(each.getSourceFile().fileName);
    return (
      theirs?.declarations?.length > 0 &&
      theirs.declarations.every(isApart) &&
      (declaredBy(bases).length > 0 || (theirs.flags & ts.SymbolFlags.Optional) !== 0)
    );
  };
  return keys.find(isAtRisk)?.declarations[0];
}

/** Tags each spread value that has a key at risk, and the first such key, with one number. */
export function tagSpreadValues(folder) {
  const project = openProject(folder);
  const tags = project.files
    .flatMap((file) => [...nodesIn(file)].flatMap(valuesAt))
    .map((spread) => ({ value: spread.place, key: keyAtRisk(spread, project) }))
    .filter(({ key }) => key)
    .flatMap((pair, id) => Object.entries(pair).map(([side, node]) => [node, `/*${side} ${id}*/`]));
  for (const file of project.files) {
    const here = tags.flatMap(([node, tag]) =>
      node.getSourceFile() === file ? [[node.getStart(), tag]] : [],
    );
    write(folder, { [path.relative(folder, file.fileName)]: inserted(file.text, here) });
  }
}

/** Each `{ value, key }` of the tags, as the statements that hold them. */
function taggedPairs(sources) {
  const pairs = [];
  for (const [name, text] of sources) {
    const nodes = [...nodesIn(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true))];
    for (const { 1: side, 2: id, index } of text.matchAll(TAG)) {
      const node = nodes.findLast(({ pos, end }) => pos <= index && index < end);
      const member = side === "key" ? ts.findAncestor(node, isKey) : undefined;
      pairs[id] = { ...pairs[id], [side]: { ...statementAround(member ?? node), member } };
    }
  }
  return pairs;
}

const nameOf = ({ member }) => member.name.text;

/** `tsc` names only one wrong key of an object, and two renames of one name may undo each other. */
const interfere = (a, b) =>
  a.key.member !== b.key.member &&
  (nameOf(a.key) === nameOf(b.key) || overlap(a.key, b.key) || overlap(a.value, b.value));

const renaming = (member) => [
  member.name.end,
  ts.isShorthandPropertyAssignment(member) ? `${SUFFIX}: ${member.name.text}` : SUFFIX,
];

function objects(error, { value, key }) {
  const namesNewKey = error.text.includes(nameOf(key) + SUFFIX);
  const missesOldKey = error.code === NO_KEY_IN_COMMON || error.text.includes(`'${nameOf(key)}'`);
  return overlap(error, value) ? namesNewKey || missesOldKey : overlap(error, key) && namesNewKey;
}

/** `known` are the errors that the project has without any rename. */
export function renameScore(folder, known) {
  const sources = Object.entries(sourcesIn(folder)).filter(([, text]) => text.search(TAG) >= 0);
  const pairs = taggedPairs(sources);
  const caught = inRounds(pairs, interfere).flatMap((round) => {
    for (const [name, text] of sources) {
      const members = new Set(round.flatMap(({ key }) => (key.name === name ? key.member : [])));
      write(folder, { [name]: inserted(text, [...members].map(renaming)) });
    }
    const errors = newErrorsIn(folder, known).filter(({ code }) => !FAILED_READS.includes(code));
    return round.filter((pair) => errors.some((error) => objects(error, pair)));
  });
  write(folder, Object.fromEntries(sources));
  return { total: pairs.length, caught: caught.length };
}
