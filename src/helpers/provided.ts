// A person may have edited the module. Behaviour is kept only while a helper is still the built-in.
import { type Declaration, type Declarations, declarationsIn } from "./declarations.ts";
import { BUILT_IN_OF, type HelperExport } from "./module.ts";
import { ShippedModule } from "./shipped.ts";
import { nodesIn, parseModule, runTimeOutlineOf } from "./syntax.ts";

const FORMAT_1_OWN_KEYS =
  'typeof Reflect === "object" ? Reflect.ownKeys : Object.getOwnPropertyNames';

/** Every site asks, and nearly always about the module that the last one asked about. */
let latest: { text: string; declarations: Declarations | undefined } | undefined;

/** Whether the module exports the name, and a helper that stands for a built-in still is that. */
export function providesHelper(text: string, name: HelperExport): boolean {
  if (latest?.text !== text) latest = { text, declarations: declarationsIn(text) };
  const { declarations } = latest;
  return declarations?.get(name)?.isExported === true && isIntact(declarations, name);
}

/** Whether the name is declared as the helper, exported or not. */
export function isIntact(declarations: Declarations, name: HelperExport): boolean {
  const declaration = declarations.get(name);
  const isType = name === "KeysOf";
  if (!declaration?.node.id || declaration.existsAtRunTime === isType) return false;
  const builtIn = BUILT_IN_OF[name];
  if (!builtIn) return true;

  const [{ kind } = declaration.statement] = nodesIn(declaration.statement.declaration);
  const isShadowed = [builtIn[0], "globalThis"].some(
    (global) => declaration.mentions.has(global) && declarations.get(global)?.existsAtRunTime,
  );
  const spellings = [builtIn.join("."), ...(name === "ownKeys" ? [FORMAT_1_OWN_KEYS] : [])];
  const values = [
    ...spellings.map(valueOfText),
    valueOf(ShippedModule.instance.declarations.get(name)),
  ];
  return kind === "const" && !isShadowed && values.includes(valueOf(declaration));
}

function valueOf(declaration: Declaration | undefined): string {
  const isPlain = nodesIn(declaration?.node.id).every(({ type }) => type === "Identifier");
  return isPlain ? nodesIn(declaration?.node.init).map(runTimeOutlineOf).join("") : "";
}

const valueOfText = (expression: string): string =>
  nodesIn(parseModule(expression)?.statements[0]?.expression).map(runTimeOutlineOf).join("");
