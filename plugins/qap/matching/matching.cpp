#include "qap/matching/matching.hpp"

#include <algorithm>

namespace tabusa::qap {
namespace {

// An undirected edge is two arcs.
double edge_count(std::span<const Arc> arcs, bool is_directed) {
  return static_cast<double>(std::ranges::count_if(
      arcs, [=](const Arc& arc) { return is_directed || arc.row <= arc.column; }));
}

// The arcs are in order, so each row's arcs are met in turn as the mirror images of others.
bool is_symmetric(std::span<const Arc> arcs, std::int32_t size) {
  std::vector<std::size_t> next(size, arcs.size());
  for (std::size_t k = arcs.size(); k-- > 0;) next[arcs[k].row] = k;
  return std::ranges::all_of(arcs, [&](const Arc& arc) {
    const std::size_t k = next[arc.column]++;
    return k < arcs.size() && arcs[k].row == arc.column && arcs[k].column == arc.row &&
           arcs[k].value == arc.value;
  });
}

}  // namespace

Matching::Matching(sdk::Files files, const sdk::Setup& setup) : setup_(setup) {
  const std::vector<sdk::File> parts = sdk::sheets_of(files, setup);
  const Source first(parts[0], setup);
  if (parts.size() != 2) {
    first.fail(0, "matching takes two graphs, as in a.el b.el, but there {} {}",
               parts.size() == 1 ? "is" : "are", parts.size());
  }
  sdk::Graph a = sdk::read_graph(parts[0], setup, largest_sparse_size);
  sdk::Graph b = sdk::read_graph(parts[1], setup, largest_sparse_size);
  vertices_ = a.vertices;
  partners_ = b.vertices;
  const std::int32_t size = std::max(vertices_.size(), partners_.size());
  const Layout pins = setup.has("fixed")
                          ? read_pairs(Source(setup.file("fixed"), setup), sdk::unique_names)
                          : Layout(vertices_.size(), nowhere);
  if (setup.has("fixed") && std::ranges::count(pins, nowhere) == vertices_.size())
    Source(setup.file("fixed"), setup).warn(0, "no pair is fixed");
  site_ = Site(vertices_, Names::numbered(size), pins);

  const CostRange range = sparse_range(spread_of(a.arcs), spread_of(b.arcs));
  range.check(first);
  for (Arc& arc : b.arcs) arc.value = -arc.value;
  Graph distances(size, b.arcs);
  is_directed_ =
      setup.boolean("directed") || !distances.is_symmetric() || !is_symmetric(a.arcs, size);
  for (Arc& arc : a.arcs) {
    if (!is_directed_ && arc.row != arc.column) arc.value /= 2;
  }
  if (is_directed_ && !setup.boolean("directed"))
    setup.inform("the graphs are not both symmetric, so each direction of an edge counts");
  adopt(network_of(site_, std::move(a.arcs), std::move(distances), Bans()), range, setup);
}

Layout Matching::read_pairs(const Source& source, std::uint32_t vertex_flags) const {
  const sdk::Table table = sdk::read_table(
      source.file(), source.setup(),
      {{"vertex|node|a", vertex_flags, &vertices_},
       {"partner|match|b", sdk::unique_names | TABUSA_COLUMN_OPTIONAL, &partners_}});
  Layout layout(vertices_.size(), nowhere);
  for (std::size_t row = 0; row < table.size(); ++row)
    layout[table.index(row, 0)] = table.index(row, 1);
  return layout;
}

sdk::Stated Matching::read_solution(const sdk::File& file, sdk::MutableSolution solution) const {
  const Source source(file, setup_);
  Layout layout = read_pairs(source, sdk::each_name_once);
  const std::int32_t padding = site_.locations().size() - partners_.size();
  if (const auto unpaired = std::ranges::count(layout, nowhere); unpaired > padding) {
    source.fail(0, "vertex {} has no partner, though a vertex of the second graph is free",
                vertices_.mention(static_cast<std::int32_t>(std::ranges::find(layout, nowhere) -
                                                            layout.begin())));
  }
  std::int32_t next = partners_.size();
  for (std::int32_t& partner : layout) {
    if (partner == nowhere) partner = next++;
  }
  if (const auto vertex = site_.broken_pin(layout)) {
    source.fail(0, "vertex {} is not paired with {}, as {} demands", vertices_.mention(*vertex),
                partners_.mention(site_.pins()[*vertex]), setup_.file("fixed").name);
  }
  std::ranges::copy(site_.solution_of(layout), solution.begin());
  return {};
}

// The host writes the tables that a file's name asks for. Any other file gets the same rows.
std::string Matching::write_solution(sdk::Solution solution, sdk::Cost /*cost*/,
                                     std::string_view /*file_name*/) const {
  const auto cell = [](const std::string& text) {
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return text.find_first_of(",;\"#% \t") == std::string::npos ? text : quoted + '"';
  };
  std::string text = "vertex,partner\n";
  const Layout layout = site_.layout_of(solution);
  for (std::int32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
    text += fmt::format("{},{}\n", cell(vertices_[vertex]),
                        layout[vertex] < partners_.size() ? cell(partners_[layout[vertex]]) : "");
  }
  return text;
}

void Matching::present(sdk::Solution solution, const sdk::Presenter& presenter) const {
  const Layout layout = site_.layout_of(solution);
  const bool in_names =
      vertices_.named() || partners_.named() || vertices_.size() > partners_.size();
  for (std::int32_t vertex = 0; vertex < vertices_.size(); ++vertex) {
    const std::int32_t partner = layout[vertex];
    if (partner >= partners_.size()) {
      presenter.entry(0, vertices_[vertex], "");
    } else if (in_names) {
      presenter.entry(partner + 1, vertices_[vertex], partners_[partner]);
    } else {
      presenter.entry(partner + 1);
    }
  }
}

void Matching::solution_details(sdk::Solution solution, const sdk::DetailWriter& details) const {
  const Network& network = insight().network();
  const auto& second = std::get<Graph>(network.distances);
  const auto partner = [&](std::int32_t vertex) {
    return vertex < network.free_count ? solution[vertex] : vertex;
  };
  std::vector<Arc> arcs = network.flows.arcs();
  const std::array counts{edge_count(arcs, is_directed_), edge_count(second.arcs(), is_directed_)};
  std::erase_if(arcs,
                [&](const Arc& arc) { return second(partner(arc.row), partner(arc.column)) == 0; });
  const double conserved = edge_count(arcs, is_directed_);
  std::vector<double> values;
  for (const double count : counts)
    values.insert(values.end(), {count, conserved, count > 0 ? conserved / count : std::nan("")});
  static constexpr std::array graphs{"first", "second"};
  details.add("edges", {"graph", 2, graphs.data()}, {"edges", "conserved", "share"}, values);
}

}  // namespace tabusa::qap
