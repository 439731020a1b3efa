/** Puts work off until it is needed. A run on one file asks most of a monorepo's projects nothing. */
export function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => (made ??= [make()])[0];
}
