import { type Colors, printable } from "./terminal.ts";

/** For a terminal, where a file's own control characters must not arrive. */
export function patchForDisplay(patch: string, colors: Colors): string {
  return printable(patch.replaceAll("\r\n", "\n")).replace(
    /^(?:# )?(--- |\+\+\+ |@@|\+|-).*/gm,
    (line, sign: string) => {
      if (sign === "@@") return colors.cyan(line);
      if (sign.length > 1) return colors.bold(line);
      return sign === "+" ? colors.green(line) : colors.red(line);
    },
  );
}
