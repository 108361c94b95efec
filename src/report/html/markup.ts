/** HTML that is safe to send. Only `markup` makes it, so any other text is escaped on its way in. */
class Markup {
  constructor(readonly text: string) {}
}

export type { Markup };

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function written(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(written).join("");
  // A character that turns the text's direction could make the figures after it read backwards.
  return String(content)
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + written(contents[i])).join(""));
}

export const section = (title: string, ...body: Content[]) => markup`<section><h2>${title}</h2>${body}</section>\n`;

export const paragraph = (...sentences: (string | false | null | undefined)[]) =>
  markup`<p>${sentences.filter(Boolean).join(" ")}</p>`;

export const small = (text: Content) => markup`<p class="small">${text}</p>`;

/** Stands in for what cannot be shown, and says what to load. */
export const missing = (text: string) => markup`<p class="missing">${text}</p>`;

export const sideBySide = (left: Content, right: Content) => markup`<div class="pair">${left}${right}</div>\n`;

export interface Row {
  readonly cells: readonly Content[];
  readonly total?: boolean;
}

/** The first cell of a row names it. */
export function table(headings: readonly Content[], rows: readonly Row[]): Markup {
  const head = headings.map(
    (heading, i) => markup`<th scope="col"${i === 0 && markup` class="words"`}>${heading}</th>`,
  );
  const body = rows.map(({ cells: [name, ...cells], total }) => {
    const rest = cells.map((cell) => markup`<td>${cell}</td>`);
    return markup`<tr${total && markup` class="total"`}><th scope="row" class="words">${name}</th>${rest}</tr>\n`;
  });
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

/** So that a long name cannot push the note past its two pages. */
export function clipped(text: string, length: number): string {
  const characters = [...text];
  return characters.length <= length ? text : `${characters.slice(0, length - 1).join("")}…`;
}
