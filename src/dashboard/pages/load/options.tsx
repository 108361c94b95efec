import { YEAR_FORMAT } from "../../state/assumptions.js";
import { readDate } from "../../state/typed-date.js";
import { readNumber, readOrThrow, type Unreadable } from "../../state/typed-number.js";
import { Input, type Option, plain, Select } from "../../ui/controls.js";

/** What was typed, by the option's name. */
export type Typed = ReadonlyMap<string, string>;

interface ImportOption {
  readonly name: string;
  readonly label: string;
  readonly choices?: readonly Option[];
  readonly example?: string;
  readonly read?: (text: string) => unknown;
  /** In place of `read`, for a number or a date: what it cannot read marks the field. */
  readonly check?: (text: string) => number | string | Unreadable;
}

/** Nobody writes three zeros as decimals, so "1,000" is a count. */
const amount = (text: string) => readNumber(text, { whole: /[.,]000$/.test(text) });
const year = (text: string) => readNumber(text, YEAR_FORMAT);

const list = (text: string) =>
  text
    .split(";")
    .map((item) => item.trim())
    .filter(Boolean);

function pairs(text: string) {
  const entries = list(text).map((pair) => {
    const at = pair.lastIndexOf("=");
    if (at < 0) throw new Error(`“${pair}” needs the form FROM=TO.`);
    return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
  });
  return Object.fromEntries(entries) as object;
}

const detected = (choices: readonly Option[]): Option[] => [["", "Detect"], ...choices];
const flag = {
  choices: [
    ["", "No"],
    ["yes", "Yes"],
  ],
  read: () => true,
} as const;
const KINDS: readonly Option[] = [
  ["reserves", "Statements or Exhibit 5"],
  ["curves", "Yield curves"],
  ["decay-profiles", "Decay profiles"],
  ["figures", "Figures by insurer and year"],
  ["product-lines", "Product lines"],
  ["holdings", "Bond lists"],
  ["series", "Market series"],
  ["quotes", "Annuity quotes"],
  ["mortality", "Mortality tables"],
  ["corrections", "Corrections"],
  ["groups", "Groups of insurers"],
];

/** Each label names the command's flag, since that is what a refusal asks for. */
const OPTIONS: readonly ImportOption[] = [
  { name: "kind", label: "Kind of file (--kind)", choices: detected(KINDS) },
  {
    name: "mode",
    label: "Stored filings (--mode)",
    choices: detected([
      ["REPLACE", "Replace whole"],
      ["PATCH", "Patch these lines"],
    ]),
  },
  { name: "insurer", label: "Company code (--insurer)" },
  { name: "year", label: "Year (--year)", check: year },
  { name: "date", label: "Date (--date)", example: "2024-12-31", check: readDate },
  { name: "name", label: "Curve or figure (--name)" },
  { name: "currency", label: "Currency (--currency)", example: "EUR" },
  { name: "scale", label: "Multiply money by (--scale)", example: "1000", check: amount },
  { name: "decimal", label: "Decimal mark (--decimal)", choices: detected(plain(["point", "comma"])) },
  {
    name: "dateOrder",
    label: "Dates (--date-order)",
    choices: detected([
      ["mdy", "Month first"],
      ["dmy", "Day first"],
    ]),
  },
  { name: "rateUnit", label: "Rates (--rate-unit)", choices: detected(plain(["percent", "fraction"])) },
  { name: "premium", label: "Quoted premium (--premium)", check: amount },
  { name: "sheets", label: "Sheets to read (--sheet)", example: "One; Two", read: list },
  { name: "map", label: "Header=column (--map)", example: "Co No=insurer_id; …", read: pairs },
  { name: "match", label: "Insurer’s name=code (--match)", example: "Name=12345; …", read: pairs },
  { name: "sum", label: "Figures that add up (--sum)", example: "One; Two", read: list },
  { name: "weight", label: "Figure=its weight (--weight)", example: "Duration=Value; …", read: pairs },
  { name: "force", label: "Accept wrong totals (--force)", ...flag },
  { name: "skipBad", label: "Skip bad files (--skip-bad)", ...flag },
  { name: "simulated", label: "Simulated data (--simulated)", ...flag },
];

export function importOptions(typed: Typed): object {
  const given = OPTIONS.flatMap(({ name, check, read = String }) => {
    const text = typed.get(name)?.trim();
    return text ? [[name, check ? readOrThrow(check(text)) : read(text)]] : [];
  });
  return { ...Object.fromEntries(given), ...(declinesPdf(typed) && { keepPdf: false }) } as object;
}

const declinesPdf = (typed: Typed) => typed.get("keepPdf") === "no";

/** The options in force, each as "Currency: EUR". */
export function describeOptions(typed: Typed): string[] {
  const given = OPTIONS.flatMap(({ name, label, choices }) => {
    const text = typed.get(name)?.trim();
    const shown = choices?.find(([value]) => value === text)?.[1] ?? text;
    return text ? `${label.replace(/ \(--.*/, "")}: ${shown}` : [];
  });
  return declinesPdf(typed) ? [...given, "Keep statement PDFs: No"] : given;
}

interface OptionProps {
  readonly typed: Typed;
  readonly onChange: (typed: Typed) => void;
}

export function KeepPdf({ typed, onChange }: OptionProps) {
  const set = (keep: boolean) => onChange(new Map(typed).set("keepPdf", keep ? "" : "no"));
  return (
    <label class="keep-pdf">
      <input type="checkbox" checked={!declinesPdf(typed)} onChange={(event) => set(event.currentTarget.checked)} />
      Keep statement PDFs, so that anyone who can read the figures can open their pages
    </label>
  );
}

export function OptionFields({ typed, onChange }: OptionProps) {
  return (
    <div class="controls options">
      {OPTIONS.map(({ name, label, choices, example, check }) => {
        const field = {
          label,
          value: typed.get(name) ?? "",
          onChange: (text: string) => onChange(new Map(typed).set(name, text)),
        };
        return choices ? (
          <Select {...field} options={choices} />
        ) : (
          <Input {...field} example={example} read={check} live />
        );
      })}
    </div>
  );
}
