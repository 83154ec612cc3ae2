#include "support/quota.hpp"

#include <cmath>
#include <fstream>

#include "support/text.hpp"

namespace stepweld::os {
namespace {

/// Empty if there is no such file.
std::string start_of_file(const std::string& path) {
  std::string text;
  std::getline(std::ifstream(path), text, '\0');
  return std::string(trimmed(text));
}

}  // namespace

unsigned cores_in_quota(const std::string& groups, const std::string& mount) {
  double cores = 1e6;
  const std::string listed = start_of_file(groups);
  for (const std::string_view line : split(listed, '\n')) {
    // "0::/path" in version 2, and "4:cpu,cpuacct:/path" in version 1.
    const std::vector<std::string_view> fields = split(line, ':');
    if (fields.size() < 3 || !(fields[1].empty() || std::ranges::count(split(fields[1], ','), "cpu") > 0))
      continue;
    // A container may see its own group at the top, so each folder on the way up is tried.
    for (std::string path = std::string(fields[2] == "/" ? "" : fields[2]) + '/';
         path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      const std::string folder = (mount + (fields[1].empty() ? "" : "/cpu")).append(path);
      const std::string limit = fields[1].empty() ? start_of_file(folder + "/cpu.max")
                                                  : start_of_file(folder + "/cpu.cfs_quota_us") + ' ' +
                                                        start_of_file(folder + "/cpu.cfs_period_us");
      const std::vector<std::string_view> words = split(limit, ' ');
      const double quota = parse_number(words.front()).value_or(0),
                   period = parse_number(words.back()).value_or(0);
      if (quota > 0 && period > 0) cores = std::min(cores, std::ceil(quota / period));
    }
  }
  return static_cast<unsigned>(cores);
}

}  // namespace stepweld::os
