// The simulation written formula by formula over plain objects: the tests' reference and the benchmark's peer.
// It shares only the random numbers and elementary maths with the product, and leaves out calibration.
import { normalCdf } from "../../../src/math/distributions.js";
import { interpolate } from "../../../src/math/interpolate.js";
import { ascending, quantile } from "../../../src/math/quantile.js";
import { Random } from "../../../src/math/random.js";
import { mean, sum, sumBy } from "../../../src/math/sum.js";

const upTo = (n) => Array.from({ length: n }, (_, i) => i + 1);

function step(x, mean, speed, vol, shock) {
  const deviation = speed === 0 ? 1 : Math.sqrt((1 - Math.exp(-2 * speed)) / (2 * speed));
  return mean + (x - mean) * Math.exp(-speed) + vol * deviation * shock;
}

function zeroCurve(P, r) {
  const { kappa, theta, sigma } = P;
  const rates = upTo(Math.max(10, P.term, ...P.issuers.map((issuer) => issuer.maturity))).map((n) => {
    const B = (1 - Math.exp(-kappa * n)) / kappa;
    const K = (theta - sigma ** 2 / (2 * kappa ** 2)) * (B - n) - (sigma ** 2 * B ** 2) / (4 * kappa);
    return Math.exp((B * r - K) / n) - 1;
  });
  return [0, ...rates];
}

function cholesky(below) {
  const factor = [[1]];
  for (const given of below) {
    const row = [];
    given.forEach((value, j) => row.push((value - sum(row.map((x, k) => x * factor[j][k]))) / factor[j][j]));
    factor.push([...row, Math.sqrt(1 - sumBy(row, (x) => x * x))]);
  }
  return factor;
}

function tailPaths(P, seed) {
  const factor = cholesky(P.correlation);
  const drawn = upTo(P.paths).map((i) => {
    const random = new Random(seed, i - 1);
    const shocks = upTo(P.years).map(() => random.normal());
    return { random, shocks, final: shocks.reduce((r, z) => step(r, P.theta, P.kappa, P.sigma, z), P.r0) };
  });
  const kept = drawn.sort((a, b) => b.final - a.final).slice(0, Math.max(1, Math.round(P.paths * P.tailShare)));
  return kept.map(({ random, shocks }) => {
    let shortRate = P.r0;
    let spreads = P.issuers.map((issuer) => issuer.spreadMean);
    return shocks.map((first) => {
      const normals = [first, ...P.correlation.map(() => random.normal())];
      const e = factor.map((row) => sum(row.map((x, j) => x * normals[j])));
      shortRate = step(shortRate, P.theta, P.kappa, P.sigma, e[0]);
      spreads = P.issuers.map((s, i) =>
        i ? step(spreads[i], s.spreadMean, s.spreadSpeed, s.spreadVol, e[i]) : spreads[0],
      );
      const stockReturn = Math.exp(P.stockDrift - P.stockVol ** 2 / 2 + P.stockVol * e.at(-2)) - 1;
      const realEstateReturn = Math.exp(P.realEstateDrift - P.realEstateVol ** 2 / 2 + P.realEstateVol * e.at(-1)) - 1;
      return { shortRate, spreads, stockReturn, realEstateReturn };
    });
  });
}

function surrenderTerms(P, model, { n, g }, p, y, constant?) {
  if (model === "CONSTANT") return { lambda: constant, q: 1 - P.penalty };
  const c = Math.max(g, p);
  const q = model === "MVA" ? Math.min(1, (1 - P.penalty) * ((1 + c) / (1 + P.mvaSpread + y[n])) ** n) : 1 - P.penalty;
  const gain = n * Math.log((1 + c) / (1 + y[n])) - Math.log(q);
  return { lambda: 1 - normalCdf(P.beta[0] + P.beta[1] * gain + P.beta[2] * Math.log(2 + P.term - n)), q };
}

