#include "formats/sheets/ratings.hpp"

#include <algorithm>

#include "formats/text/numbers.hpp"
#include "formats/text/tokens.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {
namespace {

constexpr std::string_view letters = "AEIOUXaeioux";

}  // namespace

bool is_rating(std::string_view cell) {
  return cell.size() == 1 && letters.find(cell[0]) != std::string_view::npos;
}

Ratings::Ratings(const Source& source) {
  const std::string given = source.parameter("ratings");
  const auto refuse = [&] {
    source.fail(0, "ratings is {}, but must be six numbers, or pairs as in \"A=16,E=8,X=-16\"",
                in_quotes(given));
  };
  std::string spaced = given;
  std::ranges::replace_if(
      spaced, [](char c) { return c == '=' || c == ':'; }, ' ');
  Tokens words(spaced, true);
  std::size_t unnamed = 0;
  for (std::string_view word; !(word = words.next()).empty();) {
    const bool is_named = is_rating(word);
    const std::size_t place = is_named ? letters.find(word[0]) % values_.size() : unnamed++;
    const std::optional<double> value = parse_number(is_named ? words.next() : word);
    if (!value || place >= values_.size()) refuse();
    values_.at(place) = value.value_or(0);
  }
  if (unnamed % values_.size() != 0) refuse();
  const auto [a, e, i, o, u, x] = values_;
  source.inform(0, "the closeness ratings count A={} E={} I={} O={} U={} X={}{}", a, e, i, o, u, x,
                given.empty() && source.offers("ratings")
                    ? "; change them as in --param ratings=A=16,X=-16"
                    : "");
}

double Ratings::operator[](std::string_view rating) const {
  return values_[letters.find(rating[0]) % values_.size()];
}

}  // namespace tabusa::formats
