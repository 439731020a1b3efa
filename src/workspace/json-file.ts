import fs from "node:fs";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { codeOf, messageOf, SoundshiftError } from "../errors.ts";
import { LineIndex } from "../text/lines.ts";
import { decode } from "./encoding.ts";

export type JsonObject = Record<string, unknown>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function stringsIn(value: unknown): string[] | undefined {
  return Array.isArray(value) ? value.filter((each) => typeof each === "string") : undefined;
}

/** Reads an object in JSON with comments and trailing commas. Errors call the file `label`. */
export function readJsonFile(file: string, label: string): { text: string; json: JsonObject } {
  let text;
  try {
    text = decode(fs.readFileSync(file))?.text ?? "\0";
  } catch (error) {
    if (codeOf(error) === "ENOENT") throw new SoundshiftError(`${label} does not exist.`);
    throw new SoundshiftError(`Cannot read ${label}: ${messageOf(error)}`);
  }
  if (text.includes("\0"))
    throw new SoundshiftError(`${label} is neither UTF-8 nor UTF-16 with a byte-order mark.`);
  const json = parseJson(text, label);
  if (!isJsonObject(json)) throw new SoundshiftError(`${label} must hold a JSON object.`);
  return { text, json };
}

function parseJson(text: string, label: string): unknown {
  try {
    // Many times faster, and a monorepo has hundreds of these files.
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const json: unknown = parse(text, errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    });
    if (!errors[0]) return json ?? {};
    const { line, column } = new LineIndex(text).positionOf(errors[0].offset);
    const problem = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw new SoundshiftError(`${label}:${line}:${column} is not valid JSON: ${problem}.`);
  }
}

/** Empty for a file that is missing or broken. */
export function readJsonIfAny(file: string): JsonObject {
  try {
    return fs.existsSync(file) ? readJsonFile(file, file).json : {};
  } catch {
    return {};
  }
}

/** A folder's `package.json`. One that is broken is the package manager's concern. */
export const readManifest = (folder: string): JsonObject => readJsonIfAny(`${folder}/package.json`);

/** Whether a manifest has the package installed for itself, to run or to develop. */
export const dependsOn = ({ dependencies, devDependencies }: JsonObject, name: string): boolean =>
  [dependencies, devDependencies].some((list) => isJsonObject(list) && name in list);
