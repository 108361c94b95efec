import { TABLE_FAMILIES, UNDATED_TABLES, type TableFamily } from "./tables.js";

// Spellings are in lower case and separated by bars. In a text, their words may be dotted, hyphenated or run together.

const METHODS = {
  CRVM: "crvm|crv|cvrm|crmv|commissioners reserve valuation method|commissioners",
  CARVM: "carvm|cavrm|carv|commissioners annuity reserve valuation method",
  NL: "nl|n l|nlp|nlpr|net level|net lev|net lvl|net level premium",
  NSP: "nsp|net single|net single premium",
  MOD: "mod|modified|mpt|modified preliminary term|mod prelim term",
  FPT: "fpt|full preliminary term|full prelim term|preliminary term|prelim term",
  Illinois: "illinois|ill|il|ill std|ill standard|illinois std|illinois standard",
  "New Jersey": "new jersey|nj|nj std|nj standard|new jersey std|new jersey standard",
  "Model Regulation": "modelreg|model reg|model regulation",
  MVRM: "mvrm",
  XXX: "xxx|reg xxx",
  "VM-20": "vm 20|npr|net premium reserve",
  "VM-22": "vm 22",
  AG33: "ag 33|ag 33 35|ag 33 & 35|ag xxxiii|actuarial guideline 33|guideline 33",
  AG35: "ag 35|ag xxxv|actuarial guideline 35|guideline 35",
  AG36: "ag 36|ag xxxvi|actuarial guideline 36|guideline 36",
  AG38: "ag 38|ag xxxviii|axxx|actuarial guideline 38|guideline 38",
};

const QUALIFIERS = {
  ANB: "anb|age nearest|age nearest birthday|age near birthday",
  ALB: "alb|age last|age last birthday",
  AXB: "axb|age next|age next birthday",
  CNF: "cnf|continuous|cont|continuous functions",
  CRF: "crf|ctf|curtate|curt|curtate functions",
  IPC: "ipc|idb|semi continuous|semicontinuous|immediate payment of claims|imm payment of claims|imm pay of claims",
  Male: "male|males|m",
  Female: "female|females|fem|f",
  Unisex: "unisex|uni|blended",
  Smoker: "smoker|smokers|sm|smk|smkr|tobacco",
  Nonsmoker: "nonsmoker|nonsmokers|non smoker|non smokers|ns|nsm|non sm|non smk|non tobacco",
  Composite: "composite|comp|aggregate|agg|unismoke",
  Preferred: "preferred|pref|super preferred",
  Select: "select|sel|s & u|s u|select & ultimate|sel & ult|select ultimate|sel ult",
  Ultimate: "ultimate|ult",
  Substandard: "substandard|substd|sub std|sub standard",
  Jumbo: "jumbo",
  "Non-Jumbo": "non jumbo",
  Preneed: "preneed|pre need",
  "Universal Life": "ul|universal life|ulsg",
  Indexed: "indexed|index|fia|eia|iul|eiul|equity indexed",
};

