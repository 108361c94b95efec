// A spreadsheet saves its errors as text, in the language of whoever saved it.

/** `#N/A` and its translations, and the forms in which data vendors' add-ins extend it. */
const NOT_AVAILABLE =
  /^#(?:n\/a(?: .*)?|na|nv|n\/[bd]|i\/t|saknas|puuttuu|yok|brak|hiányzik|není_k_dispozici|nedostupný|н\/д|δ\/υ)!?$/iu;

/** `#REF!`, `#¿NOMBRE?`, LibreOffice's `Err:502`, and the hashes of a column that is too narrow. */
const FAILED = /^(?:#[¡¿]?\p{L}[\p{L}\d/_ .]*[!?]|#getting_data|#error|#{3,}|(?:err|fehler) ?: ?\d{3})$/iu;

/** Whether a cell is the error that a look-up gives when it finds nothing. */
export function isNotAvailable(cell: string | number): boolean {
  return typeof cell === "string" && cell.startsWith("#") && NOT_AVAILABLE.test(cell);
}

export function isSpreadsheetError(cell: string | number): boolean {
  return typeof cell === "string" && (FAILED.test(cell) || isNotAvailable(cell));
}
