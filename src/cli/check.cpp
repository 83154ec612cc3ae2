#include "command.hpp"

namespace stepweld::cli {
namespace {

Output run_check(const Job& job) {
  const StepFile file = StepFile::open(job.input, job.load);
  StepFile::Check check = file.check(job.load.control);
  check.faults.insert(check.faults.begin(), file.warnings().begin(), file.warnings().end());
  return {job.json() ? check_json(file, check) : check_text(file, check), check.faults};
}

}  // namespace

Command check_command() {
  return {"check",           "FILE...", "Parse every record and resolve every reference",
          {"table", "json"}, {},        {"check *.step"},
          run_check};
}

}  // namespace stepweld::cli
