import type { ts as TypeScript } from "ts-morph";
import { messageOf } from "../../errors.ts";
import { LineIndex } from "../../text/lines.ts";
import { resolve } from "../../workspace/paths.ts";
import { type Problem, UNPARSED, UNUSED_DIRECTIVE } from "../problem.ts";
import { type Engine, type Message, startEngine } from "./eslint-engine.ts";
import { currentOverlay, NO_OVERLAY } from "./overlay.ts";
import { programFor } from "./programs.ts";
import type { HostedTool, Services } from "./protocol.ts";
import { type Parser, programRequestFor } from "./typed-parser.ts";

/** The engine as the project has configured it, and one for each parser that is given programs. */
const engines = new Map<Parser | undefined, Promise<Engine>>();

/** The file that is being linted. */
let current: { file: string; program?: TypeScript.Program; rules?: readonly string[] } | undefined;

function engineFor(tool: HostedTool, parser?: Parser): Promise<Engine> {
  const runsRule = (rule: string): boolean => current?.rules?.includes(rule) ?? true;
  const engine = engines.get(parser) ?? startEngine(tool, runsRule, parser && withProgram(parser));
  engines.set(parser, engine);
  return engine;
}

function withProgram(parser: Parser): Parser {
  return {
    ...parser,
    parseForESLint(code, options) {
      // Plugins parse other files with the same parser, and ESLint turns a shebang into a comment.
      const { file, program } = current ?? {};
      const tree =
        file === resolve(options.filePath ?? "") ? program?.getSourceFile(file) : undefined;
      const isSame = tree !== undefined && tree.text.slice(2) === code.slice(2);
      const given = { programs: [program], project: null, projectService: false };
      return parser.parseForESLint(code, isSame ? { ...options, ...given } : options);
    },
  };
}

async function languageOptionsOf(file: string, tool: HostedTool) {
  const engine = await engineFor(tool);
  if (await engine.isPathIgnored(file)) return undefined;
  return (await engine.calculateConfigForFile(file))?.languageOptions ?? {};
}

export const prepareLint: Services["prepareLint"] = async ({ file, program }, tool) => {
  const options = await languageOptionsOf(file, tool);
  const request = options && programRequestFor(file, options, program, NO_OVERLAY);
  if (request) programFor(request, NO_OVERLAY).getTypeChecker();
  return request && { typescript: request.typescript, config: request.config };
};

export const lint: Services["lint"] = async ({ file, text, program, rulesInQuestion }, tool) => {
  const options = await languageOptionsOf(file, tool);
  if (!options) return [];
  const overlay = rulesInQuestion ? NO_OVERLAY : currentOverlay();
  const request = programRequestFor(file, options, program, overlay);
  const engine = await engineFor(tool, request && options.parser);
  // Any rule may be what uses a directive, or what crashes.
  const needsAll = rulesInQuestion?.some((rule) => rule === UNUSED_DIRECTIVE || rule === UNPARSED);
  const rules = needsAll ? undefined : rulesInQuestion;
  current = { file, program: request && programFor(request, overlay), rules };
  try {
    const results = await engine.lintText(text, { filePath: file });
    const lines = new LineIndex(text);
    return results.flatMap(({ messages }) => messages.map((each) => problemOf(each, lines)));
  } catch (error) {
    // A rule that does not know `satisfies` may throw at it, and would then end the project's own run.
    const message = messageOf(error);
    if (!message.includes("\nOccurred while linting ")) throw error;
    return [{ rule: UNPARSED, message, start: text.length, end: text.length }];
  } finally {
    current = undefined;
  }
};

function problemOf(reported: Message, lines: LineIndex): Problem {
  const { ruleId, message, fatal, line = 1, column = 1, endLine, endColumn, fix } = reported;
  return {
    rule: fatal ? UNPARSED : (ruleId ?? UNUSED_DIRECTIVE),
    message,
    start: lines.startOf(line) + column - 1,
    end: lines.startOf(endLine ?? line) + (endColumn ?? column) - 1,
    fix: fix && { start: fix.range[0], end: fix.range[1], text: fix.text },
  };
}
