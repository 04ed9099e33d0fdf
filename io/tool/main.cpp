#include <fmt/format.h>
#include <unistd.h>

#include <system_error>

#include "io/batch/batch.hpp"
#include "io/batch/worker.hpp"
#include "io/tool/command_line.hpp"
#include "io/tool/report.hpp"
#include "io/tool/stage_line.hpp"
#include "ringcore/budget.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace pisigma::io {
namespace {

Reply serve(Request& request, const Command& command) {
  request.control().threads = threads_for(request.allowance(), command.jobs);
  std::optional<Answer> result = answer(request);
  const auto* verified = std::get_if<VerifyResult>(&*result);
  const Status status =
      verified != nullptr && !verified->equal ? Status::false_equation : Status::answered;
  const Budget budget(request.control());
  if (command.operation != nullptr && !command.json) return {status, report(request, *result)};
  const Json response = to_response(request, *result);
  constexpr std::size_t long_answer = 1U << 26U;
  if (response["result"].text().size() < long_answer) return {status, dump(response)};
  result.reset();  // It should not be held three times over.
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  return {status, dump(response)};
}

Status run(const Command& command) {
  const Service service{to_keys(command),
                        [&](Request& request) { return serve(request, command); }};
  const Descriptor input = Descriptor::open_input(command.file.empty() ? "-" : command.file);
  // Responses that go to the terminal show the progress by themselves.
  const bool show_progress =
      !command.quiet && isatty(STDERR_FILENO) == 1 && isatty(STDOUT_FILENO) == 0;
  return run_batch(input, STDOUT_FILENO, service, {command.jobs, show_progress});
}

Status ask(const Command& command) {
  const Json request = to_keys(command);
  const StageLine stages(!command.quiet && isatty(STDERR_FILENO) == 1);
  const Service service{Json::object({{"format", "text"}}), [&](Request& checked) {
                          checked.control().progress = stages.reporter();
                          Reply reply = serve(checked, command);
                          for (const auto& warning : checked.warnings())
                            reply.warnings += "pisigma: warning: " + warning + '\n';
                          return reply;
                        }};
  Worker worker(service);
  worker.submit(dump(request));
  stages.show_until_readable(worker.descriptor());
  Reply reply = worker.receive();
  (void)std::fputs(reply.warnings.c_str(), stderr);
  if (reply.status == Status::error && !command.json) {
    write_whole(STDERR_FILENO, report_error(request, parse_json(reply.text, most_nesting)));
  } else {
    if (!reply.text.ends_with('\n')) reply.text += '\n';
    write_whole(STDOUT_FILENO, reply.text);
  }
  return reply.status;
}

Status execute(const std::vector<std::string>& arguments) {
  try {
    const auto read = read_command_line(arguments);
    if (const auto* status = std::get_if<Status>(&read)) return *status;
    const auto& command = std::get<Command>(read);
    return command.operation == nullptr ? run(command) : ask(command);
  } catch (const Error& error) {
    complain(fmt::format("{}: {}", to_string(error.code()), error.what()));
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::broken_pipe) complain(error.what());
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return Status::error;
}

}  // namespace
}  // namespace pisigma::io

int main(int argc, char** argv) {
  pisigma::io::occupy_standard_descriptors();
  return static_cast<int>(pisigma::io::execute({argv + 1, argv + argc}));
}
