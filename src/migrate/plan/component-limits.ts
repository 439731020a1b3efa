// What a rewrite may not do in a component, although the compiler would accept it in the generated code.
import type { SourceFile } from "../../compiler/source-file.ts";
import type { Node } from "../../compiler/syntax.ts";
import { GENERATED_NAME } from "../../components/framework.ts";
import type { Candidate } from "../../rewrite/transform.ts";
import { contains, type Span } from "../../text/splice.ts";
import { wordsOf } from "./leftovers.ts";

const ROUTE_MODULE = /\/\+(page|layout)(\.server)?\.ts$/;

/** `svelte-kit sync` copies such a module without the annotation, and pages see only the copy. */
export const isCopiedBySvelteKit = ({ path, root }: SourceFile): boolean =>
  ROUTE_MODULE.test(path) &&
  root
    .descendants("VariableDeclaration")
    .some(
      ({ name, annotation, parent }) =>
        annotation &&
        ["load", "actions"].includes(name.source) &&
        parent?.parent?.hasModifier("export"),
    );

/** Vue's compiler reads their arguments as syntax, and moves them out of the script's scope. */
const MACRO = /^(define(Props|Emits|Options|Model|Slots|Page|PageMeta)|withDefaults)$/;

export function isReadByFramework(site: Node): boolean {
  const { program, path } = site.file;
  if (!path.endsWith(".vue")) return false;
  const { text = "", scripts = [] } = program.translationOf(path) ?? {};
  const before = text.slice(scripts.find((each) => contains(each, site.start))?.start, site.start);
  // It looks for the names of props and components in the options too.
  if (/\bexport\s+default\s+(defineComponent\(\s*)?$/.test(before)) return true;
  for (let call = site.ancestor("CallExpression"); call; call = call.ancestor("CallExpression"))
    if (MACRO.test(call.expression.source)) return true;
  return isMovedOutOfMacro(site, text);
}

/** The generated code may hold a macro's argument in a variable of its own. */
function isMovedOutOfMacro(site: Node, text: string): boolean {
  let holder = site.ancestor("VariableDeclaration");
  while (holder && !GENERATED_NAME.test(holder.name.source))
    holder = holder.ancestor("VariableDeclaration");
  const start = holder?.initializer?.start ?? 0;
  return /\b(withDefaults\([^;]*,|defineOptions\()\s*$/.test(text.slice(0, start));
}

/** Whether a component's markup may mean the name: also as `:own-keys`, `<Keys>` or `$keys`, or in another file. */
export function isInTemplate(name: string, { program, path }: SourceFile): boolean {
  const { text = "", scripts = [] } = program.translationOf(path) ?? {};
  const markup = scripts.reduceRight(
    (rest, { start, end }) => rest.slice(0, start) + rest.slice(end),
    text,
  );
  const spellings = `${markup} ${markup.replace(/\bv-|[-$]/g, "")}`.toLowerCase();
  return wordsOf(spellings).has(name.toLowerCase()) || /<template\b[^>]*\ssrc=/.test(markup);
}

/** True for any candidate, in a file that is no component. */
export function fitsComponent({ splices, imports }: Candidate, file: SourceFile): boolean {
  const component = file.program.translationOf(file.path);
  if (!component) return true;
  const { scripts } = component;
  const isInTypeScript = ({ start, end }: Span): boolean =>
    scripts.some((each) => each.isTypeScript && each.start <= start && end <= each.end);
  // A template sees what the script imports, in place of a prop or a global of the same name.
  return (
    splices.every((each) => isInTypeScript(each) && !GENERATED_NAME.test(each.text)) &&
    !imports.some(({ isType, local }) => !isType && isInTemplate(local, file))
  );
}
