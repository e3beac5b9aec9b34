#include "host/reader.hpp"

#include "formats/number_stream.hpp"
#include "formats/reading.hpp"
#include "formats/table.hpp"
#include "formats/text/unicode.hpp"
#include "host/component.hpp"

namespace tabusa {
namespace {

using formats::Names;
using formats::Source;

const FileView& view_behind(const tabusa_file* file) {
  return *static_cast<const FileView*>(file->host_data);
}

// What a plugin holds until it releases it.
class Result {
 public:
  virtual ~Result() = default;

 protected:
  tabusa_names view_of(const Names& names, const char* heading) {
    if (!names.named()) return {heading, names.size(), nullptr};
    std::vector<const char*>& items = items_.emplace_back();
    for (const std::string& name : names.texts()) items.push_back(name.c_str());
    return {heading, names.size(), items.data()};
  }

 private:
  std::list<std::vector<const char*>> items_;
};

struct MatrixResult : Result {
  MatrixResult(formats::Matrix read, bool is_square) : matrix(std::move(read)) {
    const tabusa_names rows = view_of(matrix.rows, matrix.corner.c_str());
    view = {sizeof(view),
            static_cast<Result*>(this),
            rows,
            is_square && !matrix.is_points ? rows : view_of(matrix.columns, ""),
            matrix.is_list ? 1 : 0,
            matrix.is_sparse ? nullptr : matrix.values.data(),
            matrix.entries.data(),
            matrix.entries.size(),
            matrix.is_points ? 1 : 0};
  }

  formats::Matrix matrix;
  tabusa_matrix view;
};

struct TableResult : Result {
  explicit TableResult(formats::Table read) : table(std::move(read)) {
    for (const Names& column : table.names) names.push_back(view_of(column, ""));
    view = {sizeof(view),       static_cast<Result*>(this), table.is_headed ? 1 : 0,
            table.lines.size(), table.cells.data(),         names.data(),
            table.lines.data()};
  }

  formats::Table table;
  std::vector<tabusa_names> names;
  tabusa_table view;
};

struct NumbersResult : Result {
  explicit NumbersResult(formats::NumberStream read)
      : stream(std::move(read)), view{sizeof(view),         static_cast<Result*>(this),
                                      stream.values.data(), stream.values.size(),
                                      stream.lines.data(),  stream.lines.size(),
                                      stream.title.c_str(), stream.word.c_str(),
                                      stream.word_line} {}

