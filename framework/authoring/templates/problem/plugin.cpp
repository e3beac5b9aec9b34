#include <tabusa/sdk.hpp>
#include <vector>

using namespace tabusa::sdk;

// Splits weights into two piles that are as equal as can be. Bit i says which pile weight i is on.
// A file holds the problem's name, the number of weights, and the weights. For tables, matrices and
// graphs in all the usual formats, see tabusa/sdk/reader.hpp.
class Partition {
 public:
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Number partitioning: two piles of nearly equal weight";
  static constexpr auto encodings = TABUSA_BINARY;

  static std::int32_t recognise(Files files) {
    return Words(files[0]).word() == name ? TABUSA_MINE : TABUSA_NOT_MINE;
  }

  explicit Partition(Files files) {
    if (files.size() > 1) throw BadInput(std::string(files[1].name) + ": an instance is one file");
    Words words(files[0]);
    if (words.word() != name) words.fail("the first word must be " + quote(name));
    const std::int32_t count = words.integer("the number of weights", 1, 1'000'000);
    for (std::int32_t i = 0; i < count; ++i) {
      weights_.push_back(words.integer("a weight", 0, 1'000'000'000));
    }
    if (!words.word().empty()) words.fail("there are more weights than the file's head says");
  }

  std::int32_t size() const { return static_cast<std::int32_t>(weights_.size()); }

  // This is all that a search needs. `using Deltas` can make it faster: see tabusa/sdk/deltas.hpp.
  Cost evaluate(Solution pile) const {
    Cost difference = 0;
    for (std::size_t i = 0; i < pile.size(); ++i)
      difference += pile[i] != 0 ? weights_[i] : -weights_[i];
    return std::abs(difference);
  }

  // Only an encoding of your own needs this: it keeps bad solution files away from `evaluate`.
  bool is_valid_solution(Solution pile) const {
    return std::ranges::all_of(pile, [](std::int32_t bit) { return bit == 0 || bit == 1; });
  }

 private:
  std::vector<Cost> weights_;
};

TABUSA_PLUGIN("@NAME@", problem<Partition>)
