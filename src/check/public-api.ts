// Who uses a package's code, as its manifest tells.
import type { Program, CompilerSettings } from "../compiler/program.ts";
import type { PublicApi } from "../origins/public-api.ts";
import { isJsonObject, type JsonObject, readManifest } from "../workspace/json-file.ts";
import { packageOf } from "../workspace/project.ts";

const ENTRY_FIELDS = ["exports", "module", "types", "typings", "files"];
const PACKAGE_FIELDS = ["version", "main", "scripts", "dependencies"];
const ENTRIES = ["src", "lib", "source", "components", "."].flatMap((folder) =>
  ["ts", "tsx", "mts"].map((extension) => `/${folder}/index.${extension}`.replace("/./", "/")),
);

/** Stories are run, and never imported by a library's users. */
const SHOWCASE = /\.stories\.[^/]+$/;
/** So is what lies in these folders of a package. */
const WORKSHOP =
  /^\/((apps\/)?examples?(-[\w-]+)?|demos?|docs?|pages|playground|scripts|stories|bench(marks?)?)\//;

export function publicApiFinder(
  program: Program,
  isTest: (file: string) => boolean,
): (file: string) => PublicApi {
  const byPackage = new Map<string | undefined, PublicApi>();
  function ofPackage(folder: string | undefined): PublicApi {
    if (folder === undefined) return { isPublished: true };
    const manifest = readManifest(folder);
    const outer = isMarker(manifest) ? packageOf(folder) : undefined;
    if (outer !== undefined && outer !== folder) return ofPackage(outer);
    const entry = ENTRIES.map((each) => folder + each).find((file) => program.files.has(file));
    return { isPublished: !isApplication(manifest, program.settings), entry };
  }
  return (file) => {
    if (isTest(file) || SHOWCASE.test(file)) return { isPublished: false };
    const folder = packageOf(file);
    if (folder !== undefined && WORKSHOP.test(file.slice(folder.length)))
      return { isPublished: false };
    const publicApi = byPackage.get(folder) ?? ofPackage(folder);
    byPackage.set(folder, publicApi);
    return publicApi;
  };
}

/** A manifest that only tells a bundler or Node about its folder makes no package of it. */
function isMarker(manifest: JsonObject): boolean {
  const has = (field: string): boolean => field in manifest;
  const isForTools = has("sideEffects") || (has("type") && !has("name"));
  return isForTools && ![...PACKAGE_FIELDS, ...ENTRY_FIELDS].some(has);
}

/** A workspace's package that is never built serves its siblings, whatever its manifest says of privacy. */
function isSharedAsSource({ main, version, scripts, publishConfig }: JsonObject): boolean {
  const isBuilt =
    isJsonObject(scripts) && Object.keys(scripts).some((name) => /build|pack|publish/.test(name));
  const isSource = typeof main === "string" && /(?<!\.d)\.tsx?$/.test(main);
  return isSource && version === "0.0.0" && !isBuilt && publishConfig === undefined;
}

/** A package that is worked on but not published, or one that is run and offers nothing to import. */
function isApplication(manifest: JsonObject, { emitsDeclarations }: CompilerSettings): boolean {
  const { scripts, dependencies } = manifest;
  if (manifest.private === true) return (scripts ?? dependencies) !== undefined;
  if (isSharedAsSource(manifest)) return true;
  if (!isJsonObject(scripts) || ENTRY_FIELDS.some((field) => field in manifest)) return false;
  // An editor's extension, or an Electron application, names a script that comes without types.
  const isUntyped = /\.[cm]?js$/.test(String(manifest.main)) && !emitsDeclarations;
  return isUntyped || "start" in scripts || ("dev" in scripts && !("main" in manifest));
}
