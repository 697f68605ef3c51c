# segdrv_find_or_fetch(PACKAGE TARGET URL SHA256 [DEFINITION...]): TARGET from the parent project,
# else from the system, else from that archive's headers. A fetched library's own CMake files are
# not run, so it adds no target, option or install rule to a parent's build.
function(segdrv_find_or_fetch package target url sha256)
  if(NOT TARGET ${target})
    find_package(${package} QUIET)
  endif()
  if(TARGET ${target})
    return()
  endif()

  message(STATUS "segdrv: ${package} is not installed, so it is fetched")
  if(POLICY CMP0135)
    cmake_policy(SET CMP0135 NEW)
  endif()
  include(FetchContent)
  FetchContent_Declare(segdrv_${package} URL ${url} URL_HASH SHA256=${sha256} SOURCE_SUBDIR include)
  FetchContent_MakeAvailable(segdrv_${package})
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${segdrv_${package}_SOURCE_DIR}/include)
  target_compile_definitions(${target} INTERFACE ${ARGN})
endfunction()

segdrv_find_or_fetch(fmt fmt::fmt
  https://github.com/fmtlib/fmt/archive/refs/tags/9.1.0.tar.gz
  5dea48d1fcddc3ec571ce2058e13910a0d4a6bab4cc09a809d8b1dd1c88ae6f2 FMT_HEADER_ONLY)
segdrv_find_or_fetch(nlohmann_json nlohmann_json::nlohmann_json
  https://github.com/nlohmann/json/releases/download/v3.11.2/json.tar.xz
  8c4b26bf4b422252e13f332bc5e388ec0ab5c3443d24399acb675e68278d341f)
segdrv_find_or_fetch(tomlplusplus tomlplusplus::tomlplusplus
  https://github.com/marzer/tomlplusplus/archive/refs/tags/v3.3.0.tar.gz
  fc1a5eb410f3c67e90e5ad1264a1386d020067cfb01b633cc8c0441789aa6cf2)

# Parsing those headers is most of the build. A parent project pays for it once per folder.
if(NOT PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
endif()

if(SEGDRV_WITH_RTL)
  # Verilator would spend seconds on trying flags. For this compiler the answers are known.
  if(PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SIZEOF_VOID_P EQUAL 8)
    set(VERILATOR_CFLAGS -fcf-protection=none)
    set(VERILATOR_MT_CFLAGS -pthread)
  endif()
  find_package(verilator REQUIRED HINTS $ENV{VERILATOR_ROOT})
endif()

if(SEGDRV_BUILD_PROGRAM)
  find_package(CLI11 REQUIRED)
  find_package(pugixml REQUIRED)
  find_package(Threads REQUIRED)
  # Debian's CMake package of libzip also demands its command-line tools.
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
endif()
