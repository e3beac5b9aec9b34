#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

// Accepts whatever stays within a margin of the best cost. The margin shrinks to nothing.
class ShrinkingMargin {
 public:
  static constexpr auto name = "@NAME@";
  static constexpr auto summary = "Stays within a shrinking margin of the best cost";
  // It reads `progress` and `scale`, which the host works out only for those who say so.
  static constexpr std::uint32_t traits = TABUSA_TRAIT_PACED | TABUSA_TRAIT_SCALED;
  static constexpr std::array parameters{real("margin", "The first margin, in mean changes of cost")
                                             .at_least(0)
                                             .defaults_to("1")
                                             .tuned(0.1, 4)};

  explicit ShrinkingMargin(const Setup& setup) : margin_(setup.real("margin")) {}

  Cost highest_acceptable(const SearchState& search) const {
    const Cost level = search.best + margin_ * search.scale * (1 - search.progress);
    return std::max(level, search.current);
  }

  // Nothing in it changes during a search, so a checkpoint has nothing to save.
  static void checkpoint(StateArchive& /*state*/) {}

 private:
  double margin_;
};

TABUSA_PLUGIN("@NAME@", acceptance<ShrinkingMargin>)
