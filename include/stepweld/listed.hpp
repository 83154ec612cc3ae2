// What the results for spots and for seams have in common.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "error.hpp"

namespace stepweld {

/// A result that a loop goes over: `for (const Seam& seam : find_seams(model))`.
template <class Weld>
struct Listed {
  std::vector<Weld> list;

  auto begin() const { return list.begin(); }
  auto end() const { return list.end(); }
  auto begin() { return list.begin(); }
  auto end() { return list.end(); }
  const Weld* data() const { return list.data(); }
  Weld* data() { return list.data(); }
  std::size_t size() const { return list.size(); }
  bool empty() const { return list.empty(); }
  const Weld& operator[](std::size_t i) const { return list[i]; }
  Weld& operator[](std::size_t i) { return list[i]; }
  const Weld& at(std::size_t i) const { return list.at(i); }
  bool operator==(const Listed&) const = default;
};

/// A job's warnings. They do not change, and a copy is the same list.
class Warnings : public std::span<const Warning> {
 public:
  Warnings() = default;
  Warnings(std::vector<Warning> all) : all_(std::make_shared<const std::vector<Warning>>(std::move(all))) {
    span::operator=(*all_);
  }
  operator std::vector<Warning>() const { return {begin(), end()}; }

 private:
  std::shared_ptr<const std::vector<Warning>> all_;
};

}  // namespace stepweld
