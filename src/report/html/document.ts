import { PACKAGE } from "../../runtime/package-files.js";
import { plainWords } from "../../requests/plain-words.js";
import { curveInWords, SIMULATED } from "../basis.js";
import type { Note } from "../note.js";
import { assumptionsSection, sourcesSection, warningsSection } from "./basis-sections.js";
import { asFiledSection, capitalSection, changeSection, durationSection } from "./context-sections.js";
import {
  answerSection,
  balanceSheetSection,
  chartSection,
  driversSection,
  withdrawalsSection,
} from "./exposure-sections.js";
import { clipped, type Content, type Markup, markup, sideBySide } from "./markup.js";
import { Scale } from "./scale.js";
import { STYLE } from "./style.js";

/** The note loads nothing and runs nothing, wherever it is opened. */
export const NOTE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

const MOST_NAMED = 3;

function heading(note: Note): Markup {
  const { members, year } = note;
  const named = members.slice(0, MOST_NAMED).map(({ id, name }) => `${clipped(name, 60)} (${clipped(id, 20)})`);
  const more = members.length > MOST_NAMED ? ` and ${members.length - MOST_NAMED} more` : "";
  const isAlone = members.length === 1 && !note.result.choice.group;
  const who = isAlone ? `Company code ${clipped(members[0].id, 20)}` : named.join(", ") + more;
  const curve = curveInWords(note);
  return markup`<header><p class="kicker">Interest-rate risk at 31 December ${year}</p><h1>${clipped(note.title, 110)}</h1>
<p>${who}. From the ${year} annual ${members.length > 1 ? "statements" : "statement"}${curve && `, on ${clipped(curve, 100)}`}.</p></header>\n`;
}

function pagesOf(note: Note): [Content, Content] {
  const { exposure } = note;
  const scale = new Scale(note);
  const context = [sideBySide(capitalSection(note, scale), changeSection(note, scale)), durationSection(note)];
  const basis = [warningsSection(note), sideBySide(assumptionsSection(note), sourcesSection(note))];
  if (!exposure) {
    const why = markup`<div class="answer"><p><strong>What ${note.subject} gains or loses when rates move cannot be estimated yet.</strong>
${clipped(plainWords(note.whyNoExposure), 700)}</p></div>`;
    return [[why, asFiledSection(note, scale), withdrawalsSection(note), context], basis];
  }
  const answer = [
    answerSection(note, exposure),
    sideBySide(chartSection(note, exposure, scale), balanceSheetSection(note, exposure, scale)),
    sideBySide(driversSection(note, exposure, scale), withdrawalsSection(note)),
  ];
  return [answer, [context, basis]];
}

/** One file of two printed pages. */
export function renderHtml(note: Note): string {
  const [first, second] = pagesOf(note);
  const title = `${clipped(note.title, 110)}: rate note, ${note.year}`;
  const mark = note.simulated && markup`<p class="simulated">${SIMULATED}</p>`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="content-security-policy" content="${NOTE_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${note.simulated && "Simulated: "}${title}</title>
<style>${STYLE}</style></head>
<body><main>
<div class="page">${mark}${heading(note)}${first}</div>
<div class="page">${mark}<p class="kicker">${title}</p>${second}
<footer>Estimated by lifepanel ${PACKAGE.version} (data revision ${note.result.store.revision}). These are not the insurer's own figures,
and the changes in net assets have not been checked against any that an insurer reports.</footer></div>
</main></body></html>
`.text;
}
