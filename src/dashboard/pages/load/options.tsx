import { Input, type Option, plain, Select } from "../../ui/controls.js";

/** What was typed, by the option's name. */
export type Typed = ReadonlyMap<string, string>;

interface ImportOption {
  readonly name: string;
  readonly label: string;
  readonly choices?: readonly Option[];
  readonly example?: string;
  readonly read?: (text: string) => unknown;
}

const number = (text: string) => (Number.isFinite(Number(text)) ? Number(text) : text);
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
const KINDS = [
  "reserves",
  "curves",
  "figures",
  "series",
  "quotes",
  "mortality",
  "holdings",
  "corrections",
  "groups",
  "product-lines",
];

/** Each label names the command's flag, since that is what a refusal asks for. */
const OPTIONS: readonly ImportOption[] = [
  { name: "kind", label: "Kind of file (--kind)", choices: detected(plain(KINDS)) },
  {
    name: "mode",
    label: "Stored filings (--mode)",
    choices: detected([
      ["REPLACE", "Replace whole"],
      ["PATCH", "Patch these lines"],
    ]),
  },
  { name: "insurer", label: "Company code (--insurer)" },
  { name: "year", label: "Year (--year)", read: number },
  { name: "date", label: "Date (--date)", example: "YYYY-MM-DD" },
  { name: "name", label: "Curve or figure (--name)" },
  { name: "currency", label: "Currency (--currency)", example: "USD" },
  { name: "scale", label: "Multiply money by (--scale)", example: "1", read: number },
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
  { name: "premium", label: "Quoted premium (--premium)", read: number },
  { name: "sheets", label: "Sheets to read (--sheet)", example: "One; Two", read: list },
  { name: "map", label: "Header=column (--map)", example: "Co No=insurer_id; …", read: pairs },
  { name: "match", label: "Insurer’s name=code (--match)", example: "Name=12345; …", read: pairs },
  { name: "sum", label: "Figures that add up (--sum)", example: "One; Two", read: list },
  { name: "weight", label: "Figure=its weight (--weight)", example: "D_L=Value_L; …", read: pairs },
  { name: "force", label: "Accept wrong totals (--force)", ...flag },
  { name: "skipBad", label: "Skip bad files (--skip-bad)", ...flag },
  { name: "simulated", label: "Simulated data (--simulated)", ...flag },
];

export function importOptions(typed: Typed): object {
  const given = OPTIONS.flatMap(({ name, read = String }) => {
    const text = typed.get(name)?.trim();
    return text ? [[name, read(text)]] : [];
  });
  return Object.fromEntries(given) as object;
}

export function OptionFields({ typed, onChange }: { typed: Typed; onChange: (typed: Typed) => void }) {
  return (
    <div class="controls options">
      {OPTIONS.map(({ name, label, choices, example }) => {
        const field = {
          label,
          value: typed.get(name) ?? "",
          onChange: (text: string) => onChange(new Map(typed).set(name, text)),
        };
        return choices ? <Select {...field} options={choices} /> : <Input {...field} placeholder={example} live />;
      })}
    </div>
  );
}
