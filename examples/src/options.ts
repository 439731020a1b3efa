export interface Options {
  timeoutMs: number;
  maxAttempts: number;
  verbose: boolean;
}

const defaults: Options = { timeoutMs: 5000, maxAttempts: 3, verbose: false };

export function resolveOptions(given: Partial<Options>): Options {
  return { ...defaults, ...given };
}

export function optionsFromFlags(flags: { timeout?: number; debug: boolean }): Options {
  const options = resolveOptions({ timeoutMs: flags.timeout });
  return { ...options, ...(flags.debug && { verbose: true }) };
}