const ROLES = {
  immediate:
    "immediate|immediates|imm|immed|imme|immd|im|i|spia|spias|payout|payouts|pay out|in payment|in pay|in pay status|in payment status|in payout|inc pay|" +
    "structured settlement|structured settlements|struct sett|structured",
  deferred:
    "deferred|deferreds|def|defd|defer|deferr|dfd|d|spda|spdas|fpda|fpdas|in deferral|accumulation phase|pre payout",
  both: "( b )|both",
  /** Benefits that follow a fund or an account. */
  fund:
    "variable|va|vul|vli|var life|var ann|var annuity|var annuities|var ul|vacarvm|vaglb|gmib|gmab|gmwb|vm 21|" +
    "ag 33 34|ag 33 & 34|ag 33 43|ag 33 & 43|ag 34|ag 39|ag 43|ag xxxiv|ag xliii|actuarial guideline 34|actuarial guideline 43|" +
    "guideline 34|guideline 43|" +
    "interest sensitive|int sensitive|int sens|isl|iswl|nfi|av|account value|account values|acct value|acct val|" +
    "account balance|fund value|fund values|fund balance|accumulation value|separate account|deposit|deposits|" +
    "dep adm|dep admin|account balances|fund balances|accumulation values|accumulated value|accumulated values|" +
    "fund accumulation|fund accumulations|fund accum|accumulation fund|accumulation funds|accumulated funds",
  not: "non|not|not yet|no|excl|excluding|except|without|w o",

  /** Between two years or rates, or before a last year. */
  to: "to|thru|through|until|till|up to|up thru|up through|on or before|on or prior to|no later than|not later than|not after",
  between: "between",
  before: "prior to|before|pre|earlier than",
  since:
    "since|from|beginning|starting|effective|eff|on or after|on & after|no earlier than|not earlier than|not before",
  after: "after|post|subsequent to|later than",
  /** Before the bound of a band of rates. */
  below: "less than|less than or equal to|under|below|at most|not over|not more than|no more than|not exceeding",
  above: "greater than|greater than or equal to|more than|over|above|at least|not less than",
  /** After a rate that is only a bound. */
  orBeyond: "or more|or less|or higher|or lower|or greater|& above|& below|& under|& higher|& lower",
  /** After a year. */
  earlier: "prior|earlier|& prior|& earlier|& before|or prior|or earlier|or before",
  later:
    "later|& later|or later|& after|or after|& subsequent|& subs|& sub|subsequent|& up|& on|& over|& beyond|" +
    "& newer|& thereafter|& forward|forward|fwd|onward|onwards|& onward|& onwards|to date|& ff|ff",
  now: "present|pres|current|curr|now|current year|cy",
  newBusiness: "nb|new business|new issues",
  month:
    "january|february|march|april|may|june|july|august|september|october|november|december|" +
    "jan|feb|mar|apr|jun|jul|aug|sep|sept|oct|nov|dec",

  /** Follows a number that is a length of time or a multiple, not a rate or an issue year. */
  unit: "year|years|yr|yrs|pay|payment|month|months|times|x",
  /** Follows a percentage of something else. */
  share:
    "of|load|loading|margin|rollup|roll up|cola|bonus|increase|increasing|annual increase|inflation|escalation|lapse|lapses|spread|expense|extra mortality",
  /** Beside a yearly fall in mortality. */
  improvement:
    "improvement|improvements|mortality improvement|mortality improvements|mort improvement|mort imp|mort impr|" +
    "annual improvement|annual mortality improvement",
  /** Precedes the name of a scale of improvement, or the year to which a table is projected. */
  projection: "scale|proj|projection|projected|improved|proj scale|projection scale|improvement scale",
  /** A scale of improvement, named with its year. */
  datedScale: "mp|scale mp",
  /** Precedes a number or letter that is a name, not a rate, an issue year or a payout. */
  label:
    "age|ages|to age|at age|paid up at|life at|endowment at|term to|plan|plan type|type|form|series|class|period|" +
    "ag|vm|reg|regulation|guideline|section|sec|note|" +
    "option|tier|band|bucket|setback|set back|sb|benefit|ben|line|block",
  /** Says nothing that a reading keeps. */
  filler:
    "table|tables|tbl|mortality|mort|basic|loaded|issue|issues|issued|iss|issue year|issue years|years of issue|" +
    "for|in|on|the|with|or|then|first|thereafter|interest|int|rate|rates|variable rate|variable rates|various|" +
    "reserve|reserves|basis|method|functions|life|ordinary|ord|annuities|policies|contracts|premium|premiums|" +
    "fixed|flexible|single|term|extended term|paid up|whole life|group|ind|g 2|aa|deferred fractional|" +
    "deferred premium|deferred premiums|certain|base|funds|intercompany|unspecified",
};

export type Role = keyof typeof ROLES;

/** What a word or phrase means. */
export type Term =
  | { readonly role: Role }
  | { readonly role: "method" | "qualifier" | "table"; readonly name: string }
  | { readonly role: "family"; readonly family: TableFamily };

function named(role: "method" | "qualifier" | "table", spellings: Readonly<Record<string, string>>): [string, Term][] {
  return Object.entries(spellings).map(([name, written]) => [written, { role, name }]);
}

const ENTRIES: [string, Term][] = [
  ...named("method", METHODS),
  ...named("qualifier", QUALIFIERS),
  ...named("table", UNDATED_TABLES),
  ...TABLE_FAMILIES.map((family): [string, Term] => [family.spellings, { role: "family", family }]),
  ...Object.entries(ROLES).map(([role, spellings]): [string, Term] => [spellings, { role: role as Role }]),
];

/** Every spelling, as its words in upper case, with its meaning. */
export const VOCABULARY: readonly (readonly [words: readonly string[], term: Term])[] = ENTRIES.flatMap(
  ([spellings, term]) => spellings.split("|").map((spelling) => [spelling.toUpperCase().split(" "), term] as const),
);
