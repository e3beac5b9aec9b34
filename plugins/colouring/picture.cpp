#include "colouring/picture.hpp"

#include "common/ring.hpp"

namespace tabusa::colouring {
namespace {

// The vertices of each colour, up to the highest in use.
using Classes = std::vector<std::vector<Vertex>>;

void draw_ring(const Neighbours& neighbours, const sdk::Names& names, sdk::Solution colours,
               const Classes& classes, const sdk::Canvas& canvas) {
  std::vector<sdk::Canvas::Point> places(colours.size());
  std::size_t place = 0;
  for (const std::vector<Vertex>& members : classes) {
    for (const Vertex vertex : members) {
      places[vertex] = on_ring(place++, colours.size());
      canvas.dot(places[vertex],
                 {.label = names[vertex] + " (" + std::to_string(colours[vertex] + 1) + ")",
                  .group = colours[vertex]});
    }
  }
  for (Vertex vertex = 0; vertex < names.size(); ++vertex) {
    for (const Vertex other : neighbours[vertex]) {
      if (other > vertex) break;
      canvas.line(
          places[other], places[vertex],
          {.label = names[other] + " and " + names[vertex],
           .style = colours[other] == colours[vertex] ? TABUSA_SHAPE_FAULTY : TABUSA_SHAPE_UNUSED});
    }
  }
  canvas.explain(
      "The graph, with each vertex's colour after its name. Any edge in conflict is red.");
}

void draw_classes(const Neighbours& neighbours, const sdk::Names& names, sdk::Solution colours,
                  const Classes& classes, const sdk::Canvas& canvas) {
  for (Colour colour = 0; colour < std::ssize(classes); ++colour) {
    canvas.row("Colour " + std::to_string(colour + 1));
    double count = 0;
    for (const Vertex vertex : classes[colour]) {
      const bool clashes = std::ranges::any_of(
          neighbours[vertex], [&](Vertex other) { return colours[other] == colour; });
      canvas.bar(count, count + 1,
                 {.label = names[vertex],
                  .group = colour,
                  .style = clashes ? TABUSA_SHAPE_FAULTY : TABUSA_SHAPE_PLAIN});
      ++count;
    }
  }
  canvas.explain("The vertices of each colour. Any in conflict are red.", "vertices");
}

}  // namespace

void draw_colouring(const Neighbours& neighbours, const sdk::Names& names, sdk::Solution colours,
                    const sdk::Canvas& canvas) {
  Classes classes(colours.empty() ? 0 : std::ranges::max(colours) + 1);
  for (Vertex vertex = 0; vertex < names.size(); ++vertex)
    classes[colours[vertex]].push_back(vertex);
  (names.size() <= largest_ring ? draw_ring : draw_classes)(neighbours, names, colours, classes,
                                                            canvas);
}

}  // namespace tabusa::colouring
