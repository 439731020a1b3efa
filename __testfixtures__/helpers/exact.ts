// These hold only under `exactOptionalPropertyTypes`.
import { patch, pen, typeOf } from "./expect";
import { assign, merge } from "./soundshift";

typeOf(merge({}, pen, patch).ink).is<number>(true);
typeOf(merge({}, pen, {} as { ink?: number | undefined }).ink).is<number | undefined>(true);
// @ts-expect-error an optional key does not take undefined
assign(pen, { owner: undefined });
