set(SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
# A local that is read before it is set then fails on every machine, whatever the stack held.
include(CheckCCompilerFlag)
check_c_compiler_flag(-ftrivial-auto-var-init=pattern FILLS_LOCALS)
if(FILLS_LOCALS)
  list(APPEND SANITIZE -ftrivial-auto-var-init=pattern)
endif()
if(JUMBLED_COVERAGE)
  set(SANITIZE --coverage)
endif()

function(add_sanitized_library name)
  add_library(${name} STATIC ${JUMBLED_SOURCES} support.c)
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/c/include ${PROJECT_SOURCE_DIR}/c/src)
  target_compile_options(${name} PUBLIC -O1 -g ${SANITIZE} ${ARGN})
  target_link_options(${name} PUBLIC ${SANITIZE})
endfunction()

add_custom_target(quick_tests)
add_custom_target(slow_tests)
# The library as users build it, since some warnings come only with full optimisation.
add_dependencies(slow_tests jumbled)

function(add_c_test name source library tier)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES LABELS ${tier})
  add_dependencies(${tier}_tests ${name})
endfunction()

add_sanitized_library(sanitized)
file(GLOB TEST_SOURCES CONFIGURE_DEPENDS *_test.c)
foreach(source ${TEST_SOURCES})
  get_filename_component(name ${source} NAME_WE)
  add_c_test(${name} ${source} sanitized quick)
endforeach()
target_link_options(allocation_test PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

# The plain C that stands in for the vector instructions on other processors.
add_sanitized_library(sanitized_portable -DJB_PORTABLE_VECTORS)
add_c_test(engines_portable_test engines_test.c sanitized_portable slow)

include(CheckCSourceRuns)
check_c_source_runs("int main(void) { return !__builtin_cpu_supports(\"avx2\"); }" HAS_AVX2)
if(HAS_AVX2)
  add_sanitized_library(sanitized_avx2 -mavx2)
  add_c_test(engines_avx2_test engines_test.c sanitized_avx2 slow)
endif()
