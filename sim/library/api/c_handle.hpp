// What a C handle holds, and the fence that keeps exceptions out of C.
#pragma once

#include <array>
#include <cstdio>
#include <exception>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "segdrv/segdrv.hpp"

namespace segdrv::c_api {

/// Of fixed size, so that even a lack of memory can be reported.
using Cause = std::array<char, 1024>;

/// Runs `action`. If it throws, says why in `cause`.
template <typename Action>
segdrv_status contain(Cause& cause, const Action& action) noexcept {
  const auto fail = [&](segdrv_status status, const char* text) {
    std::snprintf(cause.data(), cause.size(), "%s", text);
    return status;
  };
  try {
    return action();
  } catch (const Error& error) {
    return fail(error.status(), error.what());
  } catch (const std::exception& error) {
    return fail(SEGDRV_ERROR, error.what());
  } catch (...) {
    return fail(SEGDRV_ERROR, "unknown failure");
  }
}

}  // namespace segdrv::c_api

struct segdrv_display {
  segdrv::Display display;
  segdrv::c_api::Cause cause{};
  std::map<std::string_view, std::string> strings;  ///< By the function that returned each.
  std::set<std::string> few_texts;  ///< Of warnings and pins. Each lasts as long as the display.
  segdrv::Display::Transfer transfer{};  ///< The last that was asked for.

  const char* keep(const std::string& text) { return few_texts.insert(text).first->c_str(); }
};

namespace segdrv::c_api {

/// `action` returns nothing, or whether the part acknowledged.
template <typename Action>
segdrv_status call(segdrv_display* handle, const Action& action) noexcept {
  if (handle == nullptr) return SEGDRV_ERROR;
  return contain(handle->cause, [&] {
    if constexpr (std::is_void_v<decltype(action(handle->display))>) {
      action(handle->display);
      return SEGDRV_OK;
    } else {
      return action(handle->display) ? SEGDRV_OK : SEGDRV_NACK;
    }
  });
}

template <typename Value, typename Query>
Value ask(segdrv_display* handle, Value on_failure, const Query& query) noexcept {
  Value value = on_failure;
  call(handle, [&](Display& display) { value = query(display); });
  return value;
}

template <typename Query>
const char* ask_text(segdrv_display* handle, std::string_view function, Query query) noexcept {
  return ask<const char*>(handle, "", [&](Display& display) {
    // An unchanged string stays where it is, for a caller who asks twice in one expression.
    std::string& kept = handle->strings[function];
    if (std::string text = query(display); text != kept) kept = std::move(text);
    return kept.c_str();
  });
}

}  // namespace segdrv::c_api
