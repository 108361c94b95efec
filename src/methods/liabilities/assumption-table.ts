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
    description: "Where decay comes from.",
    control: { prominent: true, labels: { INSURER: "Insurer’s own", FILED: "Filed payments" } },
  },
  curve: { kind: "curve", default: "UST", description: "The name of a yield curve.", control: { prominent: true } },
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
    description: "Which of a year's curves.",
    control: { label: "Timing", labels: { YEAR_AVERAGE: "Year’s average" } },
  },
  curveDate: {
    kind: "date",
    default: null,
    description: "Values every year on this date's curve, or on its year's average under that timing.",
    control: { label: "One date for all years" },
  },
  flatRate: {
    ...rate,
    default: null,
    description: "One continuous zero rate in place of any curve.",
    control: { scale: "Percent" },
  },
  shift: {
    ...rate,
    default: 0,
    description: "Added to every zero rate.",
    control: { label: "Add-on to discount liabilities", scale: "Bp" },
  },
  rateSensitivity: {
    default: 0,
    description: "Decay moves by this many times the shift.",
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
    description: "Before or after reinsurance; for the duration gap, after it unless this is set.",
    control: { prominent: true, label: "Reinsurance", labels: { "": "Gross; net for the gap" } },
  },
  imputeMissing: {
    kind: "boolean",
    default: false,
    description: "Also value lines that state no table or no rate, on stand-ins.",
    control: { label: "Lines with no table or rate", labels: { false: "Leave out", true: "Value on stand-ins" } },
  },
  fitThrough: {
    kind: "year",
    default: null,
    description: "The last filing year that the decay profile is fitted on.",
    control: { label: "Fit decay through", labels: { "": "Latest year" } },
  },
  decayProfile: {
    kind: "name",
    default: null,
    description: "The name of an imported decay profile, to value on in place of any decay model.",
    control: { label: "Imported decay profile" },
  },
} as const satisfies AssumptionTable;

/** For lists of bonds. */
export const BOND_ASSUMPTIONS = {
  inferFloating: {
    kind: "boolean",
    default: false,
    description: "Treat a listed bond as floating where only its name or class suggests that it is.",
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
