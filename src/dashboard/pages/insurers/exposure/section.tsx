import { answerSentence, moneyInWords, rangeSentence } from "../../../../requests/exposure-words.js";
import { counted } from "../../../format.js";
import { addressWith, pageAddress, useAddress } from "../../../state/address.js";
import { assumptionsIn } from "../../../state/assumptions.js";
import { useStore } from "../../../state/store.js";
import { DownloadLinks } from "../../../ui/download-link.js";
import { Link } from "../../../ui/link.js";
import { Loaded, Warnings } from "../../../ui/notices.js";
import { type CompanyYear, useMemberIds } from "../company.js";
import { BalanceSheet } from "./balance-sheet.js";
import { FromLastYear, SinceYearEnd } from "./changes.js";
import { Drivers } from "./drivers.js";
import { Members } from "./members.js";
import { NetAssets } from "./net-assets.js";
import { type ExposureView, useExposure } from "./request.js";
import { ModelControls, ShockControls, useExposureSettings } from "./settings.js";
import { Withdrawals } from "./withdrawals.js";

const NOTE_FORMATS = [
  ["html", "Page to print"],
  ["xlsx", "Workbook"],
] as const;

function NoteLinks({ company, year }: CompanyYear) {
  const assumptions = { ...assumptionsIn(useAddress()), ...useExposureSettings().model };
  const parameters = { [company.kind]: company.id, year, asOf: useStore().revision, ...assumptions };
  return (
    <DownloadLinks label="Rate note at ±100 bp" path="report/note" formats={NOTE_FORMATS} parameters={parameters} />
  );
}

function describeBasis({ company, year, exposure }: ExposureView): string {
  const { curve, curveDate } = exposure.provenance;
  const dated = curveDate ? `the ${curve} curve of ${curveDate}` : `the year’s average ${curve} curve`;
  const amount = (value: number | null) => moneyInWords(value ?? 0, company.currency);
  return [
    `The balance sheet at the end of ${year}, on ${curve === null ? "a flat rate" : dated}, before tax.`,
    `Surplus is ${amount(exposure.surplus)}, and net assets at market rates are ${amount(exposure.netAssets)}.`,
    exposure.subsidiaries && `Both leave out ${amount(exposure.subsidiaries)} that members hold in each other.`,
    !exposure.dynamicSurrenders && "Surrenders are assumed not to respond.",
  ]
    .filter(Boolean)
    .join(" ");
}

function Verdict(view: ExposureView) {
  const { company, exposure, scenario } = view;
  const members = useMemberIds(view).length;
  const caveats = [
    ...(exposure.insurerCount < members
      ? [`This covers ${exposure.insurerCount} of the group’s ${counted(members, "member")}.`]
      : []),
    ...exposure.caveats.map(({ message }) => message),
  ];
  return (
    <div class="verdict">
      <div class="stack">
        <p class="sentence">{answerSentence(scenario, company.currency, `the ${company.kind}`)}</p>
        <p>{rangeSentence(scenario, company.currency)}</p>
        {exposure.opposite && scenario.shift !== 0 && (
          <p>
            {answerSentence(exposure.opposite, company.currency)} {rangeSentence(exposure.opposite, company.currency)}
          </p>
        )}
        <p class="about">{describeBasis(view)}</p>
      </div>
      {caveats.length > 0 && (
        <div class="notice warning caveats">
          <b>What may change the answer</b>
          <ul>
            {caveats.map((caveat) => (
              <li>{caveat}</li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}

function NoExposure({ year, earlier, why }: { year: number; earlier?: number; why?: string }) {
  return (
    <p class="notice warning">
      <b>The gain or loss cannot be worked out for {year}.</b>{" "}
      {why ?? "It needs that year’s US annual statement, as a PDF, and a yield curve."}{" "}
      <Link to={pageAddress("load")}>Load data</Link>
      {earlier && (
        <>
          {" or "}
          <Link to={addressWith({ year: earlier, line: null })}>look at {earlier}</Link>
        </>
      )}
    </p>
  );
}

function Working(view: ExposureView) {
  return (
    <>
      <div class="columns">
        <NetAssets {...view} />
        <Drivers {...view} />
      </div>
      <BalanceSheet {...view} />
      <Warnings warnings={view.exposure.warnings} />
      <div class="columns">
        <Withdrawals {...view} />
        <SinceYearEnd {...view} />
      </div>
      <FromLastYear {...view} />
    </>
  );
}

/** What an insurer or a group gains or loses when rates move, and why. `earlier` is the year filed before this one. */
export function ExposureSection({ earlier, ...view }: CompanyYear & { earlier?: number }) {
  const answer = useExposure(view);
  const exposure = answer.data?.company.exposures.at(0);
  const valued = exposure?.scenario && { ...view, answer, exposure, scenario: exposure.scenario };
  const absent = answer.data !== undefined && !valued;
  return (
    <>
      <section class="card answer" aria-label="If rates move">
        <Loaded answer={answer} height={150}>
          {() =>
            valued ? (
              <Verdict {...valued} />
            ) : (
              <NoExposure year={view.year} earlier={earlier} why={exposure?.unavailable?.message} />
            )
          }
        </Loaded>
        {!absent && (
          <div class="stack settings">
            <div class="controls">
              <ShockControls />
              <NoteLinks {...view} />
            </div>
            <ModelControls />
          </div>
        )}
      </section>
      {valued && <Working {...valued} />}
      {valued && view.company.kind === "group" && <Members {...valued} />}
    </>
  );
}
