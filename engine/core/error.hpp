#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "popcast/core/text.hpp"

namespace popcast {

enum class ErrorCode {
  bad_request,     ///< An unknown method, area, year, table or option.
  bad_scenario,    ///< A scenario that cannot be read or applied.
  bad_file,        ///< A file that is wrong or ambiguous.
  vintage_needed,  ///< A file whose vintage neither its content nor its name settles.
  missing_input,   ///< The data lack something that a method needs, and it has no stand-in.
  too_large,       ///< Past a stated limit.
};

std::string_view name_of(ErrorCode code);

/// A fault in what the user gave. The message names the place, the value and the fix.
class Error : public std::runtime_error {
 public:
  template <typename... Parts>
  explicit Error(ErrorCode code, const Parts&... parts) : std::runtime_error(concat(parts...)), code_(code) {}

  ErrorCode code() const { return code_; }
  /// The file at fault, under the name that it was given by; empty if the fault is not in a file.
  const std::string& file() const { return file_; }
  /// The same error, laid to this file unless it already has one.
  Error in_file(std::string_view name) const;

 private:
  ErrorCode code_;
  std::string file_;
};

}  // namespace popcast
