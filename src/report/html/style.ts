import { markup } from "./markup.js";

// A printed page is as wide as A4 allows and as high as Letter does, so that both papers break alike.
export const STYLE = markup`
@page { margin: 11mm 12mm }
* { box-sizing: border-box }
html { --ink: #1b2430; --muted: #545f6d; --rule: #d3d9e0; --accent: #17497a; --tint: #dce8f4; --warn: #8a4b00 }
body { margin: 0; color: var(--ink); font: 8.7pt/1.33 Arial, "Liberation Sans", Helvetica, sans-serif; overflow-wrap: anywhere;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }
.page { max-width: 186mm; margin: 0 auto }
.page + .page { break-before: page }
h1 { margin: 0.1em 0; font: 700 1.85em/1.15 Georgia, "Liberation Serif", serif }
h2 { margin: 0 0 0.4em; padding-bottom: 0.15em; border-bottom: 1px solid var(--accent); color: var(--accent); font-size: 1.1em }
p, ul { margin: 0 0 0.45em }
ul { padding-left: 1.2em }
li { margin-bottom: 0.15em }
section { min-width: 0; margin-top: 0.95em; break-inside: avoid }
.kicker { margin: 0; color: var(--muted); font-size: 0.92em; letter-spacing: 0.04em; text-transform: uppercase }
.simulated { margin-bottom: 0.6em; padding: 0.2em 0.6em; border: 1px solid var(--warn); color: var(--warn); font-weight: 700 }
.answer { margin-top: 0.7em; padding: 0.7em 1em 0.35em; border-left: 3px solid var(--accent); background: #f1f5fa }
.answer strong { display: block; font: 700 1.36em/1.25 Georgia, "Liberation Serif", serif }
.caveats { padding-top: 0.4em; border-top: 1px solid var(--rule) }
.caveats b { color: var(--warn) }
.caveats p { margin-bottom: 0.1em }
.pair { display: grid; grid-template-columns: 1fr 1fr; column-gap: 2em }
.small, header p, footer { color: var(--muted) }
.small, footer { margin-top: 0.35em; font-size: 0.88em }
.missing { color: var(--muted); font-style: italic }
footer { margin-top: 1em; padding-top: 0.4em; border-top: 1px solid var(--rule) }
table { width: 100%; margin-bottom: 0.45em; border-collapse: collapse; font-size: 0.94em; font-variant-numeric: tabular-nums }
th, td { padding: 0.13em 0 0.13em 0.6em; font-weight: 400; text-align: right; vertical-align: top; white-space: nowrap }
th:first-child { padding-left: 0 }
thead th { border-bottom: 1px solid var(--rule); color: var(--muted); vertical-align: bottom; white-space: normal; overflow-wrap: normal }
.words { text-align: left; white-space: normal; overflow-wrap: break-word }
.file { overflow-wrap: anywhere }
.total > * { border-top: 1px solid var(--rule); font-weight: 700 }
svg { display: block; width: 100%; font-size: 9px }
svg text { fill: var(--muted) }
svg .name, svg .figure { fill: var(--ink) }
svg .figure { font-weight: 700; paint-order: stroke; stroke: #fff; stroke-width: 2.5px; stroke-linejoin: round }
svg .detail { font-size: 8px }
svg circle { fill: var(--accent) }
.grid { stroke: var(--rule); stroke-width: 0.6 }
.axis { stroke: var(--ink); stroke-width: 0.8 }
.with { fill: none; stroke: var(--accent); stroke-width: 2 }
.without { fill: none; stroke: #b45309; stroke-width: 1.4; stroke-dasharray: 4 2.5 }
.band { fill: var(--tint) }
.bar { fill: #7fa6cc }
@media screen {
  body { background: #e9ecf0; font-size: 14px }
  .page { max-width: 960px; margin: 20px auto; padding: 40px 48px; background: #fff; box-shadow: 0 1px 4px #0003 }
}
@media screen and (max-width: 760px) {
  .page { margin: 0 0 8px; padding: 16px }
  .pair { display: block }
  section { overflow-x: auto }
}
`;
