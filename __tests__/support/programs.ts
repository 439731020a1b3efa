// Arbitrary source files, composed of sites, the code around them, a layout and an encoding.
import fc from "fast-check";

/** A `·` is a place for a space, a comment or a line break. Each update sets `ink: 0`, once. */
const SITES = [
  "{·...pen,·ink: 0·}",
  "{·ink: 0,·...part,·}",
  "{·...pen,·ink: 0,·capped: true·}",
  "{·...pen,·ink: 0,·label: 'a'·}",
  "{·...maybe,·ink: 0·}·",
  "{·...load(),·ink: 0,·nib: {·...pen.nib,·width: 1·}·}",
  "{·...pen,·ink: 0·} as Pen",
  "{·...pen,·ink: 0·} as const",
  "{·...pen,·...(dry·&&·{·ink: 0·})·}",
  "{·...pen,·...(dry·?·{·ink: 0·}·:·{})·}",
  "{·...generic,·ink: 0·}",
  "{·...generic,·capped: dry,·ink: 0,·nib: {·width: 1·},·}",
  "Object·.assign(·pen,·{·ink: 0·}·)",
  "Object.assign(·generic,·dry && {·ink: 0·},·)",
  "Object.assign(·{},·pen,·{·ink: 0·})",
  "Object.assign(·pen,·{·ink: 0,·nib: Object.assign({}, pen.nib, { width: 2 })·})",
  "(·Object.keys(·pen·) as (keyof Pen)[]·)",
  "(Object.entries(pen.nib) as unknown as ['width', number][])",
  "(Reflect.ownKeys(generic) as (keyof T)[])",
  "Object.keys(pen).map(·(key) =>·pen[key as keyof Pen]·)",
];

/** `$` is the site, and `¶` ends a statement. */
const PLACES = [
  "const value = $¶use(value)¶",
  "use(·$·)¶",
  "use([$,·dry])¶",
  "use(() => ($))¶",
  "use(dry ? $ : 0)¶",
  "use(`a${ $ }b`)¶",
  "use(typeof ($))¶",
  "use(1)¶‹($).toString()¶",
  "if (dry) void ($)¶else use(2)¶",
  "return($)¶",
  "return [1].map(() => ($))¶",
  "const keys = 1, assign = 2¶use([keys, assign, $])¶",
  "class Holder { held = $ }\nuse(Holder)¶",
  "page.evaluate(() => { use($) })¶",
];

const HEADERS = [
  "",
  "#!/usr/bin/env node\n",
  "// Copyright the authors, café.\n\n",
  "/** @license MIT */\n'use client'¶",
];

const gap = fc.oneof(
  { weight: 6, arbitrary: fc.constant(" ") },
  fc.constantFrom("", "\n\t\t", "\n\n    ", " /* é */ ", " // é\n  "),
);

const statement = fc.record({
  site: fc.constantFrom(...SITES),
  place: fc.constantFrom(...PLACES),
  gaps: fc.array(gap, { minLength: 5, maxLength: 5 }),
});

const ENCODINGS = {
  utf8: (text: string) => Buffer.from(text),
  marked: (text: string) => Buffer.from(`\ufeff${text}`),
  utf16le: (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  utf16be: (text: string) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  latin1: (text: string) => Buffer.from(text, "latin1"),
};

export type Charset = keyof typeof ENCODINGS;

export const encoded = (text: string, charset: Charset) => ENCODINGS[charset](text);

export function decoded(bytes: Buffer, charset: Charset) {
  const ordered = charset === "utf16be" ? Buffer.from(bytes).swap16() : bytes;
  const form = charset.startsWith("utf16") ? "utf16le" : charset === "latin1" ? "latin1" : "utf8";
  return ordered.toString(form).replace(/^\ufeff/, "");
}

export const SHARED = `export interface Pen { ink: number; capped: boolean; nib: { width: number } }
export declare const pen: Pen, part: Partial<Pen>, maybe: Pen | undefined, dry: boolean;
export declare const page: { evaluate(body: () => void): void };
export declare function load(): Pen;
export declare function use(value: unknown): void;
`;

export const sourceFile = fc
  .record({
    header: fc.constantFrom(...HEADERS),
    importGap: fc.constantFrom(" ", "\n  ", " /* é */ "),
    statements: fc.array(statement, { minLength: 1, maxLength: 5 }),
    semicolon: fc.constantFrom(";", ""),
    lineEnds: fc.constantFrom(["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r\n"]),
    ending: fc.constantFrom("", "\n", "\n\n// The end"),
    charset: fc.constantFrom(...(Object.keys(ENCODINGS) as Charset[])),
    extension: fc.constantFrom("ts", "tsx", "mts"),
  })
  .map(({ header, importGap, statements, semicolon, lineEnds, ending, charset, extension }) => {
    let turn = 0;
    const laidOut = (text: string, gaps = [" "]) =>
      text
        .replaceAll("·", () => gaps[turn++ % gaps.length]!)
        .replaceAll("¶", `${semicolon}\n`)
        .replaceAll("‹", semicolon ? "" : ";")
        .replaceAll("é", charset === "latin1" ? "é" : "é🖊")
        .replaceAll("\n", () => lineEnds[turn++ % lineEnds.length]!);

    const names = ["dry", "load", "maybe", "page", "part", "pen", "type Pen", "use"];
    const imports = `import {${importGap}${names.join(`,${importGap}`)} } from './shared'¶`;
    const functions = statements.map(({ site, place, gaps }, index) => ({
      opening: laidOut(
        `\n/** Number ${index}, é. */\nexport function f${index}<T extends Pen>(generic: T) {\n`,
      ),
      body: laidOut(`${place.replace(/\$(?!\{)/, () => site)}}`, gaps),
    }));
    const start = laidOut(header);
    const end = laidOut(ending);
    const text =
      start +
      laidOut(imports) +
      functions.map(({ opening, body }) => opening + body).join("") +
      end;
    return { text, start, functions, end, charset, extension };
  });
