// Commands are declarations: the parser and `--help` both read the same list of flags.
import { parseArgs } from "node:util";
import { SoundshiftError, unknownName } from "../errors.ts";

export interface Flag {
  /** The placeholder of its value; a flag without one is a switch. */
  value?: string;
  short?: string;
  /** The only values that it takes. */
  choices?: readonly string[];
  help: string;
}

export interface Command {
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** Resolves to the exit status. */
  run(args: Arguments): Promise<number>;
}

export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<string, string[]>();

  constructor(argv: string[], flags: Record<string, Flag>) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([name, { value, short }]) => [
        name,
        { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
      ]),
    );
    const { tokens } = parseArgs({ args: argv, options, strict: false, tokens: true });
    for (const token of tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const { name, rawName, value, inlineValue } = token;
      const flag = Object.hasOwn(flags, name) ? flags[name] : undefined;
      if (!flag) {
        throw new SoundshiftError(
          unknownName(
            "flag",
            rawName,
            Object.keys(flags).map((each) => `--${each}`),
          ),
        );
      }
      if (flag.value && (!value || (!inlineValue && value.startsWith("--")))) {
        throw new SoundshiftError(`${rawName} needs a value: ${rawName} ${flag.value}`);
      }
      if (!flag.value && value !== undefined)
        throw new SoundshiftError(`${rawName} takes no value.`);
      if (value !== undefined && flag.choices?.includes(value) === false) {
        throw new SoundshiftError(unknownName(name, value, flag.choices));
      }
      this.#values.set(name, [...(this.#values.get(name) ?? []), value ?? ""]);
    }
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  value(name: string): string | undefined {
    return this.#values.get(name)?.at(-1);
  }

  /** The items of a flag that may be repeated, or given a list with commas. */
  list(name: string): string[] | undefined {
    return this.#values.get(name)?.flatMap((each) => each.split(",").map((item) => item.trim()));
  }
}

export function helpFor({ usage, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([name, { value, short, choices, help }]) => ({
    flag: `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`,
    help: choices ? `${help}: ${choices.join(", ")}` : help,
  }));
  const width = Math.max(...rows.map(({ flag }) => flag.length));
  const lines = rows.map(({ flag, help }) => `  ${flag.padEnd(width)}  ${help}`);
  return [`soundshift ${usage}`, `  ${summary}`, "", ...lines, ""].join("\n");
}
