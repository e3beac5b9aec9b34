#pragma once

#include <functional>
#include <memory>
#include <mutex>

namespace tabusa::qap {

// A value that is made when the first thread asks for it.
template <class T>
class Lazy {
 public:
  explicit Lazy(std::function<std::shared_ptr<const T>()> make) : make_(std::move(make)) {}

  const T& get() const {
    const std::scoped_lock lock(mutex_);
    if (value_ == nullptr) value_ = make_();
    return *value_;
  }

 private:
  std::function<std::shared_ptr<const T>()> make_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const T> value_;
};

}  // namespace tabusa::qap
