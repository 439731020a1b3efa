// soundshift helpers, format 2. The object built-ins, with types that check.

/** Checks the keys of an object literal against `T`, and leaves their values alone. */
export type KeysOf<T> = { [K in keyof T]?: unknown };

/** `Object.assign` for changing an object: the sources must fit the target. */
export const assign = (Object as unknown as { assign: unknown }).assign as Assign;

/** `Object.assign` for building an object: later keys overwrite earlier ones in the type too. */
export const merge = (Object as unknown as { assign: unknown }).assign as Merge;

/** `Object.keys`. Assumes that the object has no keys beyond its type. */
export const keys = Object.keys as Keys;

/** `Object.entries`. Assumes that the object has no keys beyond its type. */
export const entries = (Object as unknown as { entries: unknown }).entries as Entries;

function namesAndSymbols(value: object): PropertyKey[] {
  const es2015 = Object as { getOwnPropertySymbols?: (of: object) => symbol[] };
  const names: PropertyKey[] = Object.getOwnPropertyNames(value);
  return names.concat(es2015.getOwnPropertySymbols?.(value) ?? []);
}

/** `Reflect.ownKeys`, or its equal on an old engine. Assumes no keys beyond the object's type. */
export const ownKeys = /* @__PURE__ */ ((): unknown => {
  const scope: object = typeof globalThis === "object" ? globalThis : {};
  return (scope as { Reflect?: { ownKeys: unknown } }).Reflect?.ownKeys ?? namesAndSymbols;
})() as OwnKeys;

/** Defines keys where `assign` sets them: setting `__proto__` would replace the prototype. */
function spread(target: unknown, sources: unknown[], keepUndefined: boolean): unknown {
  for (const source of sources.map<Record<PropertyKey, unknown>>(Object)) {
    for (const key of namesAndSymbols(source)) {
      if (Object.prototype.propertyIsEnumerable.call(source, key)) {
        const member = { value: source[key], enumerable: true, writable: true, configurable: true };
        if (keepUndefined || member.value !== undefined) {
          Object.defineProperty(target, key, member);
        }
      }
    }
  }
  return target;
}

/** `{ ...base, ...patch }` with the type and prototype of `base`. The patch must fit the base. */
export const update = ((base: unknown, ...patches: unknown[]) => {
  const prototype = Object.getPrototypeOf(base) as object | null;
  return spread(Object.create(prototype), [base].concat(patches), true);
}) as Assign;

/** A copy without the keys whose value is `undefined`, which would overwrite a default. */
export const definedOnly = ((value: object): DefinedMembers<Maybe<object>> & NoUndefined =>
  spread({}, [value], false) as Defined<object>) as <T>(value: T) => Defined<T>;

/** `Known` is what a generic target, or `this`, is known to have. */
export type Assign = <
  T extends object,
  Sources extends (Patch<T> | Patch<Known> | object)[] = Patch<T>[],
  Known = T,
>(
  target: T | (T & MembersOf<Known>),
  ...sources: Checked<T, Known, Sources>
) => T;
type Patch<T> = Partial<T> | Falsy;
/** Infers `Known` from an argument's constraint, and demands nothing of the argument. */
type MembersOf<Known> = Known extends unknown ? unknown : Readonly<Known>;
/** The last branch is never taken: it is where `Sources` is inferred. */
type Checked<T, Known, Sources extends unknown[]> = Sources extends unknown
  ? { [I in keyof Sources]: Check<T, Known, Sources[I]> | OwnPatch<T, Known, Sources[I]> }
  : Sources;
/** Compares key names first, and leaves the values to `Partial` where that is enough. */
type Check<T, Known, S, Stray = StrayKey<Known, S>> = [Stray] extends [never]
  ? CheckValues<Known, S>
  : Empty extends Record<Stray & PropertyKey, 0>
    ? Fit<Known, S>
    : Partial<T> & UnknownKey<Stray>;
type StrayKey<T, S> = Exclude<S extends object ? keyof S : never, Spellings<keyof T>>;
type CheckValues<T, S> =
  number extends Spellings<keyof T>
    ? Fit<T, S>
    : undefined extends (S extends object ? S[keyof S] : never)
      ? Hidden<Fit<T, S> & Patch<T>>
      : Patch<T>;
declare const unknownKey: unique symbol;
/** No source has this member, so that a variable with a stray key fails as a literal does. */
interface UnknownKey<K> {
  [unknownKey]: K;
}
/** `T` and `Partial<T>` fit `T` even while it is generic. A union is checked member by member. */
type OwnPatch<T, Known, S> =
  Box<Required<T>> extends Box<Required<S>>
    ? T | Falsy | OwnPartial<T, Known, S> | InUnion<T, Known, S>
    : InUnion<T, Known, S>;
