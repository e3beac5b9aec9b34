// The formats of graphs. All but the last state their number of vertices and count them from 1.
// Each matrix is sparse, and an undirected edge is in it both ways.
#pragma once

#include "formats/matrix.hpp"

namespace tabusa::formats {

// Each test is a quick look, and is true for a damaged file of its kind too.

// "p edge 5 4", then "e 1 2" for each edge (Johnson and Trick 1996), or "a 1 2 7" for each arc.
bool is_dimacs(std::string_view text);
Matrix read_dimacs(const Source& source, const Request& request);

// "5 4", then a line for each vertex with its neighbours (Karypis and Kumar 1998). It has no mark,
// so a file is taken for one if it fits, or if its name ends in .graph or .metis.
bool is_metis(const Source& source);
Matrix read_metis(const Source& source, const Request& request);

// "%%MatrixMarket", in either of its layouts (Boisvert, Pozo and Remington 1996).
bool is_matrix_market(std::string_view text);
Matrix read_matrix_market(const Source& source, const Request& request);

// "a b {'weight': 3}" or "a b {}", as NetworkX writes edges. It is read as a list of pairs.
bool is_networkx(const Source& source);
Matrix read_networkx(const Source& source, const Request& request);

}  // namespace tabusa::formats
