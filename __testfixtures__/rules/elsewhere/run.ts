// These fixtures are executed. A line that ends in `// error` or `// warning` is a finding of the rule
// after which its file is named, and there are no others.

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

export function h<Props>(component: (props: Props) => null, props: Props): null {
  return component(props);
}

declare global {
  namespace JSX {
    type Element = null;
    interface IntrinsicElements {}
  }
}
