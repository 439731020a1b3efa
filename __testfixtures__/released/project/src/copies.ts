const defaults = { ink: 1 };

export function withDefaults(given: { ink?: number }): { ink: number } {
  return { ...defaults, ...given };
}

export const copyAges = (ages: Map<string, number>) => ({ ...ages });
export const copyNames = (names: Set<string>) => ({ ...names });
