import { codeOf, messageOf, SoundshiftError, unknownName } from "../errors.ts";
import { installedVersion } from "../installation.ts";
import { printable } from "../report/terminal.ts";
import { Arguments, helpFor } from "./command.ts";
import { COMMANDS } from "./commands.ts";

const COULD_NOT_RUN = 2;

const OVERVIEW = [
  "soundshift finds the object bugs that strict TypeScript accepts, and rewrites the code so that\ntsc catches them from then on.\n",
  ...Object.values(COMMANDS).map(helpFor),
  "soundshift --version\n",
  "Exit status: 0 done; 1 there is something to fix; 2 it could not run.\n",
].join("\n");

async function main([name, ...rest]: string[]): Promise<number> {
  if (name === undefined)
    throw new SoundshiftError(`Name a command: ${Object.keys(COMMANDS).join(", ")}. See --help.`);
  if (name === "--help" || name === "-h" || name === "help") return print(OVERVIEW);
  if (name === "--version" || name === "-v") return print(`${installedVersion()}\n`);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new SoundshiftError(unknownName("command", name, Object.keys(COMMANDS)));
  const args = new Arguments(rest, command.flags);
  return args.has("help") ? print(helpFor(command)) : command.run(args);
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

function fail(error: unknown): number {
  const message =
    error instanceof SoundshiftError
      ? error.message
      : `Internal error: ${messageOf(error)}. Set SOUNDSHIFT_DEBUG=1 for the stack trace.`;
  process.stderr.write(`soundshift: ${printable(message)}\n`);
  if (process.env.SOUNDSHIFT_DEBUG) console.error(error);
  return COULD_NOT_RUN;
}

// A reader such as `head` may leave early, which is no fault. A full disk under `>` is one.
process.stdout.on("error", (error) => {
  if (codeOf(error) === "EPIPE") return;
  process.exit(fail(new SoundshiftError(`Cannot write the output: ${error.message}`)));
});
process.stderr.on("error", () => {});

// Node's own status for a crash is 1, which here would mean "there are findings".
process.on("uncaughtException", (error) => process.exit(fail(error)));

process.exitCode = await main(process.argv.slice(2)).catch(fail);
