#pragma once

#include <string_view>

namespace tabusa::pages {

inline constexpr std::string_view page_style = R"css(
:root { --page: #f4f6f8; --card: #fff; --ink: #1b2430; --quiet: #56606c; --edge: #d3d9e0;
        --grid: #e6e9ed; --caution: #fdf4dc; --error: #fdece4; --marked: #e3f0f8; }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --page: #12161c; --card: #1c222b; --ink: #e8ecf1; --quiet: #a9b3bf;
          --edge: #39424e; --grid: #2e3641; --caution: #473c18; --error: #4d2a17; --marked: #1c3d54; }
  /* A picture is also a file of its own, so it has its light colours written out. */
  [fill="#fff"] { fill: var(--card); } [stroke="#fff"] { stroke: var(--card); }
  [fill="#1b2430"] { fill: var(--ink); } [stroke="#1b2430"] { stroke: var(--ink); }
  [fill="#46505c"] { fill: var(--quiet); } [fill="#f4f6f8"] { fill: var(--page); }
  [stroke="#e6e9ed"] { stroke: var(--grid); } [stroke="#ccd2d9"] { stroke: var(--edge); }
  [fill="#0072b2"] { fill: #4da6e0; } [stroke="#0072b2"] { stroke: #4da6e0; }
  [fill="#332288"] { fill: #9a8cf0; } [stroke="#332288"] { stroke: #9a8cf0; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); overflow-wrap: anywhere;
       font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; }
main { max-width: 1040px; margin: 0 auto; padding: 32px 20px 64px; }
h1 { margin: 0; font-size: 28px; letter-spacing: -0.01em; }
h2 { margin: 40px 0 12px; font-size: 21px; }
h3 { margin: 0 0 8px; font-size: 15px; }
p { margin: 6px 0; }
header { margin-bottom: 20px; }
.quiet, figcaption { color: var(--quiet); font-size: 13.5px; }
.card { margin: 14px 0; padding: 18px 20px; background: var(--card); border: 1px solid var(--edge);
        border-radius: 8px; }
figure.card { padding: 8px 10px 14px; }
figcaption { padding: 0 12px; }
figure { overflow-x: auto; }
figure > svg { display: block; width: 100%; min-width: 640px; height: auto; }
.beside { display: flex; flex-wrap: wrap; gap: 0 14px; align-items: flex-start; }
.beside > * { flex: 1 1 320px; min-width: 0; }

.verdict { border-left: 5px solid #8a94a0; }
.verdict.decided { border-left-color: #0072b2; }
.verdict .headline { margin: 0 0 6px; font-size: 21px; font-weight: 600; line-height: 1.3; }
.verdict a { color: var(--quiet); font-size: 13.5px; font-weight: 600; }
.caution { padding: 5px 10px; background: var(--caution); border-radius: 4px; font-size: 14px; }
.error { background: var(--error); border-color: #d55e00; border-left-width: 5px; }
.notes { margin: 14px 0; padding-left: 22px; }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; overflow-wrap: normal;
        font-variant-numeric: tabular-nums; }
th, td { padding: 5px 9px; border-bottom: 1px solid var(--grid); text-align: right; }
td { white-space: nowrap; }
th { color: var(--quiet); font-weight: 600; border-bottom-color: #8a94a0; vertical-align: bottom; }
.name { text-align: left; }
td.name { white-space: normal; }
td small { color: var(--quiet); font-weight: 400; }
.lowest { background: var(--marked); font-weight: 600; }
.swatch { width: 12px; height: 12px; margin-right: 6px; vertical-align: -1px; }
summary { cursor: pointer; font-weight: 600; }
details[open] > summary { margin-bottom: 8px; }
details details { margin: 6px 0; }
pre { margin: 0; padding: 10px 12px; overflow-x: auto; background: var(--page); border-radius: 4px;
      font-size: 13px; }

.efforts > input { position: absolute; opacity: 0; }
.efforts > label { display: inline-block; margin-right: 6px; padding: 3px 14px; cursor: pointer;
                   background: var(--card); border: 1px solid var(--edge); border-radius: 16px; }
.efforts > input:checked + label { background: var(--ink); border-color: var(--ink); color: var(--card); }
.efforts > input:focus-visible + label { outline: 2px solid #0072b2; outline-offset: 2px; }
.efforts > .view { display: none; }
.efforts > .steps:checked ~ .view.steps, .efforts > .time:checked ~ .view.time { display: block; }

@media print {
  body { background: var(--card); }
  h2, h3 { break-after: avoid; }
  figure > svg { min-width: 0; }
  figure, .verdict, tr { break-inside: avoid; }
  .efforts > label { display: none; }
}
)css";

}  // namespace tabusa::pages