type OwnPartial<T, Known, S> = Box<Partial<T>> extends Box<S> ? Partial<T> | Partial<Known> : never;
type InUnion<T, Known, S> = [T] extends [Known] ? never : Fit<T, S>;
/** Unlike a tuple, is compared while generic. Unlike an array, has no methods to compare. */
interface Box<T> {
  value: T;
}
/** Unlike `Partial`, rejects `undefined` for a required key. */
type Fit<T, S> = Hidden<T extends unknown ? { [K in keyof S]: At<Given<T>, K> } : never>;
/** Keeps a mapped type out of the contextual type, where it is instantiated anew for every key. */
type Hidden<T> = T extends infer U ? Extract<U, object | Falsy> : never;

export interface Merge {
  <T extends object, Sources extends unknown[], Expected = never>(
    target: T & NotGeneric<Merged<T, Sources>>,
    ...sources: Sources & (Hint<Expected> | Empty | Falsy)[]
  ): [T] extends [never] ? Expected : Merged<T, Sources>;
  <T extends object, Sources extends unknown[]>(
    target: T,
    ...sources: Sources & (Empty | Falsy)[]
  ): Intersected<T, Sources>;
}
/** Keeps the literals that the result's destination expects, without being inferred itself. */
type Hint<Expected> = [Expected][Expected extends unknown ? 0 : never];
/** Does not recur, so that a declaration file can spell it out. */
export type Intersected<T, Sources> = Takers<Sources>[keyof Sources & `${number}`] extends (
  all: infer All,
) => void
  ? T & All
  : T;
type Takers<Sources> = { [I in keyof Sources]: (source: Sources[I]) => void };
export type Merged<T, Sources extends unknown[]> = Sources extends [infer First, ...infer Rest]
  ? Merged<MergeOne<T, First>, Rest>
  : Sources extends [...infer Rest, infer Last]
    ? MergeOne<Merged<T, Rest>, Last>
    : Sources extends []
      ? T
      : MergeOne<T, Sources[number], true>;
/** A source that may be absent, such as `dry && { ink: 0 }`, gives optional keys. */
type MergeOne<T, S, Optional = [S] extends [object] ? false : true> = 0 extends 1 & (T | S)
  ? T & S
  : EachPair<T, Present<S>, Optional>;
type EachPair<T, S, Optional> = T extends unknown
  ? S extends unknown
    ? Combine<T, Optional extends true ? Partial<S> : S, S>
    : never
  : never;
/** The result names its operands where it can, which keeps it small however large they are. */
type Combine<T, S, Raw> = true extends HasIndex<T> | HasIndex<S> | AreLiterals<T, Raw>
  ? ByKey<T, S, Given<Raw>>
  : ByName<T, S extends NoUndefined ? Omit<S, "noUndefined"> : S, Given<Raw>>;
type HasIndex<T> = [keyof T & (number | `${number}`)] extends [never] ? false : true;
type AreLiterals<T, S> = T | S extends Record<string, unknown> ? IsFull<T> & IsFull<S> : false;
type IsFull<T> = T extends Required<T> ? true : false;
type ByName<T, S, V> =
  IsLikeItsCopy<S> extends true
    ? Join<T, S, V, Conflicts<T, S, V, keyof T & keyof S>>
    : ByKey<T, S, V>;
/** A copy is plain and writable. Types of options only are trusted, as the largest are such. */
type IsLikeItsCopy<S> = Empty extends S
  ? true
  : IsPlain<S> extends true
    ? IsSame<Pick<S, keyof S>, Flat<S>>
    : false;
type IsSame<A, B> =
  (<U>(u: U) => U extends A ? 1 : 0) extends <U>(u: U) => U extends B ? 1 : 0 ? true : false;
type Join<T, S, V, K extends keyof T & keyof S> = [K] extends [never]
  ? ([keyof T, Empty] extends [never, T] ? unknown : T) & S
  : IsPlain<T> extends false
    ? ByKey<T, S, V>
    : S extends Holding<K>
      ? Without<T, K> & S
      : Without<T, K> & Without<S, K> & Overwrite<Pick<T, K>, Pick<S, K>, V>;
/** The shared keys for which an intersection would be wrong. */
type Conflicts<T, S, V, K extends keyof T & keyof S> =
  S extends Holding<K> ? K : [T, S] extends [S, T] ? never : Conflict<T, S, V, K>;
type Conflict<T, S, V, K extends keyof T & keyof S> = K extends keyof V
  ? [V[K], T[K]] extends [T[K], S[K]]
    ? never
    : K
  : K;
type Holding<K extends PropertyKey> = Flat<Record<K, unknown>>;
type Without<T, K extends keyof T> = [keyof T] extends [K] ? unknown : Omit<T, K>;
/** A function, array or instance is more than its keys, and stays so unless one is retyped. */
type ByKey<T, S, V> =
  IsPlain<T> extends true ? Overwrite<T, S, V> : Extended<T, Overwrite<T, S, V>>;
type IsPlain<T> = T extends Platform ? false : Flat<T> extends T ? true : false;
type Platform = Opaque | List | { addEventListener: unknown };
type Extended<T, R> = R extends Pick<T, keyof T> ? T & Flat<Changed<T, R>> : Call<T> & R;
type Changed<T, R> = { [K in keyof R as T extends Record<K, R[K]> ? never : K]: R[K] };
type Call<T> = T extends (...args: infer Args) => infer R ? (...args: Args) => R : unknown;
type Overwrite<T, S, V, Sure = RequiredKey<S>> = Flat<
  Kept<T, Spellings<Sure>, V> & Added<T, S, V, Sure, Spellings<NamedKey<T>>>
