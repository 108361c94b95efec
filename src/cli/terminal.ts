/** Users' text stays text: a control character in it could move the cursor, retitle the window or reorder a line. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Results go to stdout. */
export function print(text = ""): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Warnings and advice go to stderr. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** An error that is ours and not the user's. */
export function noteFailure(error: unknown): void {
  const { message, stack = message } = error instanceof Error ? error : new Error(String(error));
  note(process.argv.includes("--debug") ? stack : `lifepanel failed: ${message} (--debug shows where)`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}
