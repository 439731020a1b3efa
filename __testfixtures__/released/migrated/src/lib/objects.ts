// soundshift helpers, format 1. The object built-ins, with types that check what they do.

// Declared here, so that the module needs no `lib` beyond ES5. These are the usual globals.
declare const Object: ObjectConstructor & { assign: Assign & Merge; keys: Keys; entries: Entries };
declare const Reflect: { ownKeys: OwnKeys };

/** `Object.assign` for changing an object: the sources must fit the target. */
export const assign: Assign = Object.assign;
/** `Object.assign` for building an object: later keys overwrite earlier ones in the type too. */
export const merge: Merge = Object.assign;
/** `Object.keys`. Assumes that the object has no keys beyond its type. */
export const keys: Keys = Object.keys;
/** `Object.entries`. Assumes that the object has no keys beyond its type. */
export const entries: Entries = Object.entries;
/** `Reflect.ownKeys`, or its ES5 form. Assumes that the object has no keys beyond its type. */
export const ownKeys: OwnKeys =
  typeof Reflect === "object" ? Reflect.ownKeys : (Object.getOwnPropertyNames as OwnKeys);

/** `{ ...base, ...patch }` with the type and prototype of `base`. The patch must fit the base. */
export const update: Assign = <T>(base: T, ...patches: unknown[]): T =>
  spread(Object.create(Object.getPrototypeOf(base)), [base as unknown].concat(patches), true);
/** A copy without the keys whose value is `undefined`, which would overwrite a default. */
export const definedOnly = <T>(value: T): Defined<T> => spread({} as Defined<T>, [value], false);

/** Defines keys where `assign` sets them: setting `__proto__` would replace the prototype. */
function spread<T>(target: T, sources: unknown[], keepUndefined: boolean): T {
  const plain = { enumerable: true, writable: true, configurable: true };
  for (const source of sources.map<Record<PropertyKey, unknown>>(Object)) {
    for (const key of ownKeys(source)) {
      if (!Object.prototype.propertyIsEnumerable.call(source, key)) continue;
      const member = merge({ value: source[key] }, plain);
      if (keepUndefined || member.value !== undefined) Object.defineProperty(target, key, member);
    }
  }
  return target;
}

export interface Assign {
  <T extends object, Sources extends (Patch<T> | object)[] = Patch<T>[]>(
    target: T,
    ...sources: Sources & AllFit<T, Sources>
  ): T;
  /** A generic target, or `this`, is checked against the members that it is known to have. */
  <T extends object, Known, Sources extends (Patch<Known> | object)[]>(
    target: T & MembersOf<Known>,
    ...sources: Sources & AllFit<Known, Sources>
  ): T;
}

/** Here and below, the second signature serves generic operands. */
export interface Merge {
  <T extends object, Sources extends unknown[], Expected = never>(
    target: T & NotGeneric<Merged<T, Sources>>,
    ...sources: Sources & Hint<Expected>[]
  ): [T] extends [never] ? Expected : Merged<T, Sources>;
  <T extends object, Sources extends unknown[]>(
    target: T,
    ...sources: Sources & Hint<never>[]
  ): Intersected<T, Sources>;
}
export interface Keys {
  <T extends {}>(value: T & NotGeneric<T>): Entry<Copied<T>>[0][];
  <T extends {}>(value: T): Extract<keyof T, string>[];
}
export interface Entries {
  <T extends {}>(value: T & NotGeneric<T>): Entry<Copied<T>>[];
  <T extends {}>(value: T): [Extract<keyof T, string>, T[Extract<keyof T, string>]][];
}
export interface OwnKeys {
  <T extends object>(value: T & NotGeneric<T>): OwnKey<T>[];
  <T extends object>(value: T): Extract<keyof T, string | symbol>[];
}

/** Nothing is assignable to this while `T` is generic, so that the next signature is tried. */
type NotGeneric<T> = T extends infer _ ? unknown : never;
/** Infers `Known` from an argument's constraint, and demands nothing of the argument. */
type MembersOf<Known> = Known extends unknown ? unknown : Readonly<Known>;
/** Keeps the literals that the result's destination expects, without being inferred itself. */
type Hint<Expected> = [Expected][Expected extends unknown ? 0 : never] | {} | Falsy;
type Flat<T> = { -readonly [K in keyof T]: T[K] } & {};

/** A key as the run time reports it, and every way to write it: `7` and `"7"` are one key. */
type Name<K> = K extends number ? `${K}` : K;
type Spellings<K> =
  K | Name<K> | (K extends `${infer N extends number}` ? N : string extends K ? number : never);
type At<T, K, Key = Spellings<K> & keyof T> = Key extends keyof T ? T[Key] : never;
type NamedKey<T> = keyof { [K in keyof T as {} extends Record<K, 0> ? never : K]: 0 };
type RequiredKey<T> = keyof { [K in keyof T as {} extends Pick<T, K> ? never : K]: 0 };

/** What a source gives: its own enumerable members, which these built-in classes do not have. */
type Copied<T> = T extends string | readonly unknown[] ? Indexed<T> : T extends Opaque ? {} : T;
type Indexed<T> = T extends readonly unknown[] ? Elements<T> : { [index: number]: string };
type Elements<T extends readonly unknown[]> = Omit<T, keyof unknown[]> &
  (number extends T["length"] ? { [index: number]: T[number] } : {});
