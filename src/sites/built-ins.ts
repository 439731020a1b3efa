// The built-ins of interest, known by their types, which every alias of one shares.
import type { Program } from "../compiler/program.ts";
import type { Declaration } from "../compiler/symbol.ts";
import type { Type } from "../compiler/type.ts";

export const BUILT_INS = [
  "assign",
  "keys",
  "entries",
  "values",
  "ownKeys",
  "getOwnPropertyNames",
] as const;

export type BuiltIn = (typeof BUILT_INS)[number];

/** To compare a type with these costs no question, where `builtInBehind` asks for its symbol. */
export function typesOfBuiltIns(program: Program): Set<Type> {
  const [object, reflect] = ["Object", "Reflect"].map((name) => program.global(name)?.type);
  return new Set(
    BUILT_INS.flatMap(
      (name) => (name === "ownKeys" ? reflect : object)?.property(name)?.type ?? [],
    ),
  );
}

export function builtInBehind({ symbol }: Type): BuiltIn | undefined {
  const builtIn = BUILT_INS.find((name) => name === symbol?.name);
  return builtIn && symbol?.declarations.some(isStandard) ? builtIn : undefined;
}

/** A package that replaces a standard lib may lie anywhere, but declares the same interfaces. */
function isStandard(declaration: Declaration): boolean {
  if (declaration.isBuiltIn) return /lib\.es[^/]*$/.test(declaration.file);
  const isAmbient = declaration.file.endsWith(".d.ts");
  const owner =
    isAmbient && declaration.node?.ancestor("InterfaceDeclaration", "ModuleDeclaration");
  return Boolean(owner && /^(ObjectConstructor|Reflect)$/.test(owner.name.source));
}
