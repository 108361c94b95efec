import { registerEnumType } from "type-graphql";

/** A GraphQL enum whose values are their own names, from each value's description. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  values: Record<Value, string>,
): Record<Value, Value> {
  const entries = Object.entries<string>(values);
  const type = Object.fromEntries(entries.map(([value]) => [value, value])) as Record<Value, Value>;
  const valuesConfig = Object.fromEntries(entries.map(([value, meaning]) => [value, { description: meaning }]));
  registerEnumType<Record<string, string>>(type, { name, description, valuesConfig });
  return type;
}
