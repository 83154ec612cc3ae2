#include <future>

#include "cli/core/command.hpp"

namespace stepweld::cli {
namespace {

Output run_check(const Job& job) {
  const StepFile file = StepFile::open(job.input, job.load);
  // The account is the work of one thread, so it is made while the others parse.
  const auto when =
      job.load.control.threads == 1 ? std::launch::deferred : std::launch::async | std::launch::deferred;
  std::future<BodyAccount> account = std::async(when, account_for_bodies, file);
  StepFile::Check check = file.check(job.load.control);
  const BodyAccount bodies = account.get();
  for (const std::vector<Warning>& more : {file.record_warnings(), file.warnings()})
    check.faults.insert(check.faults.begin(), more.begin(), more.end());
  check.faults.insert(check.faults.end(), bodies.lost.begin(), bodies.lost.end());
  return {(job.json() ? check_json : check_text)(file, check, &bodies), check.faults};
}

}  // namespace

Command check_command() {
  return {
      "check",           "FILE...", "Parse every record, resolve every reference and account for every body",
      {"table", "json"}, {},        {"check *.step"},
      run_check};
}

}  // namespace stepweld::cli
