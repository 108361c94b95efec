import { counted, spans } from "../../format.js";
import { SignInToWrite } from "../../shell/sign-in.js";
import { type Store, useStore } from "../../state/store.js";
import { Heading } from "../../ui/card.js";
import { Warnings } from "../../ui/notices.js";
import { Guide } from "./guide.js";
import { History } from "./history.js";
import { Remove } from "./remove.js";
import { UnreadTexts } from "./unread.js";
import { Upload } from "./upload.js";

function describeContents({ insurerCount, filingCount, years, yieldCurves }: Store): string {
  const curves = yieldCurves.map(({ name }) => name).join(", ");
  const filed = `${counted(insurerCount, "insurer")} and ${counted(filingCount, "filing")}`;
  return `The store holds ${filed}${years.length > 0 ? `, for ${spans(years)}` : ""}. ${curves ? `Curves: ${curves}.` : "It has no yield curve."}`;
}

const EMPTY = "Nothing is loaded yet. One annual statement and one yield curve are enough for a first duration.";
const NO_CURVE =
  "Filings are stored, but no yield curve, so nothing can be valued yet. Load one, or assume a flat rate.";

export function LoadPage() {
  const store = useStore();
  const { canWrite } = store.viewer;
  return (
    <>
      <Heading title="Load data" lead={store.revision === 0 ? EMPTY : describeContents(store)} />
      {store.filingCount > 0 && store.yieldCurves.length === 0 && <Warnings warnings={[NO_CURVE]} />}
      <div class="columns lopsided">
        <div class="stack">
          {canWrite ? <Upload /> : <SignInToWrite />}
          {store.filingCount > 0 && <UnreadTexts />}
          {store.revisions.length > 0 && <History key={store.revisions.length} />}
          {canWrite && store.insurerCount > 0 && <Remove />}
        </div>
        <Guide />
      </div>
    </>
  );
}
