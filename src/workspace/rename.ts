import fs from "node:fs";
import { codeOf } from "../errors.ts";

const REFUSALS = new Set<unknown>(["EPERM", "EACCES", "EBUSY"]);
const WAITS_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** Windows refuses a rename while another program, such as a virus scanner, has either file open. */
export function renamePatiently(from: string, to: string): void {
  for (const wait of WAITS_MS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!REFUSALS.has(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  fs.renameSync(from, to);
}
