#include "formats/names.hpp"

#include "formats/text/numbers.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {

Names Names::numbered(std::int32_t count) {
  Names names;
  names.size_ = count;
  return names;
}

std::string key_of(std::string_view name) {
  const auto number = parse_digits(name) ? std::nullopt : parse_whole(name);
  return number ? std::to_string(*number) : case_folded(name);
}

std::int32_t Names::add(std::string_view name) {
  const auto [entry, is_new] = by_spelling_.try_emplace(tidied(name), size_);
  if (!is_new) return entry->second;
  names_.push_back(entry->first);
  if (const auto [other, is_alone] = by_key_.try_emplace(key_of(name), size_); !is_alone) {
    if (!lookalikes_) lookalikes_.emplace(other->second, size_);
    other->second = several;
  }
  return size_++;
}

std::optional<std::int32_t> Names::find(std::string_view name) const {
  if (!named()) {
    const auto number = parse_whole(name);
    if (!number || *number < 1 || *number > size_) return std::nullopt;
    return static_cast<std::int32_t>(*number - 1);
  }
  if (const auto same = by_spelling_.find(tidied(name)); same != by_spelling_.end()) {
    return same->second;
  }
  const auto alike = by_key_.find(key_of(name));
  if (alike == by_key_.end() || alike->second == several) return std::nullopt;
  return alike->second;
}

std::optional<std::int32_t> Names::find(std::string_view name, const Source& source,
                                        std::size_t line) const {
  const std::optional<std::int32_t> index = find(name);
  if (index && named() && !has_noted_case_ && tidied(name) != names_[*index] && !is_number(name)) {
    has_noted_case_ = true;
    source.inform(line, "{} is read as {}, since they differ only by case", in_quotes(name),
                  mention(*index));
  }
  return index;
}

void Names::note_lookalikes(const Source& source) const {
  if (!lookalikes_) return;
  source.inform(0, "{} and {} differ only {}, but are kept apart as two names",
                mention(lookalikes_->first), mention(lookalikes_->second),
                is_number(names_[lookalikes_->first]) ? "in their zeros" : "by case");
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

}  // namespace tabusa::formats
