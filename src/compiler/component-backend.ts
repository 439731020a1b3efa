// An engine knows a component only as generated code under another name. This gives it back its own
// name and offsets, in all but its tree: that is for `ComponentFile`.
import type { Translation } from "../components/framework.ts";
import type { ProjectComponents } from "../components/project-components.ts";
import type { Backend, Checker, Diagnostic, RawDeclaration } from "./backend.ts";

/** "Declaration or statement expected": the nearest thing to a component that cannot be parsed. */
const UNPARSED = 1128;

export function withComponents(
  engine: Backend,
  components: ProjectComponents,
  byPath: ReadonlyMap<string, Translation> = components.translations,
): Backend {
  const byVirtualPath = new Map([...byPath.values()].map((each) => [each.virtualPath, each]));
  const inward = (file: string): string => byPath.get(file)?.virtualPath ?? file;
  const outward = (file: string): string => byVirtualPath.get(file)?.path ?? file;

  /** An error on a line that is all generated is not the user's, and the framework's checker drops it. */
  const placed = (errors: Diagnostic[]): Diagnostic[] =>
    errors.flatMap((error) => {
      const component = byVirtualPath.get(error.file ?? "");
      if (!component) return error;
      const { path, code, map } = component;
      const start = map.placeOf(error.start, code.lastIndexOf("\n", error.start) + 1);
      return start === undefined ? [] : { ...error, file: path, start };
    });
  /** Vue's tooling makes `__VLS_ctx.` of an empty expression, as in `@mousedown.stop=""`. */
  const isInWrittenCode = ({ file = "", start }: Diagnostic): boolean => {
    const { map, scripts = [] } = byVirtualPath.get(file) ?? {};
    if (!map || map.toSource(start) !== undefined) return true;
    const place = map.placeOf(start) ?? -1;
    return scripts.some((script) => script.start <= place && place <= script.end);
  };
  const failuresIn = (files: readonly string[]): Diagnostic[] =>
    files.flatMap((file) => {
      const message = byPath.get(file)?.failure;
      return message === undefined ? [] : { file, start: 0, code: UNPARSED, message };
    });

  return {
    ...engine,
    checker: checkerOver(engine.checker, byPath, outward),
    translationOf: (file) => byPath.get(file) ?? byVirtualPath.get(file),
    rootFiles: () => engine.rootFiles().map(outward),
    sourceFiles: () => engine.sourceFiles().map(outward),
    parse: (file) => engine.parse(inward(file)),
    projectErrors: () => placed(engine.projectErrors()),
    syntaxErrors: (files) => [
      ...failuresIn(files),
      ...placed(engine.syntaxErrors(files.map(inward)).filter(isInWrittenCode)),
    ],
    typeErrors: (files) => placed(engine.typeErrors(files.map(inward))),
    declarationErrors: (files) => placed(engine.declarationErrors(files.map(inward))),
    emitDeclarations: (files) =>
      new Map(
        [...engine.emitDeclarations(files.map(inward))].map(([file, text]) => [
          outward(file),
          text,
        ]),
      ),
    withFiles(overlay) {
      const [translations, compiled] = [new Map(byPath), new Map<string, string>()];
      for (const [file, text] of overlay) {
        const translation = components.translate(file, text);
        if (translation) translations.set(file, translation);
        compiled.set(translation?.virtualPath ?? file, translation?.code ?? text);
      }
      return withComponents(engine.withFiles(compiled), components, translations);
    },
  };
}

function checkerOver(
  checker: Checker,
  byPath: ReadonlyMap<string, Translation>,
  outward: (file: string) => string,
): Checker {
  const renamed = ({ kind, file, resolve }: RawDeclaration): RawDeclaration => ({
    kind,
    file: outward(file),
    resolve,
  });
  const mapped =
    <Answer>(ask: (file: string, offsets: readonly number[]) => (Answer | undefined)[]) =>
    (file: string, offsets: readonly number[]): (Answer | undefined)[] => {
      const component = byPath.get(file);
      if (!component) return ask(file, offsets);
      const places = offsets.map((offset) => component.map.toGenerated(offset));
      const answers = ask(
        component.virtualPath,
        places.map((place) => place ?? 0),
      );
      return answers.map((answer, index) => (places[index] === undefined ? undefined : answer));
    };
  return {
    ...checker,
    symbolsAtOffsets: mapped(checker.symbolsAtOffsets),
    typesAtOffsets: mapped(checker.typesAtOffsets),
    declarations: (symbol) => checker.declarations(symbol).map(renamed),
    signatureDeclaration(signature) {
      const declaration = checker.signatureDeclaration(signature);
      return declaration && renamed(declaration);
    },
  };
}
