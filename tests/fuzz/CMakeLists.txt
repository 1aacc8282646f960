set(SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all)

# Only the library guides the search, so the oracle runs without the fuzzer's counters.
add_library(guiding STATIC ${JUMBLED_SOURCES})
target_include_directories(guiding PUBLIC ${PROJECT_SOURCE_DIR}/c/include ${PROJECT_SOURCE_DIR}/c/src ../c)
target_compile_options(guiding PUBLIC -O1 -g ${SANITIZE} PRIVATE -fsanitize=fuzzer-no-link)

foreach(name differential grammar letters load series fast_path)
  add_executable(${name} ${name}.c ../c/support.c)
  target_link_libraries(${name} PRIVATE guiding)
  target_link_options(${name} PRIVATE ${SANITIZE} -fsanitize=fuzzer)
endforeach()
