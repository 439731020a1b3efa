import type { HelperExport } from "../../src/helpers/module.ts";

export const HELPER_EXPORTS: HelperExport[] = [
  "KeysOf",
  "assign",
  "merge",
  "keys",
  "entries",
  "ownKeys",
  "update",
  "definedOnly",
];

const USES: Record<HelperExport, string> = {
  KeysOf: '{ ink: "" } satisfies KeysOf<{ ink: number }>',
  assign: "assign({ ink: 1 }, { ink: 2 })",
  merge: 'merge({ ink: 1 }, { ink: "" })',
  keys: "keys({ ink: 1 })",
  entries: "entries({ ink: 1 })",
  ownKeys: "ownKeys({ ink: 1 })",
  update: "update({ ink: 1 }, { ink: 2 })",
  definedOnly: "definedOnly({ ink: 1 })",
};

/** A file that exports a result of each helper. */
export function userOf(used: HelperExport[], specifier: string) {
  const names = used.map((name) => (name === "KeysOf" ? "type KeysOf" : name));
  const uses = used.map((name) => USES[name]);
  return `import { ${names.join(", ")} } from "${specifier}";\n\nexport const uses = [${uses.join(", ")}] as const;\n`;
}
