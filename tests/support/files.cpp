#include "support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace tabusa::testing {

std::filesystem::path source_dir() { return SOURCE_DIR; }

std::filesystem::path build_dir() { return BUILD_DIR; }

std::filesystem::path data_dir() {
  const char* chosen = std::getenv("TABUSA_TEST_DATA");
  return chosen != nullptr ? chosen : source_dir().parent_path() / "shared";
}

std::filesystem::path qaplib_dir() {
  const std::filesystem::path own = data_dir() / "qaplib";
  return exists(own) ? own : source_dir() / "build/qaplib";
}

std::string read_text(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "tabusa-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  path_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Scratch::write(std::string_view name, std::string_view content) const {
  const std::filesystem::path file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream(file, std::ios::binary) << content;
  return file;
}

}  // namespace tabusa::testing
