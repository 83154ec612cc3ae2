#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace stepweld {

/// How a long call runs. None of it changes a result.
struct Control {
  /// Zero uses every core.
  unsigned threads = 0;
  /// Called as a stage advances, one call at a time, from any of the threads.
  std::function<void(std::string_view stage, std::size_t done, std::size_t total)> progress{};
  /// Called on the caller's thread when a stage ends.
  std::function<void(std::string_view stage, double seconds)> timing{};
  /// Once this is true, the call soon throws an `Error` of kind `cancelled`.
  const std::atomic<bool>* cancel = nullptr;

  /// Options that differ only in this ask for the same result.
  bool operator==(const Control& /*other*/) const { return true; }
};

/// How many threads a call takes: those asked for, or one for each core that this process may use, and no
/// more than its limit on memory has room for.
unsigned thread_count(const Control& control);

namespace detail {
class Helpers;
}

/// While it lives, the calls that its own thread makes share one set of helper threads, and do not each start
/// theirs. That is worth a millisecond or so for each call. It changes no result.
class Crew {
 public:
  Crew();
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  ~Crew();

 private:
  std::unique_ptr<detail::Helpers> helpers_;  ///< Null inside another crew.
};

/// What people read. Every number in the library and the JSON is in millimetres and kilograms all the same.
enum class UnitSystem { mm, inch };

/// Bounds on what a file may ask for. Past one, the call throws an `Error` of kind `limit` that names it.
struct Limits {
  std::size_t nesting = 64;  ///< Lists in lists, and curves or surfaces on others. At most 500.
  std::size_t unpacked_bytes = 4'000'000'000;  ///< Size of compressed input once unpacked.
  std::size_t unpack_ratio = 200;              ///< Unpacked over packed size, past the first 16 MB.
  std::size_t assembly_depth = 128;            ///< Levels of subassemblies. At most 500.
  std::size_t placements = 2'000'000;          ///< Placed products and bodies.
  std::size_t spline_degree = 32;              ///< At most 63.
  std::size_t spline_points = 1'000'000;       ///< Control points of one curve or surface.
  std::size_t face_triangles = 2'000'000;      ///< Triangles of one face.
};

/// How to read a STEP file.
struct LoadOptions {
  /// The code page of names, as iconv calls it: "cp1251", "gbk", "shift-jis".
  /// Without one, uchardet tells it from the names that are not UTF-8, with a warning.
  std::string encoding{};
  /// Load parts that the file keeps in other files, from its own folder or below.
  bool external_parts = true;
  Limits limits{};
  Control control{};
};

}  // namespace stepweld