function valuePolicies(P, cohorts, profits, y) {
  const x = upTo(10).map(Math.log);
  const [xMean, pMean] = [mean(x), mean(profits)];
  const v = sum(x.map((xi, i) => (xi - xMean) * (profits[i] - pMean))) / sumBy(x, (xi) => (xi - xMean) ** 2);
  const u = pMean - v * xMean;
  let L = 0;
  let timed = 0;
  for (const { n, V, g, lambda } of cohorts) {
    const pay = (amount, time) => {
      const present = amount * (1 + y[time]) ** -time;
      L += present;
      timed += (time * present) / (1 + y[n]);
    };
    let S = V;
    for (let j = 1; j <= n; j++) {
      pay(lambda * (1 - P.penalty) * S, j - 1);
      S *= (1 - lambda) * (1 + Math.max(g, u + v * Math.log(10 + j)));
    }
    pay(S, n);
  }
  return { L, D: timed / L };
}

function priceBond({ m, coupon }, y, spread) {
  let price = 0;
  let timed = 0;
  for (let j = 1; j <= m; j++) {
    const R = 1 + y[j] + spread;
    const present = (coupon + (j === m ? 1 : 0)) * R ** -j;
    price += present;
    timed += (j * present) / R;
  }
  return { price, d: timed / price };
}

function setWeights(P, issuer, bonds, multiple) {
  const target = issuer.duration * (issuer.class === "government" ? P.governmentDurationScale : 1) * multiple;
  const weights = (b) => {
    const raw = bonds.map(({ m }) => Math.exp(b * m));
    const total = sum(raw);
    return raw.map((w) => w / total);
  };
  let [low, high] = [-5, 5];
  while (high - low > 1e-13) {
    const b = (low + high) / 2;
    if (sum(weights(b).map((w, i) => w * bonds[i].d)) < target) low = b;
    else high = b;
  }
  weights((low + high) / 2).forEach((w, i) => (bonds[i].weight = P.allocation[issuer.class] * issuer.share * w));
}

const byCount = (cohorts, value) => sumBy(cohorts, (c) => c.N * value(c)) / sumBy(cohorts, (c) => c.N);

function yearZero(P) {
  const y = zeroCurve(P, P.r0);
  const pastYield = (k) => P.pastYield[k] ?? P.pastYield.at(-1);
  const [backs, rates] = [0, 1].map((column) => P.pastCrediting.map((pair) => pair[column]));
  const profits = upTo(10).map((i) => interpolate(backs, rates, 10 - i));
  const cohorts = upTo(P.term).map((n) => {
    const a = P.term - n;
    const g = P.pastGuarantee.findLast(([from]) => from <= a)[1];
    const N = (1 + P.youthTilt * n) * (1 - P.salesDecline) ** -Math.min(a, P.declineYears) * (1 - P.pastSurrender) ** a;
    let x = 1;
    for (let k = a - 1; k >= 0; k--) x = x * (1 + Math.max(g, interpolate(backs, rates, k))) + 1;
    return { n, g, N, V: N * x, ...surrenderTerms(P, "DYNAMIC", { n, g }, profits[9], y) };
  });
  const constant = byCount(cohorts, (c) => c.lambda);
  const { L, D } = valuePolicies(P, cohorts, profits, y);
  for (const cohort of cohorts) {
    cohort.N *= P.marketSize / L;
    cohort.V *= P.marketSize / L;
    Object.assign(cohort, surrenderTerms(P, P.surrenderModel, cohort, profits[9], y, constant));
  }
  const A = P.marketSize / (1 - P.capitalRatio);
  const ladders = P.issuers.map((issuer) => {
    const bonds = upTo(issuer.maturity).map((m) => {
      const premium = issuer.class === "government" ? P.termPremium : 0;
      const coupon = pastYield(issuer.maturity - m) + issuer.spreadMean + premium;
      return { m, coupon, ...priceBond({ m, coupon }, y, issuer.spreadMean), weight: 0, market: 0, book: 0 };
    });
    setWeights(P, issuer, bonds, 1);
    for (const bond of bonds) {
      bond.market = bond.weight * A;
      bond.book = Math.min(bond.market, bond.market / bond.price);
    }
    return bonds;
  });
  const reals = [P.allocation.stocks, P.allocation.realEstate].map((w) => ({ weight: w, market: w * A, book: w * A }));
  const yields = upTo(10).map((i) => pastYield(10 - i));
  const newN = P.newBusiness * cohorts.at(-1).N;
  return { y, profits, yields, cohorts, constant, newN, ladders, reals, A, L: P.marketSize, D, firstD: D };
}

