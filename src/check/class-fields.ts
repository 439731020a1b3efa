// Whether the build sets a field that has no initializer to `undefined`, or erases it as a mere type.
import { dependsOn, readManifest } from "../workspace/json-file.ts";
import { ancestry } from "../workspace/paths.ts";
import type { Project } from "../workspace/project.ts";

/** These compile TypeScript with Babel 7, which reads no tsconfig and erases such fields unless told not to. */
// prettier-ignore
const BABEL_BUILDS = [
  "react-native", "expo", "react-scripts", "@babel/preset-typescript", "@babel/plugin-transform-typescript",
];

export function definesFields(project: Project): boolean {
  const { useDefineForClassFields, target, module } = project.tsconfig.options;
  if (typeof useDefineForClassFields === "boolean") return useDefineForClassFields;
  if (isBuiltByBabel(project)) return false;
  if (typeof target === "string") return /^es(next|202[2-9]|20[3-9]\d)$/i.test(target);
  return (project.typescript?.major ?? 7) >= 6 || /^node/i.test(String(module));
}

function isBuiltByBabel({ folder, tsconfig: { options } }: Project): boolean {
  if (!options.noEmit && !options.emitDeclarationOnly) return false;
  return ancestry(folder)
    .map(readManifest)
    .some((manifest) => BABEL_BUILDS.some((name) => dependsOn(manifest, name)));
}
