import { type DocumentNode, execute, type ExecutionResult, visit } from "graphql";
import { type CompiledQuery, compileQuery, isCompiledQuery } from "graphql-jit";
import type { Context } from "../../api/context.js";
import { schema } from "../../api/schema.js";

/** For a smaller response, compiling would not pay. */
const LARGE_RESPONSE = 200_000;
const LONGEST_COMPILED = 1_000;

/** Fragments and directives are where a compiler's work can blow up, and its answers differ from graphql-js's. */
function isSimple(document: DocumentNode): boolean {
  let simple = (document.loc?.end ?? Infinity) <= LONGEST_COMPILED;
  const complicated = () => void (simple = false);
  if (simple) visit(document, { FragmentSpread: complicated, InlineFragment: complicated, Directive: complicated });
  return simple;
}

/** A query that has been validated. One that gives a large response is compiled, and then runs three times as fast. */
export class KnownQuery {
  /** Null once it is known that the query is not to be compiled. */
  private compiled?: CompiledQuery | null;

  constructor(
    readonly document: DocumentNode,
    private readonly operationName?: string,
  ) {}

  /** The response as JSON, or undefined if it has any error. */
  async run(contextValue: Context, variableValues: Record<string, unknown> = {}): Promise<string | undefined> {
    const { document, operationName } = this;
    const result: ExecutionResult = await (this.compiled
      ? this.compiled.query(undefined, contextValue, variableValues)
      : execute({ schema, document, operationName, variableValues, contextValue }));
    if (result.errors) return undefined;
    const text = JSON.stringify(result);
    if (this.compiled === undefined && text.length >= LARGE_RESPONSE) {
      const compiled = isSimple(document) && compileQuery(schema, document, operationName);
      this.compiled = compiled && isCompiledQuery(compiled) ? compiled : null;
    }
    return text;
  }
}
