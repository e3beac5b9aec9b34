// A library from before "integer" was a standard encoding, with its own `random` and `change`.
#include <tabusa/sdk.hpp>

using namespace tabusa::sdk;

namespace {

// Five digits from 10 to 12, whose sum is the cost.
struct Digits {
  static constexpr auto name = "digits";
  static constexpr auto summary = "Has an encoding of its own";
  static constexpr auto encodings = "integer";
  static constexpr auto usual_neighbourhood = "change";

  static int size() { return 5; }
  static Cost evaluate(Solution digits) {
    return digits[0] + digits[1] + digits[2] + digits[3] + digits[4];
  }
};

struct CheckedDigits : Digits {
  static constexpr auto name = "checked-digits";

  static bool is_valid_solution(Solution digits) {
    return std::ranges::all_of(digits, [](int digit) { return digit >= 10 && digit <= 12; });
  }
};

struct RandomDigits {
  static constexpr auto name = "random";
  static constexpr auto summary = "Any digits";
  static constexpr auto encodings = "integer";

  static void construct(MutableSolution digits, Turn& turn) {
    for (int& digit : digits) digit = 10 + turn.random.below(3);
  }
};

struct NextDigit {
  static constexpr auto name = "change";
  static constexpr auto summary = "Counts one digit up, round and round";
  static constexpr auto encodings = "integer";

  static Shape shape() { return {"change", 5, "digits", 5}; }
  static Move move_at(Solution /*digits*/, std::uint64_t number) {
    return make_move(static_cast<int>(number));
  }
  static void apply(MutableSolution digits, const Move& move) {
    digits[move.a] = 10 + digits[move.a] % 3;
  }
  static void attributes(Solution /*digits*/, const Move& move, Attributes& out) {
    out.makes(move.a);
    out.breaks(move.a);
  }
};

}  // namespace

TABUSA_PLUGIN("own-integers", problem<Digits>, problem<CheckedDigits>, constructor<RandomDigits>,
              neighbourhood<NextDigit>)
