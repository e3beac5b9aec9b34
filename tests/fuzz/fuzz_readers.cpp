// Gives each input to every parser of users' files. A refusal is fine. A crash, a hang, any other
// failure, or a result that breaks the reader's contract is not.

#include <minizip/zip.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <map>

#include "allocation/or_library.hpp"
#include "flowshop/instance_file.hpp"
#include "host/reader.hpp"
#include "qap/general/terms.hpp"
#include "qap/instances/qaplib.hpp"
#include "qap/instances/spreadsheets.hpp"
#include "qap/solutions/placements.hpp"
#include "qap/solutions/sln.hpp"
#include "tsp/tsp.hpp"

namespace {

using namespace tabusa;

void require(bool holds) {
  if (!holds) std::abort();
}

tabusa_argument argument_of(const char* text) {
  tabusa_argument argument{};
  argument.struct_size = sizeof(argument);
  argument.is_set = text != nullptr ? 1 : 0;
  argument.text = text;
  return argument;
}

tabusa_host quiet_host() {
  tabusa_host host{};
  host.struct_size = sizeof(host);
  host.argument = [](const tabusa_host*, const char* name) {
    static const tabusa_argument automatic = argument_of("auto"), unset = argument_of(nullptr);
    const std::string_view key = name;
    return key == "rows" ? &automatic : key == "grid" || key == "metric" ? &unset : nullptr;
  };
  host.fail = [](const tabusa_host*, tabusa_status status, const char*) {
    require(status == TABUSA_BAD_INPUT);
    return status;
  };
  host.log = [](const tabusa_host*, std::int32_t, const char*) {};
  host.should_stop = [](const tabusa_host*) { return 0; };
  return host;
}

template <class Read>
void attempt(Read read) {
  try {
    read();
  } catch (const sdk::BadInput&) {
  } catch (const sdk::Relayed&) {
  }
}

// A small file may name a large size, and filling that matrix would only waste the fuzzer's time.
constexpr std::int32_t largest = 100;

void read_matrices(const sdk::File& file, const sdk::Setup& setup, const sdk::Names& names) {
  for (const int meaning :
       {TABUSA_READ_VALUES, TABUSA_READ_FLOWS, TABUSA_READ_DISTANCES, TABUSA_READ_POINTS}) {
    attempt([&] {
      const sdk::Matrix matrix = sdk::read_matrix(file, setup, {meaning, 0, largest});
      require(matrix.rows.size() > 0 && matrix.columns.size() > 0);
      for (std::int32_t row = 0; row < matrix.rows.size(); ++row) {
        for (const double value : matrix.row(row)) require(std::isfinite(value));
      }
    });
  }
  attempt([&] {
    const sdk::Graph graph = sdk::read_graph(file, setup, largest);
    require(std::ranges::is_sorted(graph.arcs, {}, &sdk::Entry::row));
    graph.neighbours();
  });
  attempt([&] {
    const sdk::Matrix matrix =
        sdk::read_matrix(file, setup,
                         {TABUSA_READ_VALUES, TABUSA_READ_INFINITY | TABUSA_READ_MORE_ROWS, largest,
                          names.view("item"), sdk::Names::numbered(3).view("bin")});
    require(matrix.rows.size() >= names.size() && matrix.columns.size() == 3);
  });
}

void read_as_problems(const sdk::File& file, const sdk::Setup& setup, const sdk::Names& names) {
  const qap::Source source(file, setup);
  const qap::Site site(names, sdk::Names::numbered(4), qap::Layout(names.size(), qap::nowhere));
  attempt([&] { qap::claim_as_qaplib(file); });
  attempt([&] { qap::read_qaplib(source); });
  attempt([&] { qap::read_terms(source); });
  attempt([&] { qap::read_pins(source, names, site.locations()); });
  attempt([&] {
    site.solution_of(qap::holds_placements(source, site) ? qap::read_placements(source, site)
                                                         : qap::read_sln(source, site).layout);
  });
  attempt([&] { flowshop::claim_as_flow_shop(file); });
  std::array<std::int32_t, 4> tour{};
  attempt([&] { tsp::read_tour(file, tour, true); });

  // The rest would take the memory for any size that the file names.
  std::size_t digits = 0;
  for (const char c : file.text) {
    digits = c >= '0' && c <= '9' ? digits + 1 : 0;
    if (digits > 2 || (digits > 0 && c == 'e')) return;
  }
  attempt([&] { qap::read_spreadsheets(std::array{source, source, source}); });
  attempt([&] { allocation::OrLibraryFile(file, setup).read(1); });
  attempt([&] { flowshop::read_instances(file, setup); });
  attempt([&] {
    const tsp::Tsp problem({&file, 1}, setup);
    problem.nearest(0, std::span(tour).first(std::min(problem.size() - 1, 4)));
  });
}

// Changing a packed workbook only breaks its checksums, so a sheet's XML is packed after the
// change.
std::string as_workbook(const std::string& sheet) {
  const std::map<std::string, std::string> parts{
      {"xl/workbook.xml", "<w><sheet name='s' r:id='1'/></w>"},
      {"xl/_rels/workbook.xml.rels",
       "<r><Relationship Id='1' Type='worksheet' Target='s'/>"
       "<Relationship Id='2' Type='sharedStrings' Target='s'/></r>"},
      {"xl/s", sheet}};
  const int file = memfd_create("workbook", 0);
  zipFile zip = zipOpen(fmt::format("/proc/self/fd/{}", file).c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, xml] : parts) {
    zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
    zipWriteInFileInZip(zip, xml.data(), static_cast<unsigned>(xml.size()));
    zipCloseFileInZip(zip);
  }
  zipClose(zip, nullptr);
  std::string bytes(lseek(file, 0, SEEK_END), '\0');
  require(pread(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes));
  close(file);
  return bytes;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const tabusa_host host = quiet_host();
  static const sdk::Names names({"a", "b", "3"});
  const std::string bytes(data, size);
  const formats::Document document("f", bytes.starts_with('<') ? as_workbook(bytes) : bytes, 1);
  const FileView view(document);
  const sdk::File file = sdk::File::from(view.get());
  const sdk::Setup setup(&host);
  read_matrices(file, setup, names);
  attempt([&] { sdk::read_table(file, setup, {{"item", sdk::each_name_once, &names}, {"size"}}); });
  read_as_problems(file, setup, names);
  return 0;
}