type Collection = { size: number; has(key: never): boolean; forEach: unknown; entries: unknown };
type Opaque = Collection | Date | RegExp | Promise<unknown> | number | boolean | bigint | symbol;
type Falsy = false | 0 | "" | null | undefined;
type Present<T> = [T] extends [Falsy] ? {} : Copied<Exclude<T, Falsy>>;

type Patch<T> = Partial<T> | Falsy;
type AllFit<T, Sources> = { [I in keyof Sources]: Fit<T, Sources[I]> | OwnPatch<T, Sources[I]> };
/** Unlike `Partial`, rejects stray keys in a variable, and `undefined` for a required key. */
type Fit<T, Source> = T extends unknown ? { [K in keyof Source]: At<Given<T>, K> } : never;
/** `T` and `Partial<T>` fit `T` even while it is generic, when `Fit` has no answer. */
type OwnPatch<T, Source> = Required<T>[] extends Required<Source>[]
  ? T | Falsy | (Partial<T>[] extends Source[] ? Partial<T> : never)
  : never;

/** Marks a result of `definedOnly`. The mark is not public, so no spread or `keyof` sees it. */
declare class NoUndefined {
  protected readonly noUndefined: never;
}
export type { NoUndefined };
export type Defined<T> = DefinedMembers<Maybe<T>> & NoUndefined;
export type Maybe<T> = [T] extends [object] ? Copied<T> : Partial<Present<T>>;
export type DefinedMembers<T> = T extends unknown
  ? Flat<AlwaysDefined<T> & MaybeDefined<T>>
  : never;
type AlwaysDefined<T> = { [K in keyof T as undefined extends T[K] ? never : K]: T[K] };
type MaybeDefined<T> = { [K in keyof T]?: Exclude<T[K], undefined> };

export type Merged<T, Sources extends unknown[]> = Sources extends [infer First, ...infer Rest]
  ? Merged<MergeOne<T, First>, Rest>
  : Sources extends [...infer Rest, infer Last]
    ? MergeOne<Merged<T, Rest>, Last>
    : MergeOne<T, Sources[number], true>;
export type Intersected<T, Sources> = Sources extends [infer First, ...infer Rest]
  ? Intersected<T & First, Rest>
  : T;

/** A source that may be absent, such as `dry && { ink: 0 }`, gives optional keys. */
type MergeOne<T, Source, Optional = [Source] extends [object] ? false : true> =
  IsUnchecked<T | Source> extends true ? T & Source : Apply<T, Present<Source>, Optional>;
type IsUnchecked<T> = 0 extends 1 & T ? true : false;
type Apply<T, Source, Optional> = T extends unknown
  ? Source extends unknown
    ? KeepIdentity<T, Overwrite<T, Optional extends true ? Partial<Source> : Source, Given<Source>>>
    : never
  : never;
/** An optional key may hold `undefined`, unless the compiler or `definedOnly` rules that out. */
type Given<T> = T extends NoUndefined ? Required<T> : [undefined] extends [0?] ? T : Required<T>;
type Overwrite<T, Source, V> = Flat<Kept<T, RequiredKey<Source>, V> & Added<T, Source, V>>;
type Kept<T, Gone, V> = { [K in keyof T as Exclude<K, Spellings<Gone>>]: T[K] | At<V, K> };
type Added<T, Source, V, Sure = RequiredKey<Source>> = {
  [K in keyof Source as K extends Sure ? K : NewKey<T, K>]: At<V, K> | At<T, Exclude<K, Sure>>;
};
type NewKey<T, K> = Exclude<K, Spellings<NamedKey<T>>>;
/** A function, array or instance is more than its keys, and stays so unless one is retyped. */
type KeepIdentity<T, Result> = IsPlain<T> extends true ? Result : Extended<T, Result>;
type Extended<T, R> = R extends Pick<T, keyof T> ? T & Flat<Changed<T, R>> : Call<T> & R;
type Call<T> = T extends (...args: infer Args) => infer R ? (...args: Args) => R : unknown;
type Platform = Opaque | readonly unknown[] | { addEventListener: unknown };
type IsPlain<T> = T extends Platform ? false : Flat<T> extends T ? true : false;
type Changed<T, R> = { [K in keyof R as T extends Record<K, R[K]> ? never : K]: R[K] };

/** A type that names no keys, such as `object`, may still have some. */
type Entry<T> = T extends unknown
  ? OrElse<Pair<T, keyof T>, [string, unknown]> | Reverse<T>
  : never;
type OrElse<T, Fallback> = [T] extends [never] ? Fallback : T;
type Pair<T, K extends keyof T> = K extends symbol ? never : [Name<K>, T[K]];
/** A numeric enum also maps its values to their names, which `keyof` leaves out. */
type Reverse<T> = [keyof T & (number | `${number}`)] extends [never] ? ByNumber<T> : never;
type ByNumber<T> = T extends { [index: number]: infer V }
  ? unknown extends V
    ? never
    : [`${number}`, V]
  : never;
type OwnKey<T> = T extends readonly unknown[]
  ? Name<keyof Elements<T>> | "length"
  : OrElse<Name<keyof Copied<T>>, string | symbol> | Reverse<T>[0];
