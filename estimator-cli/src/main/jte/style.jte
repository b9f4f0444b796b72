<style>
@raw
:root {
  color-scheme: light dark;
  --page: #fff; --card: #f6f7f9; --ink: #1b1f24; --soft: #565f6b; --line: #d3d8df;
  --bad: #b3261e; --bad-back: #fdeeec; --good: #1a6b37; --care: #855400; --care-back: #fff4dc; --link: #1a5bb8;
  --one: #8db8ee; --two: #f2b45c; --three: #8ed0b4; --solid: #c25e00;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #14171c; --card: #1d222a; --ink: #e4e8ee; --soft: #a3adba; --line: #3b434f;
    --bad: #ff9c92; --bad-back: #38201f; --good: #7fd69b; --care: #f0c36a; --care-back: #332a15; --link: #8ab8ff;
    --one: #3f72b5; --two: #96651c; --three: #2a7558; --solid: #ffb454;
  }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 62rem; padding: 1rem; background: var(--page); color: var(--ink); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1rem; font-weight: 500; color: var(--soft); margin: .5rem 0 0; }
h2 { font-size: 1.35rem; margin: 1.6rem 0 .1rem; }
h3 { font-size: 1.05rem; margin: 1.4rem 0 .4rem; }
p { margin: .4rem 0; }
section + section { border-top: 1px solid var(--line); margin-top: 2rem; }
footer { border-top: 1px solid var(--line); margin-top: 2.5rem; padding-top: .8rem; color: var(--soft); font-size: .82rem; line-height: 1.8; }
pre, code, .formula { font-family: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; font-size: .83rem; }
pre { background: var(--card); border-radius: 6px; margin: .6rem 0; padding: .6rem .8rem; white-space: pre-wrap; }
.soft { color: var(--soft); }
.good, .tag.match { color: var(--good); }
.bad, .tag.differs { color: var(--bad); font-weight: 600; }
.care, .finding { border-left: 4px solid var(--care); background: var(--care-back); border-radius: 0 6px 6px 0; margin: .6rem 0; padding: .45rem .8rem; }
.finding { border-color: var(--bad); background: var(--bad-back); }
.finding ul { margin: .2rem 0; padding-left: 1.2rem; }
.tag { border: 1px solid; border-radius: 1em; color: var(--soft); font-size: .72rem; font-weight: 400; padding: 0 .5em; white-space: nowrap; }
.tag.assumed, .tag.out-of-reach, .tag.inherited, .tag.untested { color: var(--care); }
.tag.user, .tag.published { color: var(--link); }
.tag.enters { background: var(--bad); border-color: var(--bad); color: var(--page); font-weight: 600; }

.step, .columns { display: flex; }
.step details { flex: 1; min-width: 0; border-radius: 6px; }
.step.wrong details { background: var(--bad-back); box-shadow: inset 4px 0 var(--bad); }
summary, .columns { display: flex; align-items: baseline; gap: .6rem; padding: .3rem .5rem; }
summary { cursor: pointer; list-style: none; }
summary::-webkit-details-marker { display: none; }
summary::before { content: "▸"; color: var(--soft); flex: none; width: .6rem; }
details[open] > summary::before { content: "▾"; }
summary:hover .name { text-decoration: underline; }
.columns { border-bottom: 1px solid var(--line); color: var(--soft); font-size: .8rem; margin: 1rem 0 .2rem; }
.name { flex: 1; min-width: 0; font-weight: 600; }
.aside { color: var(--soft); font-size: .8rem; font-weight: 400; }
.totals { max-width: 30rem; }
.totals .soft td:first-child { padding-left: 1.5rem; }
.columns .name { font-weight: 400; }
.number { flex: none; min-width: 7.5rem; text-align: right; font-variant-numeric: tabular-nums; }
.number.precise { min-width: 9.5rem; }
.plan .number { min-width: 5.4rem; }
.plan .number:nth-child(n+5):last-child { min-width: 7.2rem; }
.number.before { color: var(--soft); }
.changed .after, .changed .factor { color: var(--link); font-weight: 700; }
.earlier { border-top: 1px dashed var(--line); }
.earlier > p { padding-bottom: 0; }
.plan .columns { padding-left: 1.7rem; }
.depth-1 { padding-left: 8px; } .depth-2 { padding-left: 16px; } .depth-3 { padding-left: 24px; } .depth-4 { padding-left: 32px; }
.depth-5 { padding-left: 40px; } .depth-6 { padding-left: 48px; } .depth-7 { padding-left: 56px; } .depth-8 { padding-left: 64px; }
.depth-9 { padding-left: 72px; } .depth-10 { padding-left: 80px; } .depth-11 { padding-left: 88px; } .depth-12 { padding-left: 96px; }
.depth-13 { padding-left: 104px; } .depth-14 { padding-left: 112px; } .depth-15 { padding-left: 120px; } .depth-16 { padding-left: 128px; }
.depth-17 { padding-left: 136px; } .depth-18 { padding-left: 144px; } .depth-19 { padding-left: 152px; } .depth-20 { padding-left: 160px; }
.depth-21 { padding-left: 168px; } .depth-22 { padding-left: 176px; } .depth-23 { padding-left: 184px; } .depth-24 { padding-left: 192px; }
.id { flex: none; min-width: 1.6rem; text-align: right; color: var(--soft); }
.branch { flex: none; position: relative; width: 1.1rem; }
.branch.pass::before, .branch.fork::before, .branch.last::before, .branch.fork::after, .branch.last::after { content: ""; position: absolute; left: 70%; border: 0 solid var(--soft); opacity: .6; }
.branch.pass::before, .branch.fork::before { top: 0; bottom: 0; border-left-width: 1px; }
.branch.last::before { top: 0; height: 1rem; border-left-width: 1px; }
.branch.fork::after, .branch.last::after { top: 1rem; right: -.3rem; border-top-width: 1px; }

