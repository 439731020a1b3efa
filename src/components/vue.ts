// Vue components, through the `@vue/language-core` on which `vue-tsc` runs.
import type { ts } from "ts-morph";
import { readManifest } from "../workspace/json-file.ts";
import type { Project } from "../workspace/project.ts";
import type { Framework, Generated } from "./framework.ts";
import { load, packageFolder, typeScriptFor } from "./installed.ts";

type Write = (file: string, text: string) => void;

interface VueOptions {
  globalTypesPath?: unknown;
}

/** The part of the API that is used. The optional members came and went within version 3. */
interface Core {
  createParsedCommandLine(
    compiler: typeof ts,
    host: ts.System,
    config: string,
  ): { options: object; vueOptions: VueOptions };
  createVueLanguagePlugin(
    compiler: typeof ts,
    options: object,
    vueOptions: VueOptions,
    asFileName: (id: string) => string,
  ): Plugin;
  createGlobalTypesWriter?(options: VueOptions, write: Write): unknown;
  writeGlobalTypes?(options: VueOptions, write: Write): unknown;
}

interface Plugin {
  createVirtualCode(id: string, language: string, snapshot: ts.IScriptSnapshot): Root | undefined;
  disposeVirtualCode?(id: string, root: Root): void;
  typescript: { getServiceScript(root: Root): { code: Code; extension: string } | undefined };
}

type Blocks = Partial<
  Record<"script" | "scriptSetup", { startTagEnd: number; content: string; lang: string }>
>;

/** The blocks have had three names. */
interface Root {
  ir?: Blocks;
  sfc?: Blocks;
  _sfc?: Blocks;
}

interface Code {
  snapshot: ts.IScriptSnapshot;
  mappings: {
    sourceOffsets: number[];
    generatedOffsets: number[];
    lengths: number[];
    generatedLengths?: number[];
  }[];
}

/** Undefined where the tooling is not installed, or is older than 2.1, which settled its API. */
export function loadVue({ folder, config }: Project): Framework | undefined {
  const home =
    packageFolder(folder, "vue-tsc", "@vue/language-core") ??
    packageFolder(folder, "@vue/language-core");
  if (home === undefined || /^([01]|2\.0)\./.test(String(readManifest(home).version)))
    return undefined;
  const core = load(home) as Core;

  const compiler = typeScriptFor(folder) as typeof ts;
  const written = new Map<string, string>();
  const writeFile: Write = (file, text) => void written.set(file, text);
  const host = { ...compiler.sys, writeFile, readDirectory: () => [] };
  const { options, vueOptions } = core.createParsedCommandLine(compiler, host, config);
  const globalTypes = (core.createGlobalTypesWriter ?? core.writeGlobalTypes)?.(
    vueOptions,
    writeFile,
  );
  if (globalTypes) vueOptions.globalTypesPath = globalTypes;
  const plugin = core.createVueLanguagePlugin(compiler, options, vueOptions, (id) => id);

  function generate(file: string, text: string): Generated {
    const root = plugin.createVirtualCode(file, "vue", compiler.ScriptSnapshot.fromString(text));
    const script = root && plugin.typescript.getServiceScript(root);
    if (!script) throw new Error("it gives no code");
    const { snapshot, mappings } = script.code;
    const blocks = root.ir ?? root.sfc ?? Reflect.get(root, "_sfc");
    if (!blocks) throw new Error("this release of @vue/language-core is not supported");
    const generated = {
      code: snapshot.getText(0, snapshot.getLength()),
      extension: script.extension,
      segments: mappings.flatMap(({ sourceOffsets, generatedOffsets, lengths, generatedLengths }) =>
        sourceOffsets.map((source, index) => ({
          source,
          generated: generatedOffsets[index] ?? 0,
          length: Math.min(lengths[index] ?? 0, generatedLengths?.[index] ?? Infinity),
        })),
      ),
      scripts: [blocks.script ?? [], blocks.scriptSetup ?? []]
        .flat()
        .map(({ startTagEnd: start, content, lang }) => ({
          start,
          end: start + content.length,
          isTypeScript: /^tsx?$/.test(lang),
        })),
    };
    plugin.disposeVirtualCode?.(file, root);
    return generated;
  }
  return { generate, globals: [], written };
}