function position({ y, A, L, D, ladders, reals, cohorts }) {
  const bonds = ladders.flat();
  return {
    rate10: y[10],
    assets: A,
    bookAssets: sumBy([...bonds, ...reals], (h) => h.book),
    cashValue: sumBy(cohorts, (c) => c.V),
    liabilities: L,
    capitalRatio: 1 - L / A,
    liabilityDuration: D,
    bondDuration: sumBy(bonds, (b) => b.market * b.d) / sumBy(bonds, (b) => b.market),
  };
}

function moveAssets(P, S, market) {
  let [income, redemptions, writeDowns] = [0, 0, 0];
  const cut = (holding, value) => {
    writeDowns += Math.max(holding.book - value, 0);
    holding.book = Math.min(holding.book, value);
  };
  S.ladders = S.ladders.map((bonds, i) => {
    const spread = market.spreads[i];
    const aged = [];
    for (const bond of bonds) {
      const face = bond.market / bond.price;
      income += face * bond.coupon;
      if (bond.m === 1) {
        redemptions += face;
        cut(bond, face);
        continue;
      }
      const [m, coupon] = [bond.m - 1, bond.coupon];
      const { price, d } = priceBond({ m, coupon }, S.y, spread);
      cut(bond, face * price);
      aged.push({ m, coupon, price, d, weight: bonds[m - 1].weight, market: face * price, book: bond.book });
    }
    const m = bonds.length;
    const discounts = upTo(m).map((j) => (1 + S.y[j] + spread) ** -j);
    const coupon = (1 - discounts[m - 1]) / sum(discounts);
    const { price, d } = priceBond({ m, coupon }, S.y, spread);
    return [...aged, { m, coupon, price, d, weight: bonds[m - 1].weight, market: 0, book: 0 }];
  });
  [market.stockReturn, market.realEstateReturn].forEach((gain, i) => {
    const payout = P.payoutShare * Math.max(gain, 0);
    income += S.reals[i].market * payout;
    S.reals[i].market *= 1 + gain - payout;
    cut(S.reals[i], S.reals[i].market);
  });
  return { income, redemptions, writeDowns };
}

function movePolicies(P, S, p) {
  for (const c of S.cohorts) {
    c.N *= 1 - c.lambda;
    c.V *= (1 - c.lambda) * (1 + Math.max(c.g, p));
  }
  const maturities = S.cohorts.shift().V;
  for (const c of S.cohorts) {
    c.n--;
    c.V += c.N;
  }
  S.profits = [...S.profits.slice(1), p];
  S.yields = [...S.yields.slice(1), S.y[10]];
  const ref = P.guaranteeShare * mean(S.yields);
  let { g } = S.cohorts.at(-1);
  if (ref < g) g -= P.guaranteeStep;
  else if (ref >= g + P.guaranteeStep) g += P.guaranteeStep;
  g = Math.max(g, 0);
  const next = (cohort) => surrenderTerms(P, P.surrenderModel, cohort, p, S.y, S.constant);
  S.cohorts.push({ n: P.term, g, N: S.newN, V: S.newN, ...next({ n: P.term, g }) });
  Object.assign(S, valuePolicies(P, S.cohorts, S.profits, S.y));
  for (const c of S.cohorts) Object.assign(c, next(c));
  return { maturities, premiums: sumBy(S.cohorts, (c) => c.N), newGuarantee: g };
}