.calculation { padding: .1rem .5rem .7rem 1.7rem; }
.rule { display: grid; grid-template-columns: minmax(0, 15rem) minmax(0, 1fr); gap: 0 .8rem; border-top: 1px solid var(--line); padding: .3rem 0; }
.rule b { color: var(--link); font-weight: 500; }
.rule code { display: block; color: var(--soft); }
.formula { white-space: pre-wrap; padding-top: .12rem; }
.charts { display: flex; flex-wrap: wrap; gap: .8rem; margin-top: .5rem; }
figure { flex: 1 1 20rem; max-width: 28rem; margin: 0; padding: .6rem; background: var(--page); border: 1px solid var(--line); border-radius: 6px; }
figure b { font-size: .9rem; }
figcaption { color: var(--soft); font-size: .82rem; }
figcaption div { color: var(--ink); }
figure > svg { display: block; width: 100%; height: auto; }
.swatch { width: .8rem; height: .8rem; margin-right: .35rem; vertical-align: -.1rem; }
svg text { fill: var(--soft); font-size: 12px; }
svg .middle, svg .axis-name, svg .sector { text-anchor: middle; }
svg .end { text-anchor: end; }
svg .axis-name, svg .note, svg .sector { fill: var(--ink); }
svg .note { paint-order: stroke; stroke: var(--page); stroke-width: 5px; stroke-linejoin: round; }
svg .sector { font-size: 20px; font-weight: 700; }
svg path { fill: none; }
path.axis { stroke: var(--soft); }
path.grid { stroke: var(--line); stroke-width: .7; }
path.cell { stroke: var(--page); stroke-width: .6; }
path.none { fill: var(--line); fill-opacity: .55; }
path.a, path.left, path.adds { fill: var(--one); }
path.b { fill: var(--two); }
path.c { fill: var(--three); }
path.right { fill: var(--solid); }
path.curve { stroke: var(--link); stroke-width: 2; }
path.guide { stroke: var(--solid); stroke-dasharray: 3 3; }
path.point { stroke: var(--solid); stroke-width: 10; stroke-linecap: round; }
path.actual { stroke: var(--bad); stroke-width: 2; }
.swatch path.actual { fill: var(--bad); }

.wide { overflow-x: auto; }
table { border-collapse: collapse; margin: .8rem 0; width: 100%; }
th, td { border-bottom: 1px solid var(--line); padding: .3rem .5rem; text-align: right; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th { color: var(--soft); font-size: .8rem; font-weight: 400; }
th:first-child, td:first-child { text-align: left; }
tr.differs { background: var(--care-back); font-weight: 600; }
.headline { font-size: 1.2rem; font-weight: 600; margin: 1rem 0 .4rem; }
.ranked .words { text-align: left; }
.ranked .numeric { text-align: right; white-space: nowrap; }
.ranked .numeric:first-child { text-align: left; width: 7rem; }
.ranked > tbody > tr > td { vertical-align: top; }
.ranked > tbody > :first-child summary { padding: 0; color: var(--link); font-weight: 600; }
.ranked > tbody > :first-child:is(:hover, :has(details[open])) { background: var(--card); }
.ranked .opened { display: none; }
.ranked :has(> td > details[open]) + .opened { display: table-row; }
.ranked .opened > td { max-width: 0; padding: 0 .5rem 1.2rem 1.7rem; overflow-wrap: anywhere; }
.ranked .opened > td > * { max-width: calc(100vw - 3.5rem); }
.ranked .opened h2 { font-size: 1.1rem; margin-top: .8rem; }
th button { border: 0; padding: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
th button::after { content: " ↕" / ""; }
th[aria-sort] { color: var(--ink); font-weight: 600; }
th[aria-sort="ascending"] button::after { content: " ↑" / ""; }
th[aria-sort="descending"] button::after { content: " ↓" / ""; }
.card { background: var(--card); border-radius: 6px; margin: .6rem 0; padding: .5rem .8rem; }
.card pre { background: var(--page); }
.card .calculation { padding: 0 0 .4rem; }
.card h4 { margin: .7rem 0 .2rem; font-size: .85rem; color: var(--soft); }

@media (max-width: 640px) {
  body { padding: .6rem; }
  summary, .columns { flex-wrap: wrap; justify-content: flex-end; gap: 0 .3rem; padding: .3rem; }
  .name { flex: 1 1 calc(100% - 1rem); }
  .estimate-only .name { flex-basis: 0; }
  .plan .name { flex-basis: calc(100% - 3rem); }
  .plan .number, .plan .number:nth-child(n+5):last-child { min-width: 3.9rem; }
  .plan:has(.before) :is(summary, .columns) > .number:nth-child(n) { width: calc((100% - 2rem) / 6); min-width: 0; font-size: .7rem; }
  .tree:has(.before) .number { min-width: 3.3rem; font-size: .7rem; }
  .plan:has(.before) .columns { padding-left: .3rem; }
  .number, .number.precise { min-width: 5.4rem; font-size: .8rem; }
  .branch { width: .6rem; }
  .calculation { padding-left: .7rem; }
  .rule { display: block; }
}
@media print {
  body { max-width: none; font-size: 11pt; print-color-adjust: exact; }
  details::details-content { content-visibility: visible; display: block; }
  summary::before, details[open] > summary::before { content: ""; }
  figure, .rule, tr { break-inside: avoid; }
  figure { flex-basis: 16rem; }
  h2, h3, summary { break-after: avoid; }
}
@endraw
</style>