>;
type Kept<T, Gone, V> = { [K in keyof T as Exclude<K, Gone>]: T[K] | At<V, K> };
type Added<T, S, V, Sure, Old> = {
  [K in keyof S as K extends Sure ? K : Exclude<K, Old>]: At<V, K> | At<T, Exclude<K, Sure>>;
};
type NamedKey<T> = keyof { [K in keyof T as Empty extends Record<K, 0> ? never : K]: 0 };
type RequiredKey<T> = keyof { [K in keyof T as Empty extends Pick<T, K> ? never : K]: 0 };

export type Defined<T> = DefinedMembers<Maybe<T>> & NoUndefined;
export type Maybe<T> = [T] extends [object] ? Copied<T> : Partial<Present<T>>;
export type DefinedMembers<T> = T extends unknown
  ? Flat<AlwaysDefined<T> & MaybeDefined<T>>
  : never;
type AlwaysDefined<T> = { [K in keyof T as undefined extends T[K] ? never : K]: T[K] };
type MaybeDefined<T> = { [K in keyof T]?: Exclude<T[K], undefined> };

/** Marks a result of `definedOnly`. The mark is not public, so no spread or `keyof` sees it. */
export declare class NoUndefined {
  protected readonly noUndefined: never;
}
/** An optional key may hold `undefined`, unless the compiler or `definedOnly` rules that out. */
type Given<T> = T extends NoUndefined ? Required<T> : [undefined] extends [0?] ? T : Required<T>;
type At<T, K, Spelt = Spellings<K> & keyof T> = Spelt extends keyof T ? T[Spelt] : never;
/** Every way to write a key: `7` and `"7"` are one key. */
type Spellings<K> = K | Name<K> | AsNumber<K> | (string extends K ? number : never);
type AsNumber<K> = K extends `${infer N extends number}` ? N : never;
type Flat<T> = { -readonly [K in keyof T]: T[K] } & Empty;
type Present<T> = [T] extends [Falsy] ? Empty : Copied<Exclude<T, Falsy>>;
type Falsy = false | 0 | "" | null | undefined;

export interface Entries {
  <T extends Empty>(value: T & NotGeneric<T>): Entry<Copied<T>>[];
  <T extends Empty>(value: T): [Extract<keyof T, string>, T[Extract<keyof T, string>]][];
}
type Entry<T> = T extends unknown
  ? OrElse<Pair<T, keyof T>, [string, unknown]> | ReversePair<T, Reverse<T>>
  : never;
type Pair<T, K extends keyof T> = K extends symbol ? never : [Name<K>, T[K]];
type ReversePair<T, K> = K extends string ? [K, ByNumber<T>] : never;

export interface OwnKeys {
  <T extends object>(value: T & NotGeneric<T>): OwnKey<T>[];
  <T extends object>(value: T): Extract<keyof T, string | symbol>[];
}
type OwnKey<T> = T extends readonly unknown[]
  ? Name<keyof Copied<T>> | "length"
  : OrElse<Name<keyof Copied<T>>, string | symbol> | Reverse<T>;

export interface Keys {
  <T extends Empty>(value: T & NotGeneric<T>): Key<Copied<T>>[];
  <T extends Empty>(value: T): Extract<keyof T, string>[];
}
type Key<T> = T extends unknown ? OrElse<Names<T>, string> | Reverse<T> : never;
type Names<T> = Exclude<Name<keyof T>, symbol>;
type Name<K> = K extends number ? `${K}` : K;
type OrElse<T, Fallback> = [T] extends [never] ? Fallback : T;
/** A numeric enum also maps its values to their names, which `keyof` omits. */
type Reverse<T> = [Names<T> & `${number}`] extends [never] ? Index<T> : never;
type Index<T> = unknown extends ByNumber<T> ? never : `${number}`;
type ByNumber<T> = T extends Record<number, infer V> ? V : unknown;

/** The own enumerable members, which these built-in classes do not have. */
type Copied<T> = T extends List ? Items<T> : T extends Opaque ? Empty : T;
type Opaque = Collection | Date | RegExp | Promise<unknown> | Scalar;
type Collection = Record<"size" | "has" | "forEach" | "entries", unknown>;
type Scalar = number | boolean | bigint | symbol;
type List = string | readonly unknown[];
type Items<T extends List> = Omit<T, Inherited<T>> & Indexed<T, T["length"]>;
type Inherited<T> = keyof (T extends string ? string : unknown[]);
type Indexed<T, N> = number extends N ? Record<number, ByNumber<T>> : unknown;

/** Rejects a generic `T`, so that the next signature is tried. */
type NotGeneric<T> = T extends infer U ? [unknown, U][0] : never;
/** `{}`, spelt so that linters accept it. */
type Empty<T = unknown> = T extends never ? never : NonNullable<T>;