  formats::NumberStream stream;
  tabusa_numbers view;
};

// Runs work(document, context), and lets no exception reach the plugin.
template <class Work>
tabusa_status guarded(const tabusa_file* file, const tabusa_host* host, Work work) noexcept {
  const auto fail = [&](tabusa_status status, const std::string& message) {
    return host != nullptr ? host->fail(host, status, message.c_str()) : status;
  };
  try {
    formats::Context context = context_of(host);
    work(view_behind(file).document(), &context);
    return TABUSA_OK;
  } catch (const Stopped&) {
    return TABUSA_STOPPED;
  } catch (const InputError& error) {
    return fail(TABUSA_BAD_INPUT, error.what());
  } catch (const std::bad_alloc&) {
    return fail(TABUSA_BAD_INPUT, std::string(file->name) + ": there is not enough memory for it");
  } catch (const std::exception& error) {
    return fail(TABUSA_FAILED, error.what());
  }
}

const char* format(const tabusa_file* file) {
  const char* found = "";
  guarded(file, nullptr, [&](auto& document, auto*) { found = formats::format_of(document); });
  return found;
}

tabusa_status sheets(const tabusa_file* file, const tabusa_host* host,
                     const tabusa_file* const** parts, std::size_t* count) {
  *parts = view_behind(file).sheets().data();
  *count = view_behind(file).sheets().size();
  // Parse the sheets now, only so that any notes and errors are reported.
  return guarded(file, host, [](auto& document, auto* context) { document.sheets(context); });
}

tabusa_status read_matrix(const tabusa_file* file, const tabusa_host* host,
                          const tabusa_matrix_request* given, const tabusa_matrix** matrix) {
  return guarded(file, host, [&](const formats::Document& document, formats::Context* context) {
    const auto wanted = read_versioned<tabusa_matrix_request>(given);
    if (wanted.meaning < 0 || wanted.meaning > TABUSA_READ_POINTS || wanted.largest < 0) {
      throw std::invalid_argument("it asked for a matrix in a way that this Tabusa does not know");
    }
    formats::Request request{wanted.meaning, wanted.flags, wanted.largest};
    if (request.largest == 0) request.largest = formats::usual_largest(request);
    Names rows, columns;
    const auto take = [&](const tabusa_names* known, Names& names, std::string_view& noun) {
      if (known == nullptr || request.square()) return static_cast<Names*>(nullptr);
      if (known->heading != nullptr && *known->heading != '\0') noun = known->heading;
      return &(names = names_from(*known));
    };
    request.rows = take(wanted.rows, rows, request.row_noun);
    request.columns = take(wanted.columns, columns, request.column_noun);
    const bool is_square = request.square() && request.meaning != TABUSA_READ_POINTS;
    *matrix =
        &(new MatrixResult(formats::read_matrix(document.source(context), request), is_square))
             ->view;
  });
}

tabusa_status read_table(const tabusa_file* file, const tabusa_host* host,
                         const tabusa_column* given, std::size_t count, std::size_t most,
                         const tabusa_table** table) {
  return guarded(file, host, [&](const formats::Document& document, formats::Context* context) {
    if (count == 0) throw std::invalid_argument("it asked for a table without columns");
    std::list<Names> known;
    std::vector<formats::Column> columns;
    for (const tabusa_column& column : std::span(given, count)) {
      const bool is_known = column.known != nullptr && (column.flags & TABUSA_COLUMN_NAMES) != 0;
      columns.push_back({column.headings, column.flags,
                         is_known ? &known.emplace_back(names_from(*column.known)) : nullptr});
    }
    *table = &(new TableResult(formats::read_table(document.source(context), columns, most)))->view;
  });
}

tabusa_status read_numbers(const tabusa_file* file, const tabusa_host* host, std::size_t most,
                           std::uint32_t flags, const tabusa_numbers** numbers) {
  return guarded(file, host, [&](const formats::Document& document, formats::Context* context) {
    *numbers = &(new NumbersResult(formats::read_numbers(document.source(context), most,
                                                         (flags & TABUSA_READ_INFINITY) != 0)))
                    ->view;
  });
}

void release(void* host_data) { delete static_cast<Result*>(host_data); }

constexpr tabusa_reader reader{sizeof(reader), format,       sheets, read_matrix,
                               read_table,     read_numbers, release};

}  // namespace

FileView::FileView(const formats::Document& document)
    : document_(document),
      view_{sizeof(view_),
            document.name().c_str(),
            reinterpret_cast<const unsigned char*>(document.bytes().data()),
            document.bytes().size(),
            document.text().c_str(),
            document.text().size(),
            &reader,
            this} {
  try {
    for (const formats::Document* sheet : document.sheets(nullptr)) {
      sheets_.push_back(sheet == &document ? &view_ : &sheet_views_.emplace_back(*sheet).get());
    }
  } catch (const InputError&) {
    // The error is reported later, if the plugin asks for the sheets.
  }
}

formats::Context context_of(const tabusa_host* host) {
  if (host == nullptr) return {};
  const auto parameter = [host](const char* name) -> std::optional<std::string> {
    const tabusa_argument* argument = host->argument(host, name);
    if (argument == nullptr) return std::nullopt;
    if (std::string_view(name) == "directed") return argument->number != 0 ? "true" : "false";
    return argument->text != nullptr ? argument->text : "";
  };
  const auto log = [host](bool is_warning, const std::string& message) {
    host->log(host, is_warning ? TABUSA_LOG_WARNING : TABUSA_LOG_INFO, message.c_str());
  };
  return {parameter, log, [host] { return host->should_stop(host) != 0; }};
}

Names names_from(const tabusa_names& given) {
  if (given.items == nullptr) return Names::numbered(std::max(given.count, 0));
  Names names;
  for (std::int32_t i = 0; i < given.count; ++i) {
    if (names.add(given.items[i]) == i) continue;
    throw InputError("the name " + formats::in_quotes(given.items[i]) + " stands for two things");
  }
  return names;
}

}  // namespace tabusa
