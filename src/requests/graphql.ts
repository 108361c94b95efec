// Requests typed from schema.graphql. Only gql.tada's types are used, so sending a request loads no GraphQL library.
import type { initGraphQLTada, TadaDocumentNode } from "gql.tada";
import type { Introspection } from "./introspection.js";

export type { ResultOf, VariablesOf } from "gql.tada";

interface Setup {
  introspection: Introspection;
  scalars: { ID: string; Date: string; DateTimeISO: string };
  disableMasking: true;
}

/** A request or a fragment, with the fragments that it spreads. At run time it is just the list of their texts. */
export const graphql = ((text: string, fragments: string[][] = []) => [
  ...new Set([text, ...fragments.flat()]),
]) as unknown as ReturnType<typeof initGraphQLTada<Setup>>;

export const requestText = (document: object) => [document].flat().join("\n");

type Item<Field> = Field extends readonly (infer Each)[] ? Each : NonNullable<Field>;

/** A part of a result by its path, through lists and nulls: `Part<Data, "portfolio.members">` is one member. */
export type Part<Data, Path extends string> = Path extends `${infer First}.${infer Rest}`
  ? Part<Part<Data, First>, Rest>
  : Path extends keyof Data
    ? Item<Data[Path]>
    : { notSelected: Path };

/** An enum or an input of the schema, by its name. */
export type SchemaType<Name extends Parameters<typeof graphql.scalar>[0]> = ReturnType<typeof graphql.scalar<Name>>;

/** gql.tada types a field that the schema lacks as `unknown`. These are the names of such fields, at any depth. */
type WrongFields<Data> = Data extends readonly (infer Item)[]
  ? WrongFields<Item>
  : Data extends object
    ? { [Field in keyof Data]-?: unknown extends Data[Field] ? Field : WrongFields<Data[Field]> }[keyof Data]
    : never;

/** What can be sent: a request that selects only fields of the schema. */
export type TypedRequest<Data, Variables> = TadaDocumentNode<Data, Variables> &
  ([WrongFields<Data>] extends [never] ? unknown : { notInSchema: WrongFields<Data> });
