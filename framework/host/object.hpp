#pragma once

#include "host/binding.hpp"

namespace tabusa {

// A live object of a component, whose kind has the function table `Table`.
//
//   Object<tabusa_acceptance> criterion(setting, surroundings);
//   criterion.call(&tabusa_acceptance::begin, &state, seed);
template <class Table>
class Object {
 public:
  // `extra` is what this kind's `create` takes after the host.
  template <class... Extra>
  Object(const Setting& setting, Surroundings surroundings, Extra... extra)
      : binding_(std::make_unique<Binding>(setting, surroundings)),
        table_(read_versioned<Table>(setting.component->descriptor.functions)),
        self_(nullptr, table_.destroy) {
    void* created = nullptr;
    binding_->check(table_.create(binding_->host(), extra..., &created));
    self_.reset(created);
  }
  Object(Object&&) noexcept = default;
  // The old object is freed before its binding.
  Object& operator=(Object&& other) noexcept {
    self_ = std::move(other.self_);
    binding_ = std::move(other.binding_);
    table_ = other.table_;
    return *this;
  }
  ~Object() = default;

  const Binding& binding() const { return *binding_; }
  bool has_trait(std::uint32_t trait) const { return (binding_->traits() & trait) != 0; }

  template <class Function>
  bool has(Function Table::*function) const {
    return table_.*function != nullptr;
  }

  // Throws if the call does not return TABUSA_OK.
  template <class Function, class... Arguments>
  void call(Function Table::*function, Arguments... arguments) const {
    binding_->check((table_.*function)(self_.get(), arguments...));
  }

  void transfer(Archive& archive) const { binding_->transfer(archive, self_.get()); }

 private:
  std::unique_ptr<Binding> binding_;
  Table table_;
  OwnedObject self_;
};

}  // namespace tabusa
