// Whether the build sets a field that has no initializer to `undefined`, or erases it as a mere type.
import type { ProjectFacts } from "../rules/rule.ts";
import type { Project } from "../workspace/project.ts";

/** Where `tsc` emits no JavaScript, another tool does, which may not read the tsconfig. */
export function classFieldsOf({ tsconfig, typescript }: Project): ProjectFacts["fields"] {
  const { useDefineForClassFields, target, module, noEmit, emitDeclarationOnly } = tsconfig.options;
  const byDefault =
    typeof target === "string"
      ? /^es(next|202[2-9]|20[3-9]\d)$/i.test(target)
      : (typescript?.major ?? 7) >= 6 || /^node/i.test(String(module));
  return {
    areDefined: typeof useDefineForClassFields === "boolean" ? useDefineForClassFields : byDefault,
    isBuildKnown: !noEmit && !emitDeclarationOnly,
  };
}
