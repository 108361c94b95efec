import { Card } from "../../ui/card.js";

export function Guide() {
  return (
    <Card title="What to load, and where to get it">
      <h3>1. Annual statements</h3>
      <p>
        The statutory annual statement (the “blue book”) of a US life insurer, as a PDF. Many insurers post theirs on
        their investor pages, and state insurance departments and the NAIC’s InsData supply the rest. Exhibit 5 as a CSV
        or Excel table works too.
      </p>
      <h3>2. A yield curve</h3>
      <p>
        The Federal Reserve’s{" "}
        <a href="https://www.federalreserve.gov/data/yield-curve-tables/feds200628.csv" rel="noreferrer">
          zero curve since 1961
        </a>
        , or the Treasury’s daily par yields, just as downloaded. <code>lifepanel fetch fed</code> gets and loads it in
        one step.
      </p>
      <h3>3. Anything else</h3>
      <p>
        Any table of figures by insurer and year can be charted and regressed. Bond lists, annuity quotes, mortality
        tables, market series and groups are recognised too.
      </p>
      <p class="about">
        To look around first, <code>lifepanel demo</code> serves a simulated panel.
      </p>
    </Card>
  );
}
