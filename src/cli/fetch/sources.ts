import { InvalidArgumentError } from "commander";
import type { ReadOptions } from "../../formats/read-options.js";

export interface RemoteFile {
  readonly name: string;
  readonly path: string;
}

interface Source {
  readonly origin: string;
  /** The files that the command's further arguments ask for. */
  files(items: readonly string[]): RemoteFile[];
  readonly options: ReadOptions;
}

const FIRST_TREASURY_YEAR = 1990;

function treasuryFile(year: string): RemoteFile {
  if (!/^\d{4}$/.test(year) || Number(year) < FIRST_TREASURY_YEAR || Number(year) > new Date().getFullYear()) {
    throw new InvalidArgumentError(
      `Treasury's par yields run from ${FIRST_TREASURY_YEAR} to this year, not "${year}".`,
    );
  }
  return {
    name: `treasury-par-${year}.csv`,
    path:
      `/resource-center/data-chart-center/interest-rates/daily-treasury-rates.csv/${year}/all` +
      `?type=daily_treasury_yield_curve&field_tdr_date_value=${year}&page&_format=csv`,
  };
}

function fredFile(code: string): RemoteFile {
  if (!/^\w{1,60}$/.test(code)) throw new InvalidArgumentError(`"${code}" is not a FRED code, such as DGS10.`);
  return { name: `${code.toUpperCase()}.csv`, path: `/graph/fredgraph.csv?id=${code.toUpperCase()}` };
}

export const SOURCES = {
  fed: {
    origin: "https://www.federalreserve.gov",
    files(items) {
      if (items.length > 0) throw new InvalidArgumentError("The Fed's file covers every year, so leave the years out.");
      return [{ name: "feds200628.csv", path: "/data/yield-curve-tables/feds200628.csv" }];
    },
    options: { kind: "curves" },
  },
  treasury: {
    origin: "https://home.treasury.gov",
    files: (years) => (years.length > 0 ? years : [String(new Date().getFullYear() - 1)]).map(treasuryFile),
    options: { kind: "curves", dateOrder: "mdy" },
  },
  fred: {
    origin: "https://fred.stlouisfed.org",
    files(codes) {
      if (codes.length === 0) throw new InvalidArgumentError("Name a series: lifepanel fetch fred DGS10");
      return codes.map(fredFile);
    },
    options: { kind: "series" },
  },
} as const satisfies Record<string, Source>;
