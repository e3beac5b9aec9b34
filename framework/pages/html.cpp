#include "pages/html.hpp"

#include <fmt/core.h>

#include "pages/style.hpp"
#include "pages/text.hpp"

namespace tabusa::pages {

std::string paragraph(std::string_view style, std::string_view text) {
  return text.empty() ? "" : fmt::format("<p class=\"{}\">{}</p>\n", style, escaped(text));
}

std::string cell(std::string_view tag, std::string_view style, std::string_view html) {
  return style.empty() ? fmt::format("<{0}>{1}</{0}>", tag, html)
                       : fmt::format("<{0} class=\"{1}\">{2}</{0}>", tag, style, html);
}

std::string table_around(const std::string& header, const std::string& rows) {
  return fmt::format(
      "<div "
      "class=\"scroll\"><table>\n<thead><tr>{}</tr></thead>\n<tbody>\n{}</tbody></table></div>\n",
      header, rows);
}

std::string table_html(const Table& table, const std::vector<Look>& looks) {
  const auto cells = [&](std::string_view tag, const std::vector<std::string>& row,
                         const std::string& lead) {
    std::string html;
    for (std::size_t i = 0; i < row.size(); ++i)
      html +=
          cell(tag, i < table.name_columns ? "name" : "", (i == 0 ? lead : "") + escaped(row[i]));
    return html;
  };
  std::string rows;
  for (std::size_t i = 0; i < table.rows.size(); ++i)
    rows +=
        "<tr>" + cells("td", table.rows[i], i < looks.size() ? swatch(looks[i]) : "") + "</tr>\n";
  return table_around(cells("th", table.header, ""), rows);
}

std::string collapsible(std::string_view title, bool open, const std::string& html) {
  return fmt::format("<details class=\"card\"{}><summary>{}</summary>\n{}</details>\n",
                     open ? " open" : "", escaped(title), html);
}

std::string whole_page(std::string_view title, const std::string& body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{} · Tabusa</title>
<style>{}</style>
</head>
<body><main>
{}</main></body>
</html>
)",
                     escaped(title), page_style, body);
}

}  // namespace tabusa::pages
