// A command as a call, which C, Python and JavaScript share. The words are those of the command line.
#pragma once

#include "cli/core/arguments.hpp"

namespace stepweld::embed {

class Request {
 public:
  /// `file` is the first operand, where the words do not have it. Throws `Error` for wrong usage.
  explicit Request(std::span<const std::string> words, const std::optional<std::string>& file = {});
  Request(const Request&) = delete;
  Request& operator=(const Request&) = delete;

  cli::Job& job() { return job_; }
  /// Writes and prints nothing.
  cli::Output run() const { return arguments_.command->run(job_); }

 private:
  cli::Arguments arguments_;
  cli::Job job_;
};

}  // namespace stepweld::embed
