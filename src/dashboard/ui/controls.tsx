import { useEffect, useId, useState } from "preact/hooks";
import { update, useAddress } from "../state/address.js";

export type Option = readonly [value: string, label: string];

export const plain = (values: readonly (string | number)[]) => values.map((value): Option => [`${value}`, `${value}`]);

interface SelectProps {
  readonly label: string;
  readonly value: string;
  readonly options: readonly Option[];
  readonly wide?: boolean;
  /** Further options, under headings. */
  readonly groups?: readonly (readonly [heading: string, options: readonly Option[]])[];
  readonly onChange: (value: string) => void;
}

export function Select({ label, value, options, groups = [], wide, onChange }: SelectProps) {
  const id = useId();
  const list = (some: readonly Option[]) =>
    some.map(([each, text]) => (
      <option key={each} value={each}>
        {text}
      </option>
    ));
  // A link may name what this store lacks, and the control must still show what is in force.
  const known = [...options, ...groups.flatMap(([, some]) => some)].some(([each]) => each === value);
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {list(known ? options : [...plain([value]), ...options])}
        {groups.map(([heading, some]) => some.length > 0 && <optgroup label={heading}>{list(some)}</optgroup>)}
      </select>
    </div>
  );
}

interface InputProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly wide?: boolean;
  /** Reports every keystroke, not just the finished text. */
  readonly live?: boolean;
  readonly onChange: (value: string) => void;
}

export function Input({ label, value, placeholder, wide, live, onChange }: InputProps) {
  const id = useId();
  const [draft, setDraft] = useState(value);
  useEffect(() => setDraft(value), [value]);
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      <input
        id={id}
        value={live ? value : draft}
        placeholder={placeholder}
        size={Math.max(8, placeholder?.length ?? 0)}
        spellcheck={false}
        autocomplete="off"
        onInput={(event) => (live ? onChange : setDraft)(event.currentTarget.value)}
        onChange={(event) => live || onChange(event.currentTarget.value.trim())}
      />
    </div>
  );
}

/** A choice kept in the address under `name`. `value` is what holds while the address has none. */
export function AddressSelect({
  name,
  value = "",
  ...props
}: { name: string; value?: string | number } & Omit<SelectProps, "value" | "onChange">) {
  return (
    <Select {...props} value={useAddress().get(name) ?? String(value)} onChange={(next) => update({ [name]: next })} />
  );
}

export function AddressInput({ name, ...props }: { name: string } & Omit<InputProps, "value" | "onChange">) {
  return <Input {...props} value={useAddress().get(name) ?? ""} onChange={(next) => update({ [name]: next })} />;
}

export function YearSelect({ years, year }: { years: readonly number[]; year: number }) {
  // A line's number means another position in another year.
  const choose = (next: string) => update({ year: next, line: null });
  return <Select label="Year" value={`${year}`} options={plain(years.toReversed())} onChange={choose} />;
}
