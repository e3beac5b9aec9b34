// Pieces of a page. An argument that is called `html`, `header`, `rows` or `body` is markup, and
// any other text is escaped.
#pragma once

#include "pages/chart.hpp"

namespace tabusa::pages {

struct Table {
  std::vector<std::string> header;
  // The first columns hold names, and the rest numbers.
  std::size_t name_columns = 1;
  std::vector<std::vector<std::string>> rows = {};
};

// Nothing if the text is empty. A style is a list of the classes in style.hpp.
std::string paragraph(std::string_view style, std::string_view text);
std::string cell(std::string_view tag, std::string_view style, std::string_view html);
std::string table_around(const std::string& header, const std::string& rows);
// Each of the first rows starts with the swatch of its look.
std::string table_html(const Table& table, const std::vector<Look>& looks = {});
std::string collapsible(std::string_view title, bool open, const std::string& html);
// It runs no script and loads nothing.
std::string whole_page(std::string_view title, const std::string& body);

}  // namespace tabusa::pages
