#pragma once

#include <string_view>

namespace tabusa::experiment {

inline constexpr std::string_view report_style = R"css(
* { box-sizing: border-box; }
body { margin: 0; background: #f4f6f8; color: #1b2430; overflow-wrap: anywhere;
       font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; }
main { max-width: 1040px; margin: 0 auto; padding: 32px 20px 64px; }
h1 { margin: 0; font-size: 28px; letter-spacing: -0.01em; }
h2 { margin: 40px 0 12px; font-size: 21px; }
h3 { margin: 0 0 8px; font-size: 15px; }
p { margin: 6px 0; }
header { margin-bottom: 20px; }
.quiet, figcaption { color: #56606c; font-size: 13.5px; }
.card { margin: 14px 0; padding: 18px 20px; background: #fff; border: 1px solid #dde2e8;
        border-radius: 8px; }
figure.card { padding: 8px 10px 14px; }
figcaption { padding: 0 12px; }
figure > svg { display: block; width: 100%; height: auto; }

.verdict { border-left: 5px solid #8a94a0; }
.verdict.decided { border-left-color: #0072b2; }
.verdict .headline { margin: 0 0 6px; font-size: 21px; font-weight: 600; line-height: 1.3; }
.verdict a { color: #56606c; font-size: 13.5px; font-weight: 600; }
.caution { padding: 5px 10px; background: #fdf4dc; border-radius: 4px; font-size: 14px; }
.error { background: #fdece4; border-color: #d55e00; border-left-width: 5px; }
.notes { margin: 14px 0; padding-left: 22px; }

.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13.5px; overflow-wrap: normal;
        font-variant-numeric: tabular-nums; }
th, td { padding: 5px 9px; border-bottom: 1px solid #e6e9ed; text-align: right; }
td { white-space: nowrap; }
th { color: #56606c; font-weight: 600; border-bottom-color: #8a94a0; vertical-align: bottom; }
.name { text-align: left; }
td small { color: #56606c; font-weight: 400; }
.lowest { background: #e3f0f8; font-weight: 600; }
.swatch { width: 12px; height: 12px; margin-right: 6px; vertical-align: -1px; }
summary { cursor: pointer; font-weight: 600; }
details[open] > summary { margin-bottom: 8px; }
details details { margin: 6px 0; }
pre { margin: 0; padding: 10px 12px; overflow-x: auto; background: #f4f6f8; border-radius: 4px;
      font-size: 13px; }

.efforts > input { position: absolute; opacity: 0; }
.efforts > label { display: inline-block; margin-right: 6px; padding: 3px 14px; cursor: pointer;
                   background: #fff; border: 1px solid #c3cad3; border-radius: 16px; }
.efforts > input:checked + label { background: #1b2430; border-color: #1b2430; color: #fff; }
.efforts > input:focus-visible + label { outline: 2px solid #0072b2; outline-offset: 2px; }
.efforts > .view { display: none; }
.efforts > .steps:checked ~ .view.steps, .efforts > .time:checked ~ .view.time { display: block; }

@media print {
  body { background: #fff; }
  figure, .verdict { break-inside: avoid; }
  .efforts > label { display: none; }
}
)css";

}  // namespace tabusa::experiment