function trade(P, S, cash) {
  const bonds = S.ladders.flat();
  const segments = [bonds.filter((b) => b.m <= P.shortMaturity), bonds.filter((b) => b.m > P.shortMaturity), S.reals];
  const H = segments.map((segment) => sumBy(segment, (h) => h.market));
  const W = segments.map((segment) => sumBy(segment, (h) => h.weight));
  let A = sum(H) + cash;
  for (let round = 0; round < 1000 && A > 0; round++) {
    const sales = H.map((held, i) => Math.max(held - W[i] * A, 0));
    const cost = P.priceImpact * sumBy(sales, (sold) => sold ** 2);
    const before = A;
    A = sum(H) + cash - cost;
    if (Math.abs(A - before) > 1e-14 * before) continue;
    for (const h of segments.flat()) {
      const wanted = h.weight * A;
      h.book = wanted >= h.market ? h.book + wanted - h.market : (h.book * wanted) / h.market;
      h.market = wanted;
    }
    S.A = A;
    return { sales, cost, assetsBeforeCash: sum(H) };
  }
  return null;
}

function passYear(P, S, market, opening) {
  const surrenderRate = byCount(S.cohorts, (c) => c.lambda);
  const surrenders = sumBy(S.cohorts, (c) => c.lambda * c.q * c.V);
  S.y = zeroCurve(P, market.shortRate);
  const earned = moveAssets(P, S, market);
  const profitRate = (P.participation * (earned.income - earned.writeDowns)) / opening.cashValue;
  const creditingRate = byCount(S.cohorts, (c) => Math.max(c.g, profitRate));
  const paid = movePolicies(P, S, profitRate);
  const cash = paid.premiums + earned.income + earned.redemptions - surrenders - paid.maturities;
  if (P.strategy === "DURATION_MATCHING") P.issuers.forEach((s, i) => setWeights(P, s, S.ladders[i], S.D / S.firstD));
  const traded = trade(P, S, cash);
  if (!traded) return null;
  const { sales, cost, assetsBeforeCash } = traded;
  return {
    surrenderRate,
    surrenders,
    profitRate,
    creditingRate,
    assetsBeforeCash,
    investmentReturn: earned.income / opening.bookAssets,
    freeCashFlowRatio: cash / opening.assets,
    salesRatio: sum(sales) / opening.assets,
    shortSalesRatio: sales[0] / opening.assets,
    longSalesRatio: sales[1] / opening.assets,
    realSalesRatio: sales[2] / opening.assets,
    fireSaleCost: cost,
    impactBps: sum(sales) > 0 ? (10_000 * cost) / sum(sales) : 0,
    ...earned,
    ...paid,
    ...position(S),
  };
}

/** For each output, its five percentiles in each year from 0 (null without values); and the paths that failed. */
export function plainSimulation(P, seed) {
  const start = yearZero(P);
  const paths = tailPaths(P, seed).map((markets) => {
    const S = structuredClone(start);
    const years = [position(S)];
    for (const market of markets) {
      const figures = passYear(P, S, market, years.at(-1));
      if (!figures) break;
      years.push(figures);
    }
    return years;
  });
  const names = Object.keys(paths.find((path) => path.length > 1)?.[1] ?? paths[0][0]);
  const percentiles = (name, year) => {
    const values = ascending(paths.map((path) => path[year]?.[name]).filter((value) => value !== undefined));
    return values.length ? [0.05, 0.25, 0.5, 0.75, 0.95].map((p) => quantile(values, p)) : null;
  };
  return {
    bands: Object.fromEntries(names.map((name) => [name, [0, ...upTo(P.years)].map((t) => percentiles(name, t))])),
    failedPaths: paths.filter((path) => path.length <= P.years).length,
  };
}
