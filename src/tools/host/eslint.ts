import fs from "node:fs";
import { createRequire } from "node:module";
import { LineIndex } from "../../text/lines.ts";
import { type Problem, UNPARSED } from "../problem.ts";
import type { Document } from "./protocol.ts";

/** The part of the API that is the same from ESLint 7 on. */
interface Engine {
  isPathIgnored(file: string): Promise<boolean>;
  lintText(text: string, options: { filePath: string }): Promise<{ messages: Message[] }[]>;
}

interface Message {
  ruleId: string | null;
  message: string;
  fatal?: boolean;
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
  fix?: { range: [number, number]; text: string };
}

type EngineClass = new (options: { cwd: string }) => Engine;

interface Api {
  ESLint: EngineClass;
  loadESLint?(options: { useFlatConfig: boolean }): Promise<EngineClass>;
}

let engine: Engine | undefined;

async function start(tool: string): Promise<Engine> {
  const require = createRequire(`${tool}/package.json`);
  const api = require(tool) as Api;
  const cwd = process.cwd();
  const useFlatConfig = fs.readdirSync(cwd).some((name) => name.startsWith("eslint.config."));
  if (api.loadESLint) return new (await api.loadESLint({ useFlatConfig }))({ cwd });
  if (!useFlatConfig) return new api.ESLint({ cwd });
  const { FlatESLint } = require("eslint/use-at-your-own-risk") as { FlatESLint: EngineClass };
  return new FlatESLint({ cwd });
}

export async function lint({ file, text }: Document, tool: string): Promise<Problem[]> {
  engine ??= await start(tool);
  if (await engine.isPathIgnored(file)) return [];
  const results = await engine.lintText(text, { filePath: file });
  const lines = new LineIndex(text);
  return results
    .flatMap(({ messages }) => messages)
    .map(({ ruleId, message, fatal, line = 1, column = 1, endLine, endColumn, fix }) => ({
      rule: fatal ? UNPARSED : (ruleId ?? "unused-directive"),
      message,
      start: lines.startOf(line) + column - 1,
      end: lines.startOf(endLine ?? line) + (endColumn ?? column) - 1,
      fix: fix && { start: fix.range[0], end: fix.range[1], text: fix.text },
    }));
}
