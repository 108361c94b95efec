import { Card } from "../../ui/card.js";

export function Guide() {
  return (
    <Card title="What to load, and where to get it">
      <h3>1. Annual statements</h3>
      <p>
        The statutory annual statement (the “blue book”) of a US life insurer, as a PDF. Many insurers post theirs on
        their investor pages, and state insurance departments and the NAIC’s InsData supply the rest.
      </p>
      <p>
        A statement gives the reserves of Exhibit 5, the balance sheet, bond maturities and product lines. The PDF is
        kept, so that a figure’s source opens at its page. Exhibit 5 as a CSV or Excel table works too.
      </p>
      <h3>2. A yield curve</h3>
      <p>
        One for the end of each statement’s year: the Federal Reserve’s{" "}
        <a href="https://www.federalreserve.gov/data/yield-curve-tables/feds200628.csv" rel="noreferrer">
          zero curve since 1961
        </a>
        , or the Treasury’s daily par yields, just as downloaded. In a terminal, <code>lifepanel fetch fed</code> gets
        and loads it in one step.
      </p>
      <h3>3. Product lines</h3>
      <p>
        Reserves, premiums and surrenders by product, such as whole life or fixed annuities, show how fast each kind of
        business is surrendered. A statement PDF brings them. Without one, load a table with a row for each insurer,
        year and product.
      </p>
      <h3>4. Anything else</h3>
      <p>
        Any table of figures by insurer and year can be charted and compared. Bond lists, annuity quotes, mortality
        tables, market series and lists of a group’s members are recognised too.
      </p>
      <p class="about">
        To look around first, <code>lifepanel demo</code> opens these pages on simulated insurers.
      </p>
    </Card>
  );
}
