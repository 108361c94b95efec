import type { ComponentType } from "preact";
import { methodAddress, useAddress } from "../../state/address.js";
import { Heading } from "../../ui/card.js";
import { Link } from "../../ui/link.js";
import { Annuities } from "./annuities.js";
import { CriticalRates } from "./critical-rates.js";
import { Decay } from "./decay.js";
import { LapseTail } from "./mass-lapse.js";
import { Regression } from "./regressions/regression.js";
import { Simulation } from "./surrender-simulation.js";
import { Studies } from "./regressions/studies.js";

const METHODS: readonly { name: string; tab: string; title: string; lead: string; Method: ComponentType }[] = [
  {
    name: "decay",
    tab: "Decay",
    title: "How reserves run off",
    Method: Decay,
    lead: "If a reserve grows by less than its valuation rate, the insurer has paid out the difference. lifepanel uses that yearly decay, by type and age, to turn a filing into cash flows (Huber 2022).",
  },
  {
    name: "annuities",
    tab: "Annuity curves",
    title: "The rates behind annuity prices",
    Method: Annuities,
    lead: "Annuity quotes reveal the rates at which insurers borrow from new customers, and how far those follow the market (Huber 2022).",
  },
  {
    name: "critical",
    tab: "Critical rates",
    title: "When a run becomes rational",
    Method: CriticalRates,
    lead: "Above the critical rate an insurer’s assets no longer cover its surrender values, so each policyholder gains by leaving first.",
  },
  {
    name: "lapse",
    tab: "Lapse tail",
    title: "How bad a mass lapse can be",
    Method: LapseTail,
    lead: "A generalised Pareto tail, fitted to the highest lapse rates, gives the rate to expect once in 200 years.",
  },
  {
    name: "simulation",
    tab: "Simulation",
    title: "Surrenders and forced sales as rates rise",
    Method: Simulation,
    lead: "A simulated balance sheet, on the paths where interest rates rise most. These are model results, not observations.",
  },
  {
    name: "regression",
    tab: "Regression",
    title: "Regressions on the panel",
    Method: Regression,
    lead: "Every metric is a variable, with one row for each insurer and year.",
  },
  {
    name: "studies",
    tab: "Studies",
    title: "Published studies, run on this store",
    Method: Studies,
    lead: "Each paper’s regression beside its published figures. They will differ if your data differ from the paper’s.",
  },
];

export function MethodsPage() {
  const chosen = useAddress().get("method");
  const { title, lead, Method } = METHODS.find(({ name }) => name === chosen) ?? METHODS[0];
  return (
    <>
      <nav aria-label="Methods">
        {METHODS.map((method) => (
          <Link stay to={methodAddress(method.name)} current={method.Method === Method}>
            {method.tab}
          </Link>
        ))}
      </nav>
      <Heading title={title} lead={lead} />
      <Method />
    </>
  );
}
