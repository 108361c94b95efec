import { AddressSelect, type Option } from "../../ui/controls.js";
import { useInsurers } from "../insurers/directory.js";

/** `none` says what holds while no insurer is chosen. */
export function InsurerSelect({ label, none }: { label: string; none: string }) {
  const insurers = useInsurers().data?.insurers.nodes ?? [];
  const options = insurers.map(({ id, name }): Option => [id, name]);
  return <AddressSelect label={label} name="insurer" options={[["", none], ...options]} />;
}
