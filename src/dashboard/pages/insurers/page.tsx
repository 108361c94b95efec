import type { ComponentChildren } from "preact";
import { graphql, type Part, type ResultOf } from "../../../requests/graphql.js";
import { useQuery } from "../../client/use-query.js";
import { counted, spans } from "../../format.js";
import { pageAddress, update, useAddress } from "../../state/address.js";
import { useStore } from "../../state/store.js";
import { Heading } from "../../ui/card.js";
import { Subject } from "../../ui/download-context.js";
import { YearSelect } from "../../ui/controls.js";
import { Link } from "../../ui/link.js";
import { chartable, metricNamed, MetricSelect } from "../../ui/metrics.js";
import { Loaded, Problem } from "../../ui/notices.js";
import { usualYear } from "../../usual-year.js";
import { Ranking } from "../industry/ranking.js";
import type { Company } from "./company.js";
import { Changes } from "./changes.js";
import { Directory } from "./directory.js";
import { ExposureSection } from "./exposure/section.js";
import { CashFlows, Headline, KeyRates, ReserveTypes } from "./liabilities.js";
import { Position } from "./position.js";
import { Positions, ReservesByRate } from "./positions.js";
import { ReportedFigures } from "./reported.js";
import { AgainstPeers, Coverage } from "./trends.js";

const INSURER = graphql(`query Insurer($id: ID!, $asOf: Int) {
  insurer(id: $id, asOf: $asOf) { name currency groups names { name } filings { year } observations(metrics: ["reserve"]) { year } }
}`);

const GROUP = graphql(`query Group($name: String!, $asOf: Int) {
  portfolio(group: $name, asOf: $asOf) { members { currency } filings: liabilities { year insurerCount excluded { insurerId } } observations(metrics: ["reserve"]) { year } }
}`);

type Insurer = Part<ResultOf<typeof INSURER>, "insurer">;

interface Years extends Pick<Insurer, "observations"> {
  /** With how many of the members filed. */
  readonly filings: readonly { year: number; count: number }[];
}

function Profile({ company, lead, filings, observations }: { company: Company; lead: ComponentChildren } & Years) {
  const store = useStore();
  const address = useAddress();
  const years = observations.map((row) => row.year);
  const year = Number(address.get("year")) || (usualYear(filings) ?? years.at(-1));
  if (year === undefined)
    return <Heading title={company.name} lead="No filing or figure is stored for this insurer." />;
  const files = filings.length > 0;
  const usual = files ? "liabilityDuration" : chartable(store).find(({ stored }) => stored)?.name;
  const metric = metricNamed(store, address.get("metric") ?? usual ?? "liabilityDuration");
  const view = { company, year };
  const line = address.get("line");
  return (
    <Subject.Provider value={company.kind === "insurer" ? `${company.name} (${company.id})` : company.name}>
      <Heading
        title={company.name}
        lead={
          <>
            {lead} · {spans(years)} · amounts in {company.currency}
          </>
        }
      >
        <YearSelect years={years} year={year} />
      </Heading>
      <ExposureSection {...view} earlier={filings.findLast((filed) => filed.year < year)?.year} />
      <div class="heading part">
        <h2>{files ? "Liabilities, line by line" : "Figures through time"}</h2>
        <MetricSelect metric={metric} onChange={(name) => update({ metric: name })} />
      </div>
      {files && <Headline {...view} />}
      <div class={files ? "columns lopsided" : "columns"}>
        <AgainstPeers {...view} metric={metric} />
        {files && <Coverage {...view} />}
      </div>
      {company.kind === "group" && (
        <Ranking metric={metric} currency={company.currency} year={year} group={company.id} />
      )}
      {files && (
        <>
          <div class="columns">
            <CashFlows {...view} />
            <KeyRates {...view} />
            <ReserveTypes {...view} />
            <ReservesByRate {...view} />
          </div>
          <Changes {...view} />
          <Positions {...view} />
          {line && company.kind === "insurer" && <Position {...view} line={line} />}
        </>
      )}
      {company.kind === "insurer" && <ReportedFigures {...view} />}
    </Subject.Provider>
  );
}

function InsurerProfile({ id }: { id: string }) {
  const answer = useQuery(INSURER, { id });
  function profile({ name, currency, names, groups, filings, observations }: Insurer) {
    const former = names.map((each) => each.name).filter((each) => each !== name);
    const lead = (
      <>
        Company code {id}
        {former.length > 0 && ` · formerly ${former.join(", ")}`}
        {groups.map((group) => (
          <>
            {" "}
            · <Link to={pageAddress("insurer", { group })}>{group}</Link>
          </>
        ))}
      </>
    );
    const years = { observations, filings: filings.map(({ year }) => ({ year, count: 1 })) };
    return <Profile company={{ kind: "insurer", id, name, currency }} lead={lead} {...years} />;
  }
  const unknown = (
    <>
      <Problem message={`This revision has no insurer with the code ${id}.`} />
      <Directory />
    </>
  );
  return (
    <Loaded answer={answer} height={600}>
      {({ insurer }) => (insurer ? profile(insurer) : unknown)}
    </Loaded>
  );
}

function GroupProfile({ name }: { name: string }) {
  const answer = useQuery(GROUP, { name });
  return (
    <Loaded answer={answer} height={600}>
      {({ portfolio: { members, filings, observations } }) => {
        const filed = filings.map(({ year, insurerCount, excluded }) => ({
          year,
          count: Math.max(1, insurerCount + excluded.length),
        }));
        const years = { observations, filings: filed };
        const currencies = [...new Set(members.map(({ currency }) => currency))];
        const company = { kind: "group", id: name, name, currency: currencies.at(0) ?? "USD" } as const;
        const mixed = `Its members report in ${currencies.join(" and ")}, which cannot be added up. Open each member separately.`;
        if (currencies.length > 1)
          return (
            <>
              <Problem message={`${name}: ${mixed}`} />
              <Directory />
            </>
          );
        return <Profile company={company} lead={`A group of ${counted(members.length, "insurer")}`} {...years} />;
      }}
    </Loaded>
  );
}

export function InsurersPage() {
  const address = useAddress();
  const [id, group] = [address.get("insurer"), address.get("group")];
  return id ? <InsurerProfile id={id} /> : group ? <GroupProfile name={group} /> : <Directory />;
}
