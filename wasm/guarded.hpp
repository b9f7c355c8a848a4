#pragma once

#include <emscripten/val.h>

#include <new>
#include <stdexcept>
#include <string>

#include "popcast/api/engine.hpp"
#include "popcast/core/error.hpp"

namespace popcast::wasm {

/// Each instance of the module has one engine, which goes when the instance does: callers delete nothing.
Engine& engine();

/// `code` is empty on success; otherwise `text` is the message.
struct Reply {
  std::string code;
  std::string text;
  std::string file = {};
  std::string table = {};  ///< The JSON of what was understood of that file.
};

/// A C++ exception would reach JavaScript without its message.
template <typename Work>
Reply guarded(Work work) {
  try {
    return {"", work()};
  } catch (const Error& error) {
    return {std::string(name_of(error.code())), error.what(), error.file()};
  } catch (const std::bad_alloc&) {
    return {"too_large", "There is not enough memory for this. Try one state at a time, or fewer years."};
  } catch (const std::exception& error) {
    return {"internal", error.what()};
  }
}

inline Progress progress_to(const emscripten::val& listener) {
  if (listener.isUndefined()) return {};
  return [listener = emscripten::val(listener)](std::string_view task, double done) mutable {
    if (listener(std::string(task), done).isTrue()) throw std::runtime_error("The work was stopped.");
  };
}

}  // namespace popcast::wasm
