import { GraphQLError, GraphQLScalarType, Kind } from "graphql";
import { GraphQLISODateTime } from "type-graphql";
import { type IsoDate, isIsoDate } from "../../math/dates.js";

const RFC_3339 = "https://www.rfc-editor.org/rfc/rfc3339#section-5.6";

function parseDate(value: unknown): IsoDate {
  if (typeof value === "string" && isIsoDate(value)) return value;
  throw new GraphQLError("A date is a day of the calendar, written as YYYY-MM-DD.");
}

export const DateScalar = new GraphQLScalarType<IsoDate, string>({
  name: "Date",
  description: "A calendar date as YYYY-MM-DD, with no time zone: the `full-date` of RFC 3339.",
  specifiedByURL: RFC_3339,
  serialize: String,
  parseValue: parseDate,
  parseLiteral: (node) => parseDate(node.kind === Kind.STRING ? node.value : null),
});

export const DateTimeScalar = new GraphQLScalarType({ ...GraphQLISODateTime.toConfig(), specifiedByURL: RFC_3339 });
