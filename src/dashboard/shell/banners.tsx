import { basisPoints } from "../../requests/exposure-words.js";
import { addressWith, useAddress } from "../state/address.js";
import { assumptionsIn } from "../state/assumptions.js";
import { useStore } from "../state/store.js";
import { Link } from "../ui/link.js";

const WITHOUT_SHIFT = { shiftBp: null, rateSensitivity: null };

function ShiftBanner() {
  const address = useAddress();
  const { shift } = assumptionsIn(address);
  if (typeof shift !== "number" || shift === 0) return null;
  const hasAnswer = address.get("page") === "insurer" && (address.has("insurer") || address.has("group"));
  return (
    <p class="banner">
      <b>This is not a rate shock.</b> Liabilities alone are discounted {basisPoints(shift)}{" "}
      {shift > 0 ? "higher" : "lower"}. Assets keep their value, so no gain or loss can be read from the difference.{" "}
      <Link stay to={addressWith(WITHOUT_SHIFT)}>
        Remove the add-on
      </Link>
      {hasAnswer && (
        <>
          {" or "}
          <Link to={addressWith({ ...WITHOUT_SHIFT, shockBp: address.get("shiftBp") })}>move all rates instead</Link>
        </>
      )}
    </p>
  );
}

/** What a reader must know on every page. */
export function Banners() {
  const { simulated, revision, revisions } = useStore();
  const latest = revisions.at(-1)?.number ?? 0;
  return (
    <>
      {simulated && (
        <p class="banner">
          <b>Simulated data.</b> This store holds simulated figures, which describe no real insurer.
        </p>
      )}
      {revision < latest && (
        <p class="banner">
          <b>An earlier revision.</b> This is revision {revision} of {latest}.{" "}
          <Link stay to={addressWith({ revision: null })}>
            Show the latest
          </Link>
        </p>
      )}
      <ShiftBanner />
    </>
  );
}
