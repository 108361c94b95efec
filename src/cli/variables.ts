/** For arguments that each come from a variable of their own name: its declaration, and its use. */
export function variablesFor(types: Readonly<Record<string, string>>) {
  const names = Object.keys(types);
  return {
    declared: names.map((name) => `$${name}: ${types[name]}`).join(", "),
    passed: names.map((name) => `${name}: $${name}`).join(", "),
  };
}
