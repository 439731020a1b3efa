// Looks for imports to which the native engine, with its substitutes, gives another type than the
// project's own settings would. Most projects have none, and need not pay for the slower engine.
import { Spliced } from "../text/splice.ts";
import { isComponent, isDeclarationFile, relative } from "../workspace/paths.ts";
import { type Project, withReferences } from "../workspace/project.ts";
import { readSource } from "../workspace/source-text.ts";
import type { Overlay } from "./backend.ts";
import { dialectOf } from "./dialect.ts";
import { calledNamespacesIn, loadedFunctionsIn } from "./interop-differences.ts";
import type { Program } from "./program.ts";
import { ResolutionDifferences } from "./resolution-differences.ts";
import { type Difference, resolvesTheOldWay, type Text } from "./substitute-options.ts";

export interface Comparison {
  /** Names the setting and the import, as in `"esModuleInterop": false for "assert" in src/a.ts`. */
  obstacle?: string;
  /** Files that are reworded to mean on the native engine what they mean to the project. */
  reworded: Overlay;
}

/** Which files may be reworded. Findings point into the project's own, and edits are made to them. */
export type Latitude = "none" | "installed" | "same-offsets";

export async function compareImports(
  program: Program,
  project: Project,
  overlay: Overlay,
  latitude: Latitude,
): Promise<Comparison> {
  const { options } = dialectOf(project);
  const reworded = new Map<string, string>();
  const resolution =
    resolvesTheOldWay(options) && new ResolutionDifferences(program, project, options);
  const checksInterop = options.esModuleInterop === false;
  const checksDefaults = options.allowSyntheticDefaultImports === false;
  if (!resolution && !checksInterop && !checksDefaults) return { reworded };

  for (const source of textsOf(program, project, overlay)) {
    const { file, text } = source;
    const differences: Difference[] = [
      ...(checksInterop ? calledNamespacesIn(source, program) : []),
      ...(checksDefaults ? loadedFunctionsIn(source, program) : []),
      ...(resolution ? await resolution.in(source) : []),
    ];
    const lasting = differences.find((each) => !mayReword(each, source, latitude));
    if (lasting) {
      const { setting, subject } = lasting;
      const place = relative(project.folder, file);
      return {
        obstacle: `"${setting}": ${JSON.stringify(options[setting])} for ${subject} in ${place}`,
        reworded,
      };
    }
    const rewordings = differences.flatMap(({ rewording }) => rewording ?? []);
    if (rewordings.length > 0) reworded.set(file, new Spliced(text, rewordings).text);
  }
  return { reworded };
}

function mayReword(
  { rewording, keepsOffsets = false }: Difference,
  { file, isInstalled }: Text,
  latitude: Latitude,
): boolean {
  if (!rewording || latitude === "none") return false;
  if (isInstalled && isDeclarationFile(file)) return true;
  return latitude === "same-offsets" && keepsOffsets && !isComponent(file);
}

/** The files that are compiled under this project's settings, and not under a reference's. */
function* textsOf(program: Program, project: Project, overlay: Overlay): Iterable<Text> {
  const [, ...references] = withReferences(project);
  for (const file of program.files) {
    if (/\.json$|\/lib\.[\w.]*d\.ts$/.test(file)) continue;
    const isInstalled = file.includes("/node_modules/");
    if (!isInstalled && references.some((each) => each.covers(file))) continue;
    const source = readSource(file);
    const text = overlay.get(file) ?? ("text" in source ? source.text : "");
    yield { file, text, isInstalled };
  }
}
