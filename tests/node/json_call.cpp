// The native engine behind the calls of the JavaScript API, so that the two can be compared.
// Arguments are NAME=DATASET.json. Each line of input is an operation, a tab and a request.

#include <iostream>
#include <string_view>

#include "popcast/api/json_api.hpp"
#include "support/files.hpp"

namespace {

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\' || letter == '\n') quoted += '\\';
    quoted += letter == '\n' ? 'n' : letter;
  }
  return quoted + '"';
}

std::string answer_to(popcast::Engine& engine, std::string_view line) {
  const std::string_view operation = line.substr(0, line.find('\t'));
  try {
    const std::string answer = call(engine, operation, line.substr(operation.size()));
    if (operation == "projectCsv") return json_string(answer);
    std::string one_line = answer;
    std::erase(one_line, '\n');
    return one_line;
  } catch (const popcast::Error& error) {
    return popcast::concat(R"({"error":{"code":")", name_of(error.code()), R"(","message":)",
                           json_string(error.what()), "}}");
  }
}

}  // namespace

int main(int count, char** arguments) try {
  popcast::Engine engine;
  for (int index = 1; index < count; ++index) {
    const std::string argument = arguments[index];
    const std::string name = argument.substr(0, argument.find('='));
    engine.load(name,
                popcast::read_dataset(popcast::testing::file_text(argument.substr(name.size() + 1)), name));
  }
  for (std::string line; std::getline(std::cin, line);) std::cout << answer_to(engine, line) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
