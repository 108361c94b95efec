import { expected, type Figures, idOf, YEARS } from "./panel.js";

const QUERY = `query ($insurers: [ID!], $rate: Float, $asOf: Int) {
  store(asOf: $asOf) { revision }
  portfolio(insurers: $insurers, asOf: $asOf) {
    liabilities(assumptions: { decayModel: PUBLISHED, flatRate: $rate }) { year reserve value duration }
  }
}`;

const TOLERANCE = 1e-9;
export const PATIENCE_MS = 60_000;

export interface Question {
  readonly insurers: readonly number[];
  readonly rate: number;
  readonly asOf?: number;
}

export interface Answer {
  readonly data?: { store: { revision: number }; portfolio: { liabilities: (Figures & { year: number })[] } } | null;
  readonly errors?: readonly { message: string }[];
}

export async function ask(url: string, { insurers, rate, asOf }: Question): Promise<Answer> {
  const response = await fetch(`${url}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: QUERY, variables: { insurers: insurers.map(idOf), rate, asOf } }),
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  return (await response.json()) as Answer;
}

/** What is wrong with an answer to a question asked once the revision `acknowledged` had been acknowledged. */
export function flawIn({ data, errors }: Answer, question: Question, acknowledged: number): string | undefined {
  if (errors || !data) return `an error: ${errors?.[0].message}`;
  const { insurers, rate, asOf } = question;
  const { revision } = data.store;
  if (asOf === undefined ? revision < acknowledged : revision !== asOf) {
    return `revision ${revision} in place of ${asOf ?? acknowledged}`;
  }
  for (const year of YEARS) {
    const given = data.portfolio.liabilities.find((one) => one.year === year);
    const right = expected(insurers, year, revision, rate);
    for (const figure of ["reserve", "value", "duration"] as const) {
      if (given && Math.abs(given[figure] / right[figure] - 1) <= TOLERANCE) continue;
      return `${figure} ${given?.[figure]} in place of ${right[figure]}, for ${year} in revision ${revision}`;
    }
  }
  return undefined;
}
