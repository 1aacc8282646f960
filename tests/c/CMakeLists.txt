set(SANITIZE -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
if(JUMBLED_COVERAGE)
  set(SANITIZE --coverage)
endif()

function(add_sanitized_library name)
  add_library(${name} STATIC ${JUMBLED_SOURCES} support.c)
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/c/include ${PROJECT_SOURCE_DIR}/c/src)
  target_compile_options(${name} PUBLIC -O1 -g ${SANITIZE} ${ARGN})
  target_link_options(${name} PUBLIC ${SANITIZE})
endfunction()

function(add_c_test name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE ${library})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

add_sanitized_library(sanitized)
file(GLOB TEST_SOURCES CONFIGURE_DEPENDS *_test.c)
foreach(source ${TEST_SOURCES})
  get_filename_component(name ${source} NAME_WE)
  add_c_test(${name} ${source} sanitized)
endforeach()
target_link_options(allocation_test PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

# The plain C that stands in for the vector instructions on other processors.
add_sanitized_library(sanitized_portable -DJB_PORTABLE_VECTORS)
add_c_test(engines_portable_test engines_test.c sanitized_portable)
