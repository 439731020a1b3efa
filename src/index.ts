export type * from "./api.ts";
export { check } from "./check/check.ts";
export { migrate } from "./migrate/migrate.ts";
export { SoundshiftError } from "./errors.ts";
