#pragma once

#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace tabusa {

// Throws std::system_error if a system call has failed.
template <class Result>
Result checked(Result result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
  return result;
}

// The system's message, to continue a sentence.
inline std::string reason_of(const std::system_error& error) {
  std::string reason = error.code().message();
  reason[0] = static_cast<char>(std::tolower(reason[0]));
  return reason;
}

// An open file. Every method throws std::system_error if it fails.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(checked(number)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  int number() const { return number_; }

  void write(std::string_view content) const {
    while (!content.empty()) {
      const ssize_t count = ::write(number_, content.data(), content.size());
      if (count >= 0 || errno != EINTR) content.remove_prefix(checked(count));
    }
  }

  // Some file systems report a full disk only now.
  void close() { checked(::close(std::exchange(number_, -1))); }

 private:
  int number_;
};

}  // namespace tabusa
