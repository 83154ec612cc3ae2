// Memory that is handed to C.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

namespace stepweld::embed {

/// Owns one object of the C interface and all that it points to. Its address stands just before the object,
/// so that one function frees them all:
///
///     | Store* | the object … |
///              ^ what C gets
class Store {
 public:
  template <class Thing>
  Thing& keep(Thing thing) {
    const auto kept = std::make_shared<Thing>(std::move(thing));
    things_.push_back(kept);
    return *kept;
  }

  const char* text(std::string_view text) { return text.empty() ? "" : texts_.emplace_back(text).c_str(); }

  /// What `convert` makes of each of `things`.
  template <class Things, class Convert>
  const auto* array(const Things& things, const Convert& convert) {
    std::vector<decltype(convert(*things.begin()))> made;
    made.reserve(things.size());
    for (const auto& thing : things) made.push_back(convert(thing));
    return keep(std::move(made)).data();
  }

  /// Hands over what `make(store)` gives.
  template <class Make>
  static auto* hand_over(const Make& make) {
    auto store = std::make_unique<Store>();
    using Object = decltype(make(*store));
    struct Marked {
      Mark mark;
      Object object;
    };
    static_assert(alignof(Object) <= sizeof(Mark));
    Marked& marked = store->keep(Marked{{}, make(*store)});
    marked.mark.store = store.release();
    return &marked.object;
  }

  static void take_back(const void* object) { delete (static_cast<const Mark*>(object) - 1)->store; }

 private:
  struct alignas(8) Mark {
    Store* store = nullptr;
  };

  std::vector<std::shared_ptr<void>> things_;
  std::deque<std::string> texts_;
};

}  // namespace stepweld::embed
