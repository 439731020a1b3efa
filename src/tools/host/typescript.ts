// Checks a few files with the project's own TypeScript, through the API that 4.9 to 6 share.
import { asArguments } from "../problem.ts";
import { currentOverlay } from "./overlay.ts";
import { loadTypeScript, programFor } from "./programs.ts";
import type { Services } from "./protocol.ts";

export const compile: Services["compile"] = ({ program: source, files }, { folder, flags }) => {
  const ts = loadTypeScript(folder);
  // Libraries are not checked here anyway, and without this flag the program can be the linter's.
  const args = asArguments(flags.filter(([name]) => name !== "--skipLibCheck"));
  const { options } = ts.parseCommandLine(args);
  const program = programFor({ ...source, typescript: folder, options }, currentOverlay());
  // Binding every file is work that can be done ahead, when there is nothing to check yet.
  program.getTypeChecker();

  const { declaration, composite } = program.getCompilerOptions();
  const errors = files.flatMap((file) => {
    const tree = program.getSourceFile(file);
    if (!tree) return [];
    return [
      ...program.getSyntacticDiagnostics(tree),
      ...program.getSemanticDiagnostics(tree),
      ...(declaration || composite ? program.getDeclarationDiagnostics(tree) : []),
    ]
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map(({ start = 0, code, messageText }) => ({
        file,
        start,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      }));
  });
  return { errors, unread: files.filter((file) => !program.getSourceFile(file)) };
};
