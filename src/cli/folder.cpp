#include "cli/folder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <set>
#include <stepweld/files.hpp>

namespace stepweld::cli {
namespace {

namespace fs = std::filesystem;

std::string start_of(const fs::path& file) {
  std::string start(512, '\0');
  std::ifstream stream(file, std::ios::binary);
  start.resize(static_cast<std::size_t>(stream.read(start.data(), std::ssize(start)).gcount()));
  return start;
}

void set_aside(const fs::path& file) {
  std::error_code error;
  fs::path aside = file.string() + ".old";
  for (int copy = 2; fs::exists(fs::symlink_status(aside, error)); ++copy)
    aside = fmt::format("{}.{}.old", file.string(), copy);
  fs::rename(file, aside, error);
  if (error) throw Error("cannot set it aside: " + error.message(), {file.string()});
}

}  // namespace

void write_folder(const fs::path& folder, Output& output) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw Error("cannot make the folder: " + error.message(), {folder.string()});
  std::set<fs::path> earlier;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error))
    if (entry.is_regular_file(error) &&
        output.is_own(entry.path().filename().string(), start_of(entry.path())))
      earlier.insert(entry.path());
  for (const auto& [name, content] : output.files)
    if (earlier.erase(folder / name) == 0 && output.is_own(name, content) && fs::exists(folder / name, error))
      throw Error(
          "stepweld did not write this file, and will not replace it; move it, or name another folder",
          {(folder / name).string()});
  for (const fs::path& file : earlier) set_aside(file);
  if (!earlier.empty())
    output.warnings.push_back(
        {fmt::format("the files of an earlier run now end in .old ({}); to keep both, name another folder",
                     earlier.size()),
         {folder.string()}});
  for (const auto& [name, content] : output.files) write_file(folder / name, content);
}

}  // namespace stepweld::cli
