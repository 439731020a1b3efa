// A program that another tool has built, with whichever TypeScript that tool has loaded.
import { createRequire } from "node:module";
import type { ts } from "ts-morph";
import { SoundshiftError } from "../errors.ts";
import type { JsonObject } from "../workspace/json-file.ts";
import type { Version } from "../workspace/project.ts";
import type { Backend } from "./backend.ts";
import { settingsOf } from "./dialect.ts";
import { inProcessChecker, type TypeScript } from "./in-process-checker.ts";
import { Program } from "./program.ts";

export type ForeignProgram = ts.Program;

export interface Borrowed {
  program: Program;
  version: Version;
  /** As a tsconfig spells them. */
  options: JsonObject;
}

interface Allocating extends TypeScript {
  objectAllocator?: { getSourceFileConstructor(): unknown };
}

export function borrow(foreign: ForeignProgram): Borrowed {
  const typescript = makerOf(foreign);
  const [major = 0, minor = 0] = typescript.versionMajorMinor.split(".").map(Number);
  const given = foreign.getCompilerOptions();
  const nameIn = (members: object, value: number | undefined): string | undefined =>
    Object.entries(members).find(([, each]) => each === value)?.[0];
  const options = {
    ...given,
    strict: given.strict ?? major >= 6,
    target: nameIn(typescript.ScriptTarget, given.target),
    module: nameIn(typescript.ModuleKind, given.module),
  };
  const program = new Program(backendOf(typescript, foreign), settingsOf(options));
  return { program, version: { major, minor }, options };
}

/** Looks among the loaded modules: resolving "typescript" may find, and load, another release. */
function makerOf(foreign: ForeignProgram): TypeScript {
  const nodeClass = foreign.getSourceFiles()[0]?.constructor;
  const maker = Object.entries(createRequire(import.meta.url).cache)
    .filter(([file]) => /\b(typescript|tsserverlibrary)\.js$/.test(file))
    .map(([, module]) => module?.exports as Allocating | undefined)
    .find((each) => each?.objectAllocator?.getSourceFileConstructor() === nodeClass);
  if (maker) return maker;
  throw new SoundshiftError(
    'The parser\'s program does not come from a "typescript" package that Node has loaded.',
  );
}

/** Enough for the rules. A migration needs a compiler of its own, to try edits in. */
function backendOf(typescript: TypeScript, foreign: ForeignProgram): Backend {
  const unsupported = (): never => {
    throw new Error("a borrowed program cannot verify edits");
  };
  return {
    enums: typescript,
    checker: inProcessChecker(typescript, foreign),
    rootFiles: () => foreign.getRootFileNames(),
    sourceFiles: () => foreign.getSourceFiles().map(({ fileName }) => fileName),
    parse: (file) => foreign.getSourceFile(file),
    // The lender reports these, and hands over no file that it could not parse.
    configErrors: () => [],
    projectErrors: () => [],
    syntaxErrors: () => [],
    typeErrors: unsupported,
    declarationErrors: unsupported,
    emitDeclarations: unsupported,
    withFiles: unsupported,
    dispose() {},
  };
}
