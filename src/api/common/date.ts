import { GraphQLError, GraphQLScalarType, Kind } from "graphql";
import { type IsoDate, isIsoDate } from "../../math/dates.js";

function parseDate(value: unknown): IsoDate {
  if (typeof value === "string" && isIsoDate(value)) return value;
  throw new GraphQLError("A date is a day of the calendar, written as YYYY-MM-DD.");
}

export const DateScalar = new GraphQLScalarType<IsoDate, string>({
  name: "Date",
  description: "A calendar date as YYYY-MM-DD, with no time zone.",
  serialize: String,
  parseValue: parseDate,
  parseLiteral: (node) => parseDate(node.kind === Kind.STRING ? node.value : null),
});
