#pragma once

#include <algorithm>

#include <stepweld/step.hpp>

namespace stepweld::detail {

/// Lays a record's values out flat as the grammar reads them.
class NodeWriter {
 public:
  NodeWriter(Record& record, std::size_t max_depth)
      : record_(record),
        nodes_(record.few_.data()),
        list_(nodes_),
        next_(nodes_ + 1),
        end_(nodes_ + record.few_.size()),
        max_depth_(max_depth) {
    record.many_.clear();
    nodes_[0] = {Value::Kind::list, 0, {.number = 0}};
  }

  [[gnu::always_inline]] Value::Node& add(Value::Kind kind) {
    if (next_ == end_) grow();
    ++list_->number;
    next_->kind = kind;
    return *next_++;
  }

  [[gnu::always_inline]] void text(Value::Kind kind, const char* first, const char* last) {
    Value::Node& node = add(kind);
    node.text = first;
    node.length = static_cast<std::uint32_t>(last - first);
  }

  /// A keyword and the list after it count as one member.
  void type(const char* first, const char* last) {
    text(Value::Kind::typed, first, last);
    --list_->number;
  }

  /// While a list is open, its `length` says how far back the list around it is.
  void open() {
    if (++depth_ > max_depth_) too_deep();
    Value::Node& node = add(Value::Kind::list);
    node.number = 0;
    node.length = static_cast<std::uint32_t>(&node - std::exchange(list_, &node));
  }

  void close() {
    --depth_;
    list_ -= std::exchange(list_->length, static_cast<std::uint32_t>(next_ - list_ - 1));
  }

  void finish() { nodes_[0].length = static_cast<std::uint32_t>(next_ - nodes_ - 1); }

  /// The end of the last good token, which is where a syntax error is.
  void reached(const char* end) { reached_ = end; }
  const char* reached() const { return reached_; }

  [[noreturn]] void fail(const char* message) const { record_.fail(message); }

 private:
  [[gnu::noinline]] void grow();
  [[noreturn, gnu::noinline]] void too_deep() const;

  Record& record_;
  Value::Node *nodes_, *list_, *next_, *end_;
  std::size_t max_depth_, depth_ = 0;
  const char* reached_ = nullptr;
};

}  // namespace stepweld::detail
