#include <stepweld/search.hpp>

#include "cli/core/arguments.hpp"

namespace stepweld::cli {
namespace {

Rules read_rules(const Settings& settings) {
  if (!settings.has("rules")) wrong_usage("`find` needs --rules FILE");
  RuleOptions options{.results = settings.list("node")};
  for (const std::string& assignment : settings.all("set")) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) settings.fail("set", "it takes NAME=NUMBER");
    options.set[assignment.substr(0, assignment.find_first_of(" ="))] =
        number_in("set", assignment.substr(equals + 1), -1e12, 1e12);
  }
  return Rules(read_input(settings, settings.text("rules")), settings.text("rules"), options);
}

Output run_find(const Job& job) {
  const Rules rules = read_rules(job.settings);
  const Model model = job.model();
  const Findings found =
      find(model, rules, {job.format == "html" && !job.settings.has("node"), job.load.control});
  if (job.format == "html")
    return {to_html(model, found, job.meshes(model), job.up(model.file().header())), found.warnings};
  if (job.format == "dot") return {to_dot(found), found.warnings};
  return {job.json()            ? to_json(model, found)
          : job.format == "csv" ? to_csv(model, found)
                                : to_table(model, found),
          found.warnings};
}

}  // namespace

Command find_command() {
  return {"find",
          "FILE...",
          "Search faces, edges and vertices by your own rules",
          {"table", "json", "csv", "dot", "html"},
          {{"Find",
            {{"rules", "FILE", "The rule file"},
             {"node", "LIST", "Report these sets, in place of those that the rules ask for"},
             {"set", "NAME=NUMBER", "Override a parameter, or `thickness`; may be repeated"}}},
           picture_flags()},
          {"find cover.step --rules round-holes.rules",
           "find cover.step --rules round-holes.rules --set largest=8 -o holes.html"},
          run_find};
}

}  // namespace stepweld::cli
