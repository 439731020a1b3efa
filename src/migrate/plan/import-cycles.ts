// Tells whether an import leads back to the file that holds it, at run time.
import type { Program } from "../../compiler/program.ts";
import type { Node } from "../../compiler/syntax.ts";
import { isDeclarationFile } from "../../workspace/paths.ts";
import type { Workspace } from "../../workspace/workspace.ts";

/** Up to the opening quote of a static import or re-export that is not marked as one of types. */
const BEFORE_SPECIFIER =
  /^[ \t]*(?:import|export)\b(?!\s+type\b(?!\s+from\b))(?:[^'";]*?\bfrom)?\s*['"]/gm;

export class ImportCycles {
  readonly #program: Program;
  readonly #workspace: Workspace;
  readonly #imports = new Map<string, string[]>();

  constructor(program: Program, workspace: Workspace) {
    this.#program = program;
    this.#workspace = workspace;
  }

  leadsBack({ file, moduleSpecifier }: Node<"ImportDeclaration">): boolean {
    // The compiler keys paths in lower case where the file system ignores case.
    const home = file.path.toLowerCase();
    const reached = new Set(this.#program.modulesNamedAt(file.path, [moduleSpecifier.start + 1]));
    for (const each of reached) {
      if (each.toLowerCase() === home) return true;
      for (const next of this.#importsOf(each)) reached.add(next);
    }
    return false;
  }

  #importsOf(file: string): string[] {
    let imports = this.#imports.get(file);
    if (!imports) {
      const source = isDeclarationFile(file) ? undefined : this.#workspace.read(file);
      const matches = source && "text" in source ? source.text.matchAll(BEFORE_SPECIFIER) : [];
      const offsets = Array.from(matches, (match) => match.index + match[0].length);
      this.#imports.set(file, (imports = this.#program.modulesNamedAt(file, offsets)));
    }
    return imports;
  }
}
