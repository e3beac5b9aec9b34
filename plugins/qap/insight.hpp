// What this plugin's problems show to its constructors and its neighbourhood.
#pragma once

#include "qap/mapping/atlas.hpp"
#include "qap/matching/percolation.hpp"
#include "qap/sparse/lazy.hpp"
#include "qap/sparse/network.hpp"

namespace tabusa::qap {

// Its parts are made on first use, so an instance that needs none pays for none.
class Insight {
 public:
  explicit Insight(std::function<std::shared_ptr<const Network>()> make);

  // Fails for a problem of another plugin.
  static const Insight& of(const sdk::Setup& setup) {
    const auto* insight = setup.extension<Insight>(name, revision);
    if (insight == nullptr) throw sdk::BadInput("it works only on the problems qap and matching");
    return *insight;
  }

  // For a problem's `extension`. The table is this C++ object, and so of use to no other library.
  const void* offer(std::string_view asked_name, std::uint32_t asked_revision) const {
    return asked_name == name && asked_revision == revision ? this : nullptr;
  }

  const Network& network() const { return network_.get(); }
  // Only if the distances are not a graph.
  const Atlas& atlas() const { return atlas_.get(); }
  const Percolation& percolation() const { return percolation_.get(); }

 private:
  std::shared_ptr<const Graph> graph_of_locations() const;

  static constexpr auto name = "qap.insight";
  static constexpr std::uint32_t revision = 1;

  Lazy<Network> network_;
  Lazy<Atlas> atlas_;
  Lazy<Percolation> percolation_;
};

}  // namespace tabusa::qap
