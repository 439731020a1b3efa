// Where a spread value is a literal of the same file, behind a variable or a function's result, the guard
// goes on that literal: the error then points at the key, and one guard serves every place that spreads it.
import type { Sym } from "../compiler/symbol.ts";
import { FUNCTION_KINDS, isKind, type Node } from "../compiler/syntax.ts";
import type { FileSites } from "../sites/file-sites.ts";
import { declares } from "../sites/destination.ts";
import { branchesOf, withBranching } from "../sites/expressions.ts";
import { writtenKeys } from "../sites/operand.ts";
import { agreesOn, literalsDeclaring, type SpreadValue } from "../sites/spread-value.ts";
import type { Shape } from "../sites/update.ts";
import { GeneralNames } from "./general-names.ts";
import { guardUpdate } from "./guard.ts";
import type { Scope } from "./scope.ts";
import type { Proposal } from "./transform.ts";
import { followsChanges } from "./value-guard.ts";

type Literal = Node<"ObjectLiteralExpression">;

/** With more literals than this, one guard at the spread is the smaller change. */
const MAX_LITERALS = 3;

export class SourceLiterals {
  /** The guards that no other transform proposes. */
  readonly proposals: Proposal[] = [];
  readonly #sites: FileSites;
  readonly #scope: Scope;
  /** The types against which each literal is going to be checked. */
  readonly #claims = new Map<Literal, readonly Shape[]>();

  constructor(sites: FileSites, scope: Scope) {
    this.#sites = sites;
    this.#scope = scope;
  }

  /** Guards the literals that give the value these keys, against `shapes`. None, unless all can be guarded. */
  guard(value: SpreadValue, keys: readonly Sym[], shapes: readonly Shape[]): Literal[] | undefined {
    const declaring = keys.map(literalsDeclaring);
    const literals = [...new Set(declaring.flat().flatMap(withAlternatives))];
    const isWithinReach = (literal: Literal): boolean =>
      literal.file === value.node.file && !isListed(literal);
    if (
      declaring.some((each) => each.length === 0) ||
      literals.length > MAX_LITERALS ||
      !literals.every(isWithinReach)
    )
      return undefined;

    const added: [Literal, Proposal][] = [];
    for (const literal of literals) {
      const own = writtenKeys(literal.properties);
      const claimed = this.#claimOn(literal);
      if (claimed) {
        const wanted = own.filter(({ name }) => keys.some((key) => key.name === name));
        if (wanted.every(({ name }) => checksForAll(name, claimed, value.shapes))) continue;
        return undefined;
      }
      const fitting = shapes.filter(({ type }) => own.every(({ name }) => declares(type, name)));
      const update = {
        literal,
        keys: own,
        merge: value.merge,
        isPart: true,
        shapes: () => fitting,
      };
      const proposal = inPlace(
        guardUpdate(update, this.#scope, new GeneralNames(this.#scope, literal)),
      );
      if (proposal.candidates.length === 0) return undefined;
      added.push([literal, proposal]);
    }
    for (const [literal, proposal] of added) this.claim(literal, shapes, proposal);
    return literals;
  }

  claim(literal: Literal, shapes: readonly Shape[], proposal: Proposal): void {
    this.#claims.set(literal, shapes);
    this.proposals.push(proposal);
  }

  /** `checked-spread` and `object-assign` guard some literals too. */
  #claimOn(literal: Literal): readonly Shape[] | undefined {
    const update = this.#claims.has(literal)
      ? undefined
      : this.#sites.all("update").find((each) => each.literal === literal);
    if (update && guardUpdate(update, this.#scope).candidates.length > 0)
      this.#claims.set(literal, update.shapes());
    return this.#claims.get(literal);
  }
}

/** Whichever of `claimed` a guard names, does it check the key for one of `shapes`? */
function checksForAll(key: string, claimed: readonly Shape[], shapes: readonly Shape[]): boolean {
  const declaring = claimed.filter(({ type }) => declares(type, key));
  return declaring.length > 0 && declaring.every(({ type }) => agreesOn(key, type, shapes));
}

/** The guard at the spread is a better second choice than regrouped keys, or a copy of a type. */
function inPlace({ node, candidates }: Proposal): Proposal {
  return {
    node,
    candidates: candidates.filter(
      ({ guard }) => guard && guard.form !== "regrouped" && followsChanges({ text: guard.type }),
    ),
  };
}

/** Of several literals that a function returns or a condition chooses from, the type keeps only one. */
function withAlternatives(literal: Literal): Literal[] {
  const value = withBranching(literal);
  const owner =
    value.parent?.kind === "ReturnStatement" ? value.ancestor(...FUNCTION_KINDS) : undefined;
  const results = owner
    ?.descendants("ReturnStatement")
    .filter((each) => each.ancestor(...FUNCTION_KINDS) === owner)
    .flatMap(({ expression }) => expression ?? []);
  return (results ?? [value])
    .flatMap(branchesOf)
    .filter((each) => each.kind === "ObjectLiteralExpression")
    .filter(({ properties }) => writtenKeys(properties).length > 0);
}

/** An element of an array stands for all the others. */
function isListed(node: Node): boolean {
  const { parent } = withBranching(node);
  if (isKind(parent, "PropertyAssignment", "SpreadAssignment") && parent.parent)
    return isListed(parent.parent);
  return parent?.kind === "ArrayLiteralExpression";
}
