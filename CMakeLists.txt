cmake_minimum_required(VERSION 3.21)
project(jumbled VERSION 0.1.0 LANGUAGES C)

option(JUMBLED_TESTS "Build the C tests, with AddressSanitizer and UBSan" OFF)
option(JUMBLED_STRICT "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wvla)
if(JUMBLED_STRICT)
  add_compile_options(-Werror)
endif()

file(GLOB_RECURSE JUMBLED_SOURCES CONFIGURE_DEPENDS c/src/*.c)
add_library(jumbled ${JUMBLED_SOURCES})
add_library(jumbled::jumbled ALIAS jumbled)
target_include_directories(jumbled
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/c/include> $<INSTALL_INTERFACE:include>
  PRIVATE c/src)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
elseif(JUMBLED_TESTS)
  enable_testing()
  add_subdirectory(tests/c)
endif()
