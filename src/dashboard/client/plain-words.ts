import { words } from "../format.js";

/** GraphQL's own complaint about a variable, which only a link that was edited can bring about. */
export function plainRefusal(message: string): string {
  const [, variable, value, path] =
    /^Variable "\$(\w+)" got invalid value (.*?)(?: at "([^"]+)")?; /s.exec(message) ?? [];
  if (!variable) return message;
  const name = (path ?? variable).replace(/.*\.|\[\d+\]/g, "");
  const setting = name === "asOf" ? "revision" : words(name).toLowerCase();
  return `“${value.replace(/^"|"$/g, "")}” cannot be used as the ${setting}. Choose another.`;
}
