/** `MET` for `MET.csv`. */
export const withoutExtension = (fileName: string) => fileName.replace(/(?<=.)(?:\.[a-z]\w{1,4})+$/i, "");

/** What an operating system, an editor or a publisher puts beside the data. */
export function isClutter(path: string): boolean {
  const system = /(?:^|\/)(?:__MACOSX\/|\.(?!\.?\/)|~\$)|(?:^|\/)(?:thumbs\.db|desktop\.ini)$/i;
  const papers =
    /(?:^|\/)(?:read_?me|licen[cs]e|changelog)(?:\.(?:txt|pdf|html?))?$|\.(?:md|docx?|pptx?|png|jpe?g|gif)$/i;
  return system.test(path) || papers.test(path);
}
