#include "host/file.hpp"

#include <gtest/gtest.h>

#include "logged.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace tabusa {
namespace {

using testing::refusal_of;
using testing::Scratch;

std::string decoded(const std::string& bytes) { return File("sample", bytes).text(); }

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Decoding, CleanUtf8IsNotCopied) {
  for (const char* text : {"", "1 2\n3 4\n", "a longer line with Zoë, € and 😀 in it"}) {
    const File file("sample", text);
    EXPECT_EQ(&file.text(), &file.bytes()) << text;
  }
}

TEST(Decoding, EveryLineEndBecomesANewline) {
  EXPECT_EQ(decoded("a\r\nb\rc\n\r\r\nd\r"), "a\nb\nc\n\n\nd\n");
  EXPECT_EQ(decoded("\r"), "\n");
}

TEST(Decoding, AByteOrderMarkGoesFromTheTextButNotFromTheBytes) {
  const File file("sample", "\xEF\xBB\xBFZoë\r\n");
  EXPECT_EQ(file.text(), "Zoë\n");
  EXPECT_EQ(file.bytes(), "\xEF\xBB\xBFZoë\r\n");
}

TEST(Decoding, Utf16ReadsInEitherOrderWithOrWithoutAMark) {
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(decoded(utf16(u"\uFEFFZoë,€\r\n😀 12", big_endian)), "Zoë,€\n😀 12");
    EXPECT_EQ(decoded(utf16(u"Zoë,€\r\n😀 12", big_endian)), "Zoë,€\n😀 12");
    EXPECT_EQ(decoded(utf16(u"7", big_endian)), "7");
  }
}

TEST(Decoding, DamagedUtf16IsMarkedAndNotDropped) {
  EXPECT_EQ(decoded(utf16(u"\uFEFF1\xD83D 2", false)), "1\uFFFD 2");
  EXPECT_EQ(decoded(utf16(u"\uFEFF12", false) + "3"), "12\uFFFD");
}

TEST(Decoding, OnlyAGuessDrawsAWarning) {
  const auto log_of = [](const std::string& bytes) {
    return testing::logged_by([&] { decoded(bytes); });
  };
  EXPECT_NE(log_of("Zo\xEB").find("sample is not UTF-8"), std::string::npos);
  EXPECT_EQ(log_of("Zoë\r\n") + log_of(utf16(u"Zoë", false)), "");
}

TEST(Decoding, WhatIsNotUtf8IsWindows1252) {
  EXPECT_EQ(decoded("a longer line: Zo\xEB \x80 \x93x\x94\r\n"), "a longer line: Zoë € “x”\n");
  EXPECT_EQ(decoded("\xC0\xAF"), "À¯");
  EXPECT_EQ(decoded("caf\xC3"), "cafÃ");
}

TEST(Reading, SaysWhyItCannot) {
  const Scratch scratch;
  EXPECT_EQ(refusal_of([&] { File::read(scratch / "lost"); }),
            scratch / "lost: cannot be read: no such file or directory");
  EXPECT_EQ(refusal_of([&] { File::read(scratch.path()); }),
            scratch.path().string() + ": this is a folder, not a file");
  EXPECT_EQ(refusal_of([] { File::read("/dev/zero"); }), "/dev/zero: this is a device, not a file");
}

TEST(Reading, TakesAFileUpToTheLimit) {
  const Scratch scratch;
  EXPECT_EQ(File::read(scratch.write("fits", std::string(1 << 20, 'x')), 1).bytes().size(),
            1U << 20);
  const std::string large = scratch.write("large", std::string((1 << 20) + 1, 'x'));
  EXPECT_EQ(refusal_of([&] { File::read(large, 1); }),
            large + ": the file is larger than the limit of 1 MB");
}

}  // namespace
}  // namespace tabusa
