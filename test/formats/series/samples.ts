// Publishers' layouts, with invented figures.

export const FRED = [
  ["observation_date", "DGS10"],
  ["2024-12-24", 4.5],
  ["2024-12-25", "."],
  ["2024-12-26", 0.05],
];

export const PRICES = [
  ["Date", "High", "Close", "Volume", "Adj Close"],
  ["2024-12-31", 1300, 1250.5, 1000000, 1200.25],
  ["2024-12-30", 1300, 1240.5, 2000000, 1190.75],
];

export const FACTORS = [
  ["Date", "Mkt-RF", "SMB", "HML", "RF"],
  ["2024-12-30", -1.25, 0.5, -99.99, 0.02],
  ["2024-12-31", 0.5, 0.25, 0.75, 0.02],
];

export const SHOCKS = [
  ["date", "pc1", "STOXX50", "MP_pm"],
  ["2024-10-17", -0.25, 0.5, 0],
  ["2024-12-13", 0.0625, "NaN", 0.0625],
];

export const PLAIN_SERIES = [
  ["date", "lapse_rate", "vix"],
  ["2023-12-29", 0.035, 12.5],
  ["2024-12-31", 0.04, 17.25],
];
