/** What a number's format says of its meaning. A number is the count of digits that zeros pad it to. */
type NumberStyle = "date" | "percent" | "plain" | number;

/** A format with conditions shows different numbers in different styles. */
export type NumberFormat = (value: number) => NumberStyle;

/** The ranges from 27 up are the East Asian and Thai dates. */
const BUILT_IN_DATES = [
  [14, 17],
  [22, 22],
  [27, 36],
  [50, 58],
  [71, 81],
];
/** The last two are Thai. */
const BUILT_IN_PERCENTAGES = [9, 10, 67, 68];

const LONGEST_CODE = 255;
const LITERALS = /"[^"]*"|[\\_*]./g;
const CONDITION = /\[(<>|[<>]=?|=)\s*([-+.\de]+)\]/i;

/** @param code The format's own text; the built-in ones have only an id. */
export function numberFormat(id: number, code?: string): NumberFormat {
  if (code === undefined) {
    if (BUILT_IN_PERCENTAGES.includes(id)) return () => "percent";
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? () => "date" : () => "plain";
  }
  const bare = code.slice(0, LONGEST_CODE).replace(LITERALS, "");
  if (!CONDITION.test(bare)) {
    const style = styleOf(bare);
    return () => style;
  }
  const sections = bare.split(";").map((section, index, all) => {
    // Of three sections, a second without a condition is for negative numbers.
    const implied = index === 1 && all.length > 2 ? ["", "<", "0"] : [];
    const [, operator, bound] = CONDITION.exec(section) ?? implied;
    return { style: styleOf(section), operator, bound: Number(bound) };
  });
  return (value) =>
    sections.find(({ operator, bound }) => !operator || operator.includes(comparison(value, bound)))?.style ?? "plain";
}

function comparison(value: number, bound: number): string {
  if (value === bound) return "=";
  return value < bound ? "<" : ">";
}

function styleOf(code: string): NumberStyle {
  const symbols = code.replace(/\[[^\]]*\]|general/gi, "");
  if (symbols.includes("%")) return "percent";
  if (/^0{2,20}$/.test(symbols)) return symbols.length;
  return /[dy]|mmm/i.test(symbols) && !/[#0]/.test(symbols.replace(/s\.0+/i, "")) ? "date" : "plain";
}
