#include "cli/runner.hpp"

#include <fmt/core.h>

#include <future>
#include <stepweld/console.hpp>
#include <stepweld/files.hpp>

#include "cli/folder.hpp"

namespace stepweld::cli {
namespace {

namespace fs = std::filesystem;

#ifdef __EMSCRIPTEN__
constexpr bool has_threads = false;  // And there `std::async` hangs when it cannot start one.
#else
constexpr bool has_threads = true;
#endif

class Runner {
 public:
  Runner(const Arguments& arguments, Terminal& terminal) : arguments_(arguments), terminal_(terminal) {
    const Command& command = *arguments.command;
    if (command.operands.ends_with("...")) {
      for (const std::string& name : std::exchange(inputs_, {}))
        for (std::string& file : console::expanded(name)) inputs_.push_back(std::move(file));
    } else {
      inputs_.resize(1);
    }
    if (inputs_.size() > 1 && format_ != "table" && format_ != "json")
      wrong_usage(
          fmt::format("the format {} holds one file's result; use table or json for several", format_));
    if (path_ == "-" && (format_ == "stl" || format_ == "glb") &&
        console::is_terminal(console::Stream::output))
      wrong_usage("the result is binary; name a file with -o");
    refuse_overwriting(path_);
  }

  Exit run() {
    const unsigned threads = thread_count(load_.control);
    const std::size_t at_once = has_threads ? std::min<std::size_t>(threads, inputs_.size()) : 1;
    load_.control.threads = static_cast<unsigned>(threads / at_once);
    if (terminal_.shows_progress() && inputs_.size() == 1)
      load_.control.progress = [this](auto... state) { terminal_.progress(state...); };
    results_.resize(inputs_.size());
    std::vector<std::future<void>> helpers;
    // One that the system refuses is deferred, and then finds no file left.
    while (helpers.size() + 1 < at_once)
      helpers.push_back(std::async(std::launch::async | std::launch::deferred, [this] { work(); }));
    work();
    for (std::future<void>& helper : helpers) helper.get();
    if (saved_) write_file(path_, *saved_);
    return exit_;
  }

 private:
  struct Result {
    bool ready = false;
    std::optional<Output> output;
    std::string messages;
  };

  void refuse_overwriting(const fs::path& path) const {
    std::vector<std::string> read = inputs_;
    if (arguments_.command->name == "compare") read.push_back(operand_);
    for (const std::string_view flag :
         {"settings", "rules", "edits", "list", "mesh-parts", "thread-table", "tool-table"})
      for (const std::string& file : settings_.all(flag)) read.push_back(file);
    for (const std::string& input : read)
      if (path != "-" && is_same_file(input, path))
        throw Error("the output would replace an input; name another file", {path.string()});
  }

  Result run_one(const std::string& input) const {
    Result result{.ready = true};
    Job job{settings_, input, operand_, format_, load_};
    if (settings_.enabled("timings"))
      job.load.control.timing = [&](std::string_view stage, double seconds) {
        result.messages += fmt::format("{:>10.2f} ms  {}\n", 1000 * seconds, stage);
      };
    try {
      const auto start = std::chrono::steady_clock::now();
      result.output = arguments_.command->run(job);
      if (job.load.control.timing)
        job.load.control.timing(
            "in all", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::argument) throw;
      result.messages += fmt::format("stepweld: {}{}\n", error.what(),
                                     error.kind() == Error::Kind::limit ? "; see Limits in --help-all" : "");
    } catch (const std::bad_alloc&) {
      result.messages += fmt::format("stepweld: {}: out of memory\n", input);
    }
    return result;
  }

  /// Takes files until none is left. Whoever finishes the next one in order delivers it.
  void work() {
    const Crew crew;
    try {
      for (std::size_t i = 0; (i = next_++) < inputs_.size();) {
        Result result = run_one(inputs_[i]);
        const std::lock_guard lock(mutex_);
        results_[i] = std::move(result);
        while (delivered_ < results_.size() && results_[delivered_].ready)
          deliver(std::move(results_[delivered_++]));
        if (inputs_.size() > 1) terminal_.progress("files", delivered_, inputs_.size());
      }
    } catch (...) {
      next_ = inputs_.size();
      throw;
    }
  }

  void deliver(Result result) {
    if (!result.messages.empty())
      terminal_.tell(std::string_view(result.messages).substr(0, result.messages.size() - 1));
    if (!result.output) {
      exit_ = failed;
      return;
    }
    Output& output = *result.output;
    static auto* const never_freed = new std::any;
    never_freed->swap(output.leftovers);
    if (inputs_.size() > 1 && format_ == "table" && std::exchange(any_table_, true))
      output.content.insert(0, "\n");
    if (output_is_folder(arguments_)) {
      for (const auto& file : output.files) refuse_overwriting(fs::path(path_) / file.first);
      write_folder(path_, output);
    }
    if (path_ == "-" || output_is_folder(arguments_)) {
      terminal_.print(output.content);
    } else {
      saved_ = saved_ ? std::move(*saved_) + output.content : std::move(output.content);
    }
    constexpr std::size_t most_shown = 100;
    for (const Warning& warning :
         std::span(output.warnings).first(std::min(most_shown, output.warnings.size())))
      terminal_.tell("stepweld: warning: " + printable(to_string(warning)));
    if (output.warnings.size() > most_shown)
      terminal_.tell(fmt::format("stepweld: {} more warnings; --format json lists them all",
                                 output.warnings.size() - most_shown));
    if (exit_ == done && stepweld::incomplete(output.warnings)) exit_ = incomplete;
  }

  const Arguments& arguments_;
  const Settings& settings_ = arguments_.settings;
  Terminal& terminal_;
  std::vector<std::string> inputs_ = arguments_.operands;
  std::string operand_ = second_operand(arguments_);
  std::string_view format_ = chosen_format(arguments_);
  std::string path_ = settings_.text("output", "-");
  LoadOptions load_ = load_options(settings_);

  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;  ///< Guards what follows.
  std::vector<Result> results_;
  std::size_t delivered_ = 0;
  std::optional<std::string> saved_;
  bool any_table_ = false;
  Exit exit_ = done;
};

}  // namespace

Exit run(const Arguments& arguments, Terminal& terminal) { return Runner(arguments, terminal).run(); }

}  // namespace stepweld::cli
