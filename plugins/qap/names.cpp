#include "qap/names.hpp"

#include "qap/text/numbers.hpp"
#include "qap/text/unicode.hpp"

namespace tabusa::qap {

Names Names::numbered(std::int32_t count) {
  Names names;
  names.size_ = count;
  return names;
}

std::int32_t Names::add(std::string_view name) {
  const auto [entry, is_new] = indices_.try_emplace(folded(name), size_);
  if (is_new) {
    names_.push_back(tidied(name));
    ++size_;
  }
  return entry->second;
}

std::optional<std::int32_t> Names::find(std::string_view name) const {
  if (named()) {
    const auto entry = indices_.find(folded(name));
    return entry != indices_.end() ? std::optional(entry->second) : std::nullopt;
  }
  const auto number = parse_digits(name);
  if (!number || *number < 1 || *number > size_) return std::nullopt;
  return static_cast<std::int32_t>(*number - 1);
}

std::string Names::operator[](std::int32_t index) const {
  return named() ? names_[index] : std::to_string(index + 1);
}

std::string Names::mention(std::int32_t index) const {
  return named() ? in_quotes(names_[index]) : (*this)[index];
}

std::string Names::overview() const {
  if (!named()) return fmt::format("they are numbered from 1 to {}", size_);
  constexpr std::int32_t most = 12;
  std::string text = "they are " + mention(0);
  for (std::int32_t i = 1; i < std::min(size_, most); ++i) text += ", " + mention(i);
  return size_ > most ? fmt::format("{} and {} more", text, size_ - most) : text;
}

}  // namespace tabusa::qap
