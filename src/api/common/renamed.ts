import { Field } from "type-graphql";

type FieldType = NonNullable<Parameters<typeof Field>[0]>;

/** The options of a field that another replaces. */
export function replacedBy(name: string) {
  return { deprecationReason: `Use \`${name}\`.` };
}

/** Serves a property as `name`, and under its own name as a deprecated field. */
export function Renamed(
  name: string,
  type: FieldType,
  options: { description: string; nullable?: boolean },
): PropertyDecorator {
  return (prototype, property) => {
    // A simple resolver would look for a property of the new name.
    Field(type, { ...options, name, simple: false })(prototype, property);
    Field(type, { ...options, ...replacedBy(name) })(prototype, property);
  };
}
