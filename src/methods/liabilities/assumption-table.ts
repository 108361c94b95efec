import type { AssumptionTable } from "../assumption.js";

export const LARGEST_RATE = 0.5;

const rate = { unit: "fraction", lowest: -LARGEST_RATE, highest: LARGEST_RATE } as const;

/** What a liability estimate rests on beside the filings. */
export const LIABILITY_ASSUMPTIONS = {
  decayModel: {
    kind: "choice",
    choices: {
      name: "DecayModel",
      description: "Where the expected decay of a reserve comes from.",
      values: {
        BLENDED: "The panel's own mean, drawn towards the published profile where the sample is thin. The default.",
        PANEL: "The panel's own mean by type and age; the published value where it has none.",
        PUBLISHED: "Huber's (2022) profile for US filings of 2001–2020. One filing is enough.",
        INSURER: "One mean decay for each insurer, at every type and age.",
        FILED: "The published profile, with annuities paid out at least as fast as that year's product lines show.",
      },
    },
    default: "BLENDED",
    description: "Chooses the decay profile, which says how fast reserves are paid out.",
    control: { prominent: true, labels: { INSURER: "Insurer’s own", FILED: "Filed payments" } },
  },
  curve: {
    kind: "curve",
    default: "UST",
    description: "Names the stored curve to discount on.",
    control: { prominent: true },
  },
  curveTiming: {
    kind: "choice",
    choices: {
      name: "CurveTiming",
      description: "Which of a year's curves is used.",
      values: {
        YEAR_END: "The last on or before 31 December, at most 31 days old. The default.",
        YEAR_AVERAGE: "The mean within each month, then over the months.",
      },
    },
    default: "YEAR_END",
    description: "Chooses between each year's last curve and its average curve.",
    control: { label: "Timing", labels: { YEAR_AVERAGE: "Year’s average" } },
  },
  curveDate: {
    kind: "date",
    default: null,
    description: "Values every year on this date's curve, or on that year's average curve if the timing asks for it.",
    control: { label: "One date for all years" },
  },
  flatRate: {
    ...rate,
    default: null,
    description: "Discounts at this continuous zero rate instead of on a curve.",
    control: { scale: "Percent" },
  },
  shift: {
    ...rate,
    default: 0,
    description: "Adds this amount to every zero rate.",
    control: { label: "Add-on to discount liabilities", scale: "Bp" },
  },
  rateSensitivity: {
    default: 0,
    description: "Changes decay by this many times the shift.",
    control: { label: "Decay per unit of add-on" },
  },
  basis: {
    kind: "choice",
    choices: {
      name: "ReserveBasis",
      description: "Whether reinsurance ceded is taken off.",
      values: { GROSS: "As the detail lines are filed.", NET: "Each section scaled by its filed net over gross." },
    },
    default: "GROSS",
    description: "Values reserves before or after reinsurance. The duration gap is net unless you set this.",
    control: { prominent: true, label: "Reinsurance", labels: { "": "Gross; net for the gap" } },
  },
  imputeMissing: {
    kind: "boolean",
    default: false,
    description: "Also values positions that name no table or no rate, by assuming one.",
    control: { label: "Lines with no table or rate", labels: { false: "Leave out", true: "Assume one" } },
  },
  fitThrough: {
    kind: "year",
    default: null,
    description: "Fits the decay profile only on filings up to this year.",
    control: { label: "Fit decay through", labels: { "": "Latest year" } },
  },
  decayProfile: {
    kind: "name",
    default: null,
    description: "Uses this imported decay profile instead of a decay model.",
    control: { label: "Imported decay profile" },
  },
} as const satisfies AssumptionTable;

/** For lists of bonds. */
export const BOND_ASSUMPTIONS = {
  inferFloating: {
    kind: "boolean",
    default: false,
    description: "Treats a bond as floating-rate if its name or class suggests that it is.",
    control: { label: "Bonds that seem to float", labels: { false: "Value to maturity", true: "Treat as floating" } },
  },
} as const satisfies AssumptionTable;

/** The API's `Assumptions`. Those added here are in no estimate's cache key, and have no flag. */
export const ASSUMPTIONS = {
  ...LIABILITY_ASSUMPTIONS,
  ...BOND_ASSUMPTIONS,
  annuityCurve: {
    kind: "curve",
    default: null,
    description:
      "The imported curves that annuityRate and annuitySpread read. The default is those fitted to the quotes.",
    control: { label: "Annuity rates", labels: { "": "Fitted to quotes" } },
  },
} as const satisfies AssumptionTable;
