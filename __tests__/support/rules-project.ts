// The rules' fixtures, as a project that `tsc` builds.
import fs from "node:fs";
import path from "node:path";
import { soundshift } from "./commands.ts";
import { repository, scratchProject, write } from "./scratch.ts";

export const FIXTURES = path.join(repository, "__testfixtures__/rules");

export function rulesProject() {
  const folder = scratchProject(
    {},
    { jsx: "react", jsxFactory: "h", rewriteRelativeImportExtensions: true, noEmit: false },
  );
  fs.cpSync(FIXTURES, path.join(folder, "src"), { recursive: true });
  write(folder, { "src/soundshift.ts": soundshift(folder, "helpers").stdout });
  return folder;
}
