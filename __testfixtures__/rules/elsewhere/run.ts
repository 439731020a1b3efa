// These fixtures are executed. A line that ends in `// error`, `// warning` or `// pedantic` is a finding
// of the rule after which its file is named, and there are no others.

/** The callback does what the types allow, and must throw or return false. */
export function bug(attempt: () => unknown): void {
  let isBroken = true;
  try {
    isBroken = attempt() === false;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  if (!isBroken) throw new Error(`no bug in ${attempt}`);
}

/** The callback must return `true`, or a string or a number that it could not have made of a damaged value. */
export function safe(attempt: () => boolean | string | number): void {
  const result: unknown = attempt();
  const isSound = result === true || typeof result === "string" || Number.isFinite(result);
  if (!isSound) throw new Error(`${result} from ${attempt}`);
}

/** The props of the innermost element that this one renders. */
export const propsOf = (_: JSX.Element) => given;

let given: Record<string, any> = {};

/** The attributes of the last element that was made. */
export let drawn: Record<string, any> = {};

export function h<Props>(component: string | ((props: Props) => null), props: Props): null {
  given = props ?? {};
  if (typeof component !== "string") return component(props);
  drawn = props ?? {};
  return null;
}

export interface Attributes { id?: string; title?: string; className?: string; style?: { color?: string; width?: number }; onClick?(): void }

declare global {
  namespace JSX {
    type Element = null;
    interface IntrinsicElements { div: Attributes; svg: Attributes }
  }
}
