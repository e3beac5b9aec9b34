#include "formats/packed/package.hpp"

#include <expat.h>
#include <fmt/core.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <exception>
#include <map>

#include "formats/error.hpp"
#include "formats/text/unicode.hpp"

namespace tabusa::formats {

// Lets minizip read from memory.
struct MemoryStream {
  std::string_view bytes;
  std::size_t place = 0;

  static MemoryStream& of(void* stream) { return *static_cast<MemoryStream*>(stream); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def table{};
    table.opaque = this;
    table.zopen64_file = [](void* self, const void*, int) { return self; };
    table.zread_file = [](void*, void* stream, void* buffer, uLong size) -> uLong {
      MemoryStream& self = of(stream);
      const std::size_t count = self.bytes.copy(static_cast<char*>(buffer), size, self.place);
      self.place += count;
      return count;
    };
    table.ztell64_file = [](void*, void* stream) -> ZPOS64_T { return of(stream).place; };
    table.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
      MemoryStream& self = of(stream);
      if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += self.place;
      if (origin == ZLIB_FILEFUNC_SEEK_END) offset += self.bytes.size();
      if (offset > self.bytes.size()) return -1;
      self.place = offset;
      return 0;
    };
    table.zclose_file = table.zerror_file = [](void*, void*) { return 0; };
    return table;
  }
};

namespace {

[[noreturn]] void refuse_archive() {
  throw InputError("this workbook or zip archive is damaged or cut short");
}

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

// No exception may pass through Expat, so the first is kept until it has returned.
class XmlParser {
 public:
  explicit XmlParser(const XmlVisitor& visitor) : visitor_(visitor) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          call(self, &XmlVisitor::start, Element{without_prefix(name), attributes});
        },
        [](void* self, const char* name) { call(self, &XmlVisitor::end, without_prefix(name)); });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
      call(self, &XmlVisitor::text, std::string_view(text, length));
    });
    // Workbooks declare no entities, and these could expand without bound.
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char*, const char*, const char*, int) {
          XML_StopParser(static_cast<XmlParser*>(self)->parser_.get(), XML_FALSE);
        });
  }

  // A length of 0 ends the text.
  void feed(const char* bytes, int length) {
    const XML_Status status = XML_Parse(parser_.get(), bytes, length, length == 0 ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) refuse_archive();
  }

 private:
  template <class Function, class Argument>
  static void call(void* data, Function XmlVisitor::*member, const Argument& argument) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    try {
      if (!self.failure_ && self.visitor_.*member) (self.visitor_.*member)(argument);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  const XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr),
                                                                  XML_ParserFree};
  std::exception_ptr failure_;
};

}  // namespace

std::string_view Element::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return "";
}

struct Package::Archive {
  struct Part {
    unz64_file_pos position;
    std::size_t size;
  };

  MemoryStream stream;
  std::unique_ptr<void, int (*)(unzFile)> zip{nullptr, unzClose};
  // By their folded names.
  std::map<std::string, Part> parts = {};
};

Package::Package(std::string_view bytes, std::size_t megabytes)
    : archive_(new Archive{{bytes}}), megabytes_(megabytes) {
  zlib_filefunc64_def functions = archive_->stream.functions();
  archive_->zip.reset(unzOpen2_64("", &functions));
  void* const zip = archive_->zip.get();
  if (zip == nullptr) refuse_archive();
  for (int status = unzGoToFirstFile(zip); status == UNZ_OK; status = unzGoToNextFile(zip)) {
    std::array<char, 512> name{};
    unz_file_info64 info{};
    unz64_file_pos position{};
    unzGetCurrentFileInfo64(zip, &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    unzGetFilePos64(zip, &position);
    std::ranges::replace(name, '\\', '/');
    archive_->parts[case_folded(name.data())] = {position, info.uncompressed_size};
  }
}

Package::~Package() = default;

bool Package::has(const std::string& part) { return archive_->parts.contains(case_folded(part)); }

void Package::spend(std::size_t count) {
  if (count > (megabytes_ << 20) - spent_) {
    throw InputError(
        fmt::format("this workbook unpacks to more than the limit of {} MB; save its sheets as CSV",
                    megabytes_));
  }
  spent_ += count;
}

void Package::read(const std::string& part, const XmlVisitor& visitor) {
  void* const zip = archive_->zip.get();
  const auto found = archive_->parts.find(case_folded(part));
  if (found == archive_->parts.end()) refuse_archive();
  // Minizip never unpacks more than the stated size.
  spend(found->second.size);
  if (unzGoToFilePos64(zip, &found->second.position) != UNZ_OK) refuse_archive();
  if (unzOpenCurrentFile(zip) != UNZ_OK) refuse_archive();
  XmlParser parser(visitor);
  // Expat reads an unfinished tag again with each piece, so the pieces are large.
  std::string buffer(std::clamp<std::size_t>(found->second.size, 1, 16 << 20), '\0');
  for (int count = 1; count > 0;) {
    count = unzReadCurrentFile(zip, buffer.data(), static_cast<unsigned>(buffer.size()));
    if (count < 0) refuse_archive();
    parser.feed(buffer.data(), count);
  }
  if (unzCloseCurrentFile(zip) != UNZ_OK) refuse_archive();
}

}  // namespace tabusa::formats
