import type { DocumentStore } from "@apollo/server";
import { ApolloServerErrorCode } from "@apollo/server/errors";
import {
  type ASTVisitor,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLFormattedError,
  Kind,
  type SelectionSetNode,
  type ValidationContext,
  visit,
} from "graphql";
import { LRUCache } from "lru-cache";
import { formatError, rootCause } from "../../api/errors.js";
import { grouped } from "../../math/format.js";
import { groupBy } from "../../math/group.js";
import { sumBy } from "../../math/sum.js";
import { REQUEST_LIMITS } from "../limits.js";

const COUNTED = {
  operations: "operations",
  aliases: "aliases",
  selections: "fields and fragments, with each fragment written out",
  overlaps: "pairs of repeated fields or fragments",
} as const;

/** Comparing two fields prints their arguments. This many characters take about as long as the rest of it. */
const CHARACTERS_PER_OVERLAP = 16;

const TOO_DEEP = `The query is nested past the depth limit of ${REQUEST_LIMITS.depth} levels.`;

function checkDepth(depth: number): void {
  if (depth > REQUEST_LIMITS.depth) throw new GraphQLError(TOO_DEEP);
}

const argumentLength = (field: FieldNode) => sumBy(field.arguments ?? [], ({ loc }) => (loc ? loc.end - loc.start : 0));

/** Walks a document with its fragments written out, and throws as soon as it passes a limit. */
export class QuerySize {
  private readonly counts = { operations: 0, aliases: 0, selections: 0, overlaps: 0 };
  private readonly fragments: FragmentDefinitionNode[];
  private readonly fragmentsByName: ReadonlyMap<string, FragmentDefinitionNode>;
  private readonly reached = new Set<FragmentDefinitionNode>();

  constructor(private readonly document: DocumentNode) {
    this.fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
    this.fragmentsByName = new Map(this.fragments.map((node) => [node.name.value, node]));
  }

  /** Returns the number of fields and fragments. */
  check(): number {
    this.checkValues();
    for (const node of this.document.definitions) {
      if (node.kind !== Kind.OPERATION_DEFINITION) continue;
      this.count("operations", 1);
      this.walk([node.selectionSet], 1);
    }
    // Validation works through unused fragments too.
    for (const node of this.fragments) if (!this.reached.has(node)) this.walk([node.selectionSet], 1);
    return this.counts.selections;
  }

  /** The fields that these selections put in one object of the response, whatever their conditions. */
  fieldsIn(sets: readonly SelectionSetNode[]): FieldNode[] {
    const fields: FieldNode[] = [];
    let spreads = 0;
    const collect = ({ selections }: SelectionSetNode, within: readonly (FragmentDefinitionNode | undefined)[]) => {
      checkDepth(within.length);
      this.count("selections", selections.length);
      for (const node of selections) {
        if (node.kind === Kind.FIELD) fields.push(node);
        else if (node.kind === Kind.INLINE_FRAGMENT) collect(node.selectionSet, [...within, undefined]);
        else {
          this.count("overlaps", spreads++);
          const fragment = this.fragmentsByName.get(node.name.value);
          // An unknown fragment, or one that holds itself, is left for validation to name.
          if (!fragment || within.includes(fragment)) continue;
          this.reached.add(fragment);
          collect(fragment.selectionSet, [...within, fragment]);
        }
      }
    };
    for (const set of sets) collect(set, []);
    return fields;
  }

  private walk(sets: readonly SelectionSetNode[], depth: number): void {
    checkDepth(depth);
    const fields = this.fieldsIn(sets);
    this.count("aliases", fields.filter(({ alias }) => alias).length);
    for (const same of groupBy(fields, ({ alias, name }) => (alias ?? name).value).values()) {
      const weight = sumBy(same, (field) => 1 + argumentLength(field) / CHARACTERS_PER_OVERLAP);
      this.count("overlaps", ((same.length - 1) * weight) / 2);
      const inner = same.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (inner.length > 0) this.walk(inner, depth + 1);
    }
  }

  private checkValues(): void {
    let depth = 0;
    const nested = { enter: () => checkDepth(++depth), leave: () => void depth-- };
    visit(this.document, { ListValue: nested, ObjectValue: nested, ListType: nested });
  }

  private count(what: keyof typeof COUNTED, more: number): void {
    if ((this.counts[what] += more) <= REQUEST_LIMITS[what]) return;
    throw new GraphQLError(`The query is past the limit of ${grouped(REQUEST_LIMITS[what])} ${COUNTED[what]}.`);
  }
}

/** A validation rule that keeps the others, some of which take quadratic time, from entering an oversized document. */
function sizeRule(context: ValidationContext): ASTVisitor {
  return {
    Document(document) {
      try {
        new QuerySize(document).check();
        return undefined;
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error;
        context.reportError(error);
        // Removing the root ends the walk that all the rules share.
        return null;
      }
    },
  };
}

/** Characters of parsed queries to keep. Apollo's own store cannot see the tokens that a document holds on to. */
const DOCUMENT_CHARACTERS = 500_000;

function documentStore(): DocumentStore {
  const documents = new LRUCache<string, DocumentNode>({
    maxSize: DOCUMENT_CHARACTERS,
    sizeCalculation: ({ loc }) => 100 + (loc?.source.body.length ?? 0),
  });
  return {
    get: (key) => Promise.resolve(documents.get(key)),
    set: (key, document) => Promise.resolve(void documents.set(key, document)),
    delete: (key) => Promise.resolve(documents.delete(key)),
  };
}

function nameParserLimit(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  if (formatted.extensions?.code !== ApolloServerErrorCode.GRAPHQL_PARSE_FAILED) return formatError(formatted, error);
  // The parser recurses, and runs out of stack long after the depth limit.
  if (rootCause(error) instanceof RangeError) return { ...formatted, message: TOO_DEEP };
  if (!formatted.message.endsWith("Parsing aborted.")) return formatted;
  return { ...formatted, message: `The query is past the limit of ${grouped(REQUEST_LIMITS.tokens)} tokens.` };
}

/** The options that hold Apollo to `REQUEST_LIMITS`. */
export const queryLimits = () => ({
  parseOptions: { maxTokens: REQUEST_LIMITS.tokens },
  validationRules: [sizeRule],
  documentStore: documentStore(),
  formatError: nameParserLimit,
});
