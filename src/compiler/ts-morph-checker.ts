import { ts } from "ts-morph";
import type { Checker } from "./backend.ts";
import { inProcessChecker } from "./in-process-checker.ts";

export const checkerOf = (program: ts.Program): Checker => inProcessChecker(ts, program);
