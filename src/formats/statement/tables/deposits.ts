import type { Context, Findings } from "../findings.js";
import { readTable } from "../read-table.js";
import { table } from "../table.js";

const OPENING = /^balanceat(the)?beginning/;

export const DEPOSITS = table({
  title: "Exhibit 7 (deposit-type contracts)",
  part: "deposits",
  first: OPENING,
  last: "closingNet",
  columns: {
    total: { position: 1, caption: /total/ },
    guaranteedInterestContracts: { position: 2, caption: /guaranteed/ },
    annuitiesCertain: { position: 3, caption: /certain/ },
    supplementalContracts: { position: 4, caption: /supplement/ },
    dividendAccumulations: { position: 5, caption: /dividend/ },
    otherDepositFunds: { position: 6, caption: /other/ },
  },
  lines: {
    opening: OPENING,
    deposits: /^depositsreceived/,
    interest: /^investmentearnings/,
    otherChange: /^othernetchange/,
    fees: /^feesandother/,
    surrenderCharges: /^surrendercharges/,
    withdrawals: /^netsurrender/,
    transfers: /^othernettransfers/,
    closingGross: /^balanceat(the)?end/,
    reinsurance: /^reinsurancebalanceat(the)?end/,
    closingNet: /^netbalanceat(the)?end/,
  },
  checks: [
    {
      what: "the balance before reinsurance",
      total: "closingGross",
      plus: ["opening", "deposits", "interest", "otherChange"],
      minus: ["fees", "surrenderCharges", "withdrawals", "transfers"],
    },
    { what: "the net balance", total: "closingNet", plus: ["closingGross", "reinsurance"] },
  ],
  across: { total: "total", lines: ["closingNet"] },
});

export async function readDeposits(context: Context): Promise<Findings> {
  if (!context.figures.depositContracts?.value) return {};
  const { column } = await readTable(context, DEPOSITS);
  const figures = {
    depositsReceived: column("total").get("deposits"),
    depositInterest: column("total").get("interest"),
    depositWithdrawals: column("total").get("withdrawals"),
    guaranteedInterestContracts: column("guaranteedInterestContracts").get("closingNet"),
  };
  return { figures };
}
