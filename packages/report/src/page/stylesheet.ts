export const STYLESHEET = `
body { max-width: 1180px; margin: 0 auto; padding: 24px 16px 60px; color: #222; background: #fff;
  font: 15px/1.5 Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
[hidden] { display: none !important; }
h1 { margin: 0; font-size: 28px; }
header p { margin: 4px 0 10px; }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; }
a { color: #0060a0; }
section { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr));
  gap: 16px 20px; margin-top: 32px; }
section > :not(figure), .wide { grid-column: 1 / -1; }
h2 { margin: 0; padding-bottom: 4px; border-bottom: 1px solid #ccc; font-size: 20px; }
section p { margin: 0; max-width: 90ch; }
.points { margin: 0; padding-left: 20px; font-size: 17px; }
.points li + li { margin-top: 8px; }
@media (min-width: 760px) { section > .points { grid-column: 1 / -2; } }
.warning, .note { padding: 8px 12px; border-left: 4px solid #d55e00; background: #fdf0e6; white-space: pre-wrap; }
.warning + .warning { margin-top: -12px; }
section .note { margin-top: 8px; }
figure { margin: 0; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; }
figcaption, .key { padding-left: 8px; color: #555; font-size: 13px; }
.files a { margin-right: 6px; font-size: 12px; }
figcaption .files { display: block; }
pre { margin: 0; padding: 10px 12px; background: #f5f5f5; font-size: 13px; white-space: pre-wrap; }

.table { overflow-x: auto; }
table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
caption, summary { padding-bottom: 4px; font-weight: bold; text-align: left; overflow-wrap: normal; }
tr { break-inside: avoid; }
th, td { padding: 4px 10px; text-align: right; overflow-wrap: normal; }
th { border-bottom: 1px solid #222; vertical-align: bottom; line-height: 1.25; }
td { border-bottom: 1px solid #e6e6e6; white-space: nowrap; }
.name { text-align: left; }
.crowded { font-size: 13px; }
.crowded :is(th, td) { padding-inline: 6px; white-space: normal; }
.crowded th { max-width: 9ch; }
@media (min-width: 760px) { .crowded td.name { white-space: nowrap; } }
.best, .better { background: #e0f2e9; font-weight: bold; }
.worse { background: #fdf0e6; font-weight: bold; }
.better::after { content: '\\a0✓'; }
.worse::after { content: '\\a0✗'; }

.map { position: relative; }
.slider { position: sticky; top: 0; display: flex; gap: 10px; align-items: center; padding: 8px 0; background: #fff; white-space: nowrap; }
.slider input { flex: 1; max-width: 600px; min-width: 0; }
.slider output { min-width: 7ch; }
.panels { display: flex; flex-wrap: wrap; gap: 8px; }
.panel { max-width: 100%; }
.totals { display: block; color: #555; font-size: 13px; }
.hosts circle:hover { stroke: #d55e00; stroke-width: 3; }
.tip { position: absolute; z-index: 1; box-sizing: border-box; width: max-content; max-width: 100%; padding: 6px 10px;
  border-radius: 4px; color: #fff; background: #222; font-size: 13px; white-space: pre-wrap; pointer-events: none; }

@media screen and (max-width: 759px) {
  table, caption, tbody, tr { display: block; }
  thead { display: none; }
  tr { margin-bottom: 8px; border: 1px solid #ccc; }
  td { display: flex; gap: 0 4px; padding: 2px 8px; border: 0; }
  td::before { content: attr(data-heading); flex: 1; color: #555; font-weight: normal; text-align: left; white-space: normal; }
  td.name { background: #f5f5f5; font-weight: bold; text-align: right; white-space: normal; overflow-wrap: anywhere; }
  td.name::before { flex: 1 0 auto; max-width: 70%; margin-right: auto; }
  .wide > div:not(.panels, .tip) { overflow-x: auto; }
  .wide:not(.map) svg { max-width: none; }
}
@media print { nav, .slider { display: none; } .table { overflow: visible; } }
`;
