#include "host/writing.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "host/file.hpp"
#include "support/files.hpp"
#include "support/refusal.hpp"

namespace tabusa {
namespace {

namespace fs = std::filesystem;
using testing::read_text;
using testing::refusal_of;
using testing::Scratch;

TEST(Pipes, AreReadAndWrittenAndStayPipes) {
  const Scratch scratch;
  const std::string pipe = scratch / "pipe";
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  const std::string content(300'000, 'x');
  const std::jthread writer([&] { write_atomically(pipe, content); });
  EXPECT_TRUE(File::read(pipe).bytes() == content);
  EXPECT_TRUE(fs::is_fifo(pipe));
}

TEST(Writing, KeepsPermissionsAndLinks) {
  const Scratch scratch;
  const std::string target = scratch.write("folder/target", "old");
  fs::permissions(target, fs::perms(0640));
  fs::create_symlink("folder/target", scratch / "link");
  fs::create_symlink("folder/future", scratch / "dangling");
  write_atomically(scratch / "link", "new");
  write_atomically(scratch / "dangling", "first");

  EXPECT_TRUE(fs::is_symlink(scratch / "link"));
  EXPECT_EQ(read_text(target), "new");
  EXPECT_EQ(fs::status(target).permissions(), fs::perms(0640));
  EXPECT_EQ(read_text(scratch / "folder/future"), "first");
}

TEST(Writing, KeepsTheOwner) {
  const Scratch scratch;
  const std::string path = scratch.write("theirs", "old");
  if (chown(path.c_str(), 1234, 5678) != 0) GTEST_SKIP() << "only root can give a file away";
  write_atomically(path, "new");
  struct stat status {};
  ASSERT_EQ(stat(path.c_str(), &status), 0);
  EXPECT_EQ(status.st_uid, 1234U);
  EXPECT_EQ(status.st_gid, 5678U);
}

TEST(Writing, ACopyTakesAFreeNameAndTheOriginalsPermissions) {
  const Scratch scratch;
  const std::string path = scratch.write("a.sln", "best\r\n");
  fs::permissions(path, fs::perms(0600));
  scratch.write("a.kept-1.sln", "earlier");
  fs::create_symlink("nowhere", scratch / "a.kept-2.sln");
  const fs::path copy = keep_copy(path);
  EXPECT_EQ(copy, scratch / "a.kept-3.sln");
  EXPECT_EQ(read_text(copy), "best\r\n");
  EXPECT_EQ(fs::status(copy).permissions(), fs::perms(0600));
  EXPECT_EQ(read_text(scratch / "a.kept-1.sln"), "earlier");
}

TEST(Writing, AFailureLeavesTheOldFileAndNothingElse) {
  const Scratch scratch;
  const std::string path = scratch.write("result", "old");
  // A limit on the size of files fails a write half-way, as a full disk does.
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const std::string message = refusal_of([&] { write_atomically(path, std::string(1000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);

  EXPECT_EQ(message, path + ": cannot be written: file too large");
  EXPECT_EQ(read_text(path), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
}

TEST(Writing, SaysWhyItCannot) {
  const Scratch scratch;
  EXPECT_EQ(refusal_of([&] { write_atomically(scratch / "no/file", ""); }),
            scratch / "no/file: cannot be written: its folder does not exist");
  EXPECT_EQ(refusal_of([&] { write_atomically(scratch.path(), ""); }),
            scratch.path().string() + ": cannot be written: is a directory");
  fs::create_symlink("loop", scratch / "loop");
  EXPECT_EQ(refusal_of([&] { write_atomically(scratch / "loop", ""); }),
            scratch / "loop: cannot be written: too many levels of symbolic links");
}

}  // namespace
}  // namespace tabusa
