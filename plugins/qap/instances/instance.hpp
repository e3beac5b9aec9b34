#pragma once

#include "qap/site.hpp"
#include "qap/sparse/network.hpp"

namespace tabusa::qap {

// A QAP as its files give it. Every matrix has the size of the locations, with zeros for the
// facilities that are short of that number. `linear` may be empty, and may hold infinities.
struct Instance {
  Names facilities, locations;
  Matrix flow, distance, linear;
  // These stand in for a matrix that is empty. The distances are a graph only past `largest_size`.
  std::vector<Arc> flow_arcs = {};
  std::optional<Distances> compact_distance = {};
};

// Fills in the matrices.
void make_dense(Instance& instance);

// An instance's data for the sparse kernel, with the signs for minimising.
struct SparseInstance {
  std::vector<Arc> flows;
  Distances distances;
  CostRange range;
};

// Takes the data out of an instance that is too large to be dense, or that is better not to be: a
// sparse graph to be placed, or two graphs to be matched.
std::optional<SparseInstance> take_if_sparse(Instance& instance, bool maximise);

}  // namespace tabusa::qap
