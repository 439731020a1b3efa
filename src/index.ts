export type * from "./api.ts";
export { check } from "./check/check.ts";
export { SoundshiftError } from "./errors.ts";
