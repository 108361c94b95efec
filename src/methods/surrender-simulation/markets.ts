import { cholesky } from "../../math/cholesky.js";
import { ascending } from "../../math/quantile.js";
import { Random } from "../../math/random.js";
import type { GivenPath, SurrenderParameters } from "./parameters.js";

/** The markets at the end of one year. */
export interface MarketYear {
  readonly shortRate: number;
  /** In the order of `issuers`. */
  readonly spreads: readonly number[];
  readonly stockReturn: number;
  readonly realEstateReturn: number;
}

/** The lower Cholesky factor, from the rows below the diagonal. Null unless the matrix is positive definite. */
export function choleskyFactor(below: readonly (readonly number[])[]): number[][] | null {
  const rows = [[], ...below];
  const matrix = rows.map((row, i) => [...row, 1, ...rows.slice(i + 1).map((later) => later[i])]);
  return cholesky(matrix)?.lower() ?? null;
}

/** The exact yearly step of a mean-reverting rate. */
class Reversion {
  private readonly persistence: number;
  private readonly deviation: number;

  constructor(
    private readonly mean: number,
    speed: number,
    vol: number,
  ) {
    this.persistence = Math.exp(-speed);
    this.deviation = speed === 0 ? vol : vol * Math.sqrt(-Math.expm1(-2 * speed) / (2 * speed));
  }

  step(x: number, shock: number): number {
    return this.mean + (x - this.mean) * this.persistence + this.deviation * shock;
  }
}

function lognormalReturn(drift: number, vol: number, shock: number): number {
  return Math.exp(drift - (vol * vol) / 2 + vol * shock) - 1;
}

/**
 * Random markets. Path i has stream i of the seed and draws all its short-rate shocks first,
 * so its final rate is known without the other normals.
 */
export class Markets {
  private readonly shortRate: Reversion;
  private readonly spreads: Reversion[];
  private readonly factor: number[][];

  constructor(private readonly parameters: SurrenderParameters) {
    const { theta, kappa, sigma, issuers, correlation } = parameters;
    const factor = choleskyFactor(correlation);
    if (!factor) throw new Error("The correlation was not checked.");
    this.factor = factor;
    this.shortRate = new Reversion(theta, kappa, sigma);
    this.spreads = issuers.map((issuer) => new Reversion(issuer.spreadMean, issuer.spreadSpeed, issuer.spreadVol));
  }

  finalRate(seed: number, path: number): number {
    const random = new Random(seed, path);
    let rate = this.parameters.r0;
    for (let year = 0; year < this.parameters.years; year++) rate = this.shortRate.step(rate, random.normal());
    return rate;
  }

  draw(seed: number, path: number): MarketYear[] {
    const random = new Random(seed, path);
    const normals: number[][] = [];
    for (let year = 0; year < this.parameters.years; year++) normals.push([random.normal()]);
    for (const year of normals) while (year.length < this.factor.length) year.push(random.normal());
    return this.follow(normals);
  }

  /** The path for each year's independent normals, in the order of `correlation`. */
  follow(normals: readonly (readonly number[])[]): MarketYear[] {
    const { r0, issuers, stockDrift, stockVol, realEstateDrift, realEstateVol } = this.parameters;
    let shortRate = r0;
    let spreads = issuers.map(({ spreadMean }) => spreadMean);
    return normals.map((year) => {
      shortRate = this.shortRate.step(shortRate, year[0]);
      spreads = spreads.map((spread, i) => (i === 0 ? spread : this.spreads[i].step(spread, this.shock(i, year))));
      return {
        shortRate,
        spreads,
        stockReturn: lognormalReturn(stockDrift, stockVol, this.shock(issuers.length, year)),
        realEstateReturn: lognormalReturn(realEstateDrift, realEstateVol, this.shock(issuers.length + 1, year)),
      };
    });
  }

  private shock(index: number, normals: readonly number[]): number {
    const row = this.factor[index];
    let shock = 0;
    for (let j = 0; j <= index; j++) shock += row[j] * normals[j];
    return shock;
  }
}

/** A caller's own path. Spreads left out stay at their mean. */
export function givenMarkets(path: GivenPath, { issuers }: SurrenderParameters): MarketYear[] {
  const given = new Map(path.spreads?.map(({ issuer, values }) => [issuer, values]));
  return path.shortRate.map((shortRate, year) => ({
    shortRate,
    spreads: issuers.map(({ name, spreadMean }) => given.get(name)?.[year] ?? spreadMean),
    stockReturn: path.stockReturn[year],
    realEstateReturn: path.realEstateReturn[year],
  }));
}

export function keptPaths({ paths, tailShare }: SurrenderParameters): number {
  return Math.max(1, Math.round(paths * tailShare));
}

/** The positions of the `count` highest rates, ascending. Of equal rates the earlier is kept. */
export function highest(rates: Float64Array, count: number): Int32Array {
  const tail = ascending(rates).subarray(-count);
  const least = tail[0];
  let ties = tail.lastIndexOf(least) + 1;
  const kept = new Int32Array(count);
  for (let path = 0, filled = 0; filled < count && path < rates.length; path++) {
    if (rates[path] > least || (rates[path] === least && ties-- > 0)) kept[filled++] = path;
  }
  return kept;
}
