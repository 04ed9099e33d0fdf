#include "extensions/dependencies.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <boost/graph/topological_sort.hpp>
#include <sstream>

namespace pisigma {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS>;

}  // namespace

std::vector<SumId> sub_tower(const Ring& ring, const std::vector<SumId>& sums) {
  Graph graph;
  std::vector<SumId> ids;
  std::map<SumId, Graph::vertex_descriptor> vertices;
  const auto vertex = [&](SumId t) {
    if (!vertices.contains(t)) {
      vertices.emplace(t, boost::add_vertex(graph));
      ids.push_back(t);
    }
    return vertices.at(t);
  };
  std::ranges::for_each(sums, vertex);
  for (std::size_t i = 0; i < ids.size(); ++i) {
    for (const SumId inner : sums_in(ring.sum(ids[i]).summand))
      boost::add_edge(i, vertex(inner), graph);
  }
  std::vector<Graph::vertex_descriptor> order;
  std::vector<boost::default_color_type> colors(ids.size());
  boost::topological_sort(graph, std::back_inserter(order), boost::color_map(colors.data()));
  std::vector<SumId> result;
  for (const auto v : order) result.push_back(ids[v]);
  return result;
}

std::string draw(const std::vector<Generator>& generators, const std::vector<std::string>& labels) {
  Graph graph(generators.size());
  std::map<std::string, std::size_t> places;
  for (const auto& generator : generators) {
    const std::size_t place = places.emplace(generator.name, places.size()).first->second;
    for (const auto& name : generator.depends_on) boost::add_edge(place, places.at(name), graph);
  }
  std::ostringstream out;
  boost::write_graphviz(out, graph, [&](std::ostream& line, Graph::vertex_descriptor v) {
    line << " [label=" << boost::escape_dot_string(labels[v])
         << ", shape=" << (generators[v].kind == GeneratorKind::sum ? "box" : "ellipse") << "]";
  });
  return out.str();
}

}  // namespace pisigma
