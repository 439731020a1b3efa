// Facts about platforms and frameworks that their types do not state. They concern keys and the
// frameworks' own functions, never a project's variables.
import type { Declaration } from "../compiler/symbol.ts";
import type { Type } from "../compiler/type.ts";
import { objectMembers } from "./destination.ts";
import { lossOf } from "./loss.ts";

/** The packages that declare the attributes, styles and APIs of the browser and of Node. */
const PLATFORM_PACKAGE =
  /\/node_modules\/(@types\/(react|react-dom|node)|csstype|undici-types|@vue\/runtime-dom|svelte\/elements\.d\.ts$)(\/|$)/;

export const isPlatform = ({ isBuiltIn, file }: Declaration): boolean =>
  isBuiltIn || PLATFORM_PACKAGE.test(file);

/** An element's style and `process.env` are typed with strings, and take numbers all the same. */
export const convertsValues = ({ symbol }: Type): boolean =>
  /^(CSSStyle(Declaration|Properties)|ProcessEnv)$/.test(symbol?.name ?? "");

/** Web servers send a body with a method `json`. */
export const serialises = (callee: string): boolean => /^JSON\.stringify$|\.json$/.test(callee);

export const createsElement = (callee: string): boolean => /\bcreateElement$/.test(callee);

/** Wrappers that hand a function's arguments on as they are. */
export const wrapsFunction = (callee: string): boolean =>
  /\b(memo|forwardRef|observer|useCallback)$/.test(callee);

export const givesCallbackResult = (callee: string): boolean => /\buseMemo$/.test(callee);

/** Given a prop, most React hooks answer with it or with a default: `useId(props.id)`. */
export const passesPropOn = (callee: string): boolean =>
  /\buse(?!Memo|Callback|Merge|Compose|Event)[A-Z]\w*$/.test(callee);

/** `data-id`, `x-request-id`, `--gap`: HTML, HTTP and CSS take such keys undeclared. */
export const isExtensionKey = (key: string): boolean => /^(-|aria|data|x)-/.test(key);

/** Props that React takes for itself or lets pass. Only the types of React 19 know the last two. */
export const isAlwaysAllowedProp = (key: string): boolean =>
  /-|^(key|ref|children|inert|popover(Target(Action)?)?)$/.test(key);

/** Such a prop chooses another element, and with it other props. */
export const choosesElement = (key: string): boolean => key === "as" || key === "component";

/** React warns of an unknown prop with a capital. It knows these from other elements. */
export const drawsReactWarning = (key: string): boolean =>
  /[A-Z]/.test(key) &&
  !/^(readOnly|m(in|ax)Length|autoComplete|(col|row)Span|htmlFor|noValidate)$/.test(key);

/** Callers expect these to be added to a component's own, and not to replace them. */
export const isClassProp = (key: string): boolean => /^class(Name)?$/.test(key);
export const isHandlerProp = (key: string): boolean => /^on[A-Z]/.test(key);
export const isStyleProp = (key: string): boolean => /^(sx|css)$|[sS]tyles?$|Props$/.test(key);
export const isHeadersKey = (key: string): boolean => /headers$/i.test(key);

/** `size-6` is a replacement for `size-4`: a utility class is a property and a value. */
export const utilitiesIn = (classes: string): string[] =>
  classes.split(/\s+/).map((each) => each.replace(/-[\d./]+$/, "-"));

export const isSecretKey = (key: string): boolean =>
  /passw(or)?d(hash)?$|secret(key)?$|(private|api)_?key$|(access|refresh|auth|reset)_?token$/i.test(
    key,
  );

/** The box in which React keeps a value that is there to be shared. */
export const isRefKey = (key: string | undefined): boolean => key === "current";

/** Errors, functions and the platform's objects are given further members on purpose. */
export const takesFurtherMembers = (type: Type): boolean =>
  objectMembers(type).some(
    (each) =>
      (lossOf(each)?.kind ?? "class") !== "class" ||
      each.signatures("call").length > 0 ||
      each.signatures("construct").length > 0 ||
      each.property("addEventListener"),
  );
