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

export function safe(attempt: () => unknown): void {
  if (attempt() === false) throw new Error(`a bug in ${attempt}`);
}

/** The attributes of the last element that was made. */
export let drawn: Record<string, any> = {};

export function h<Props>(component: string | ((props: Props) => null), props: Props): null {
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
