/** Messages that differ only in their figures are of one kind. */
export const withoutFigures = (message: string) => message.replace(/-?\d[\d,.]*/g, "");
