set(FEATURES -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext)

# The module is embedded in every user's bundle, so only the inner loops are compiled for speed.
# Emscripten turns inlining off wherever it sees -Os or -Oz, which makes a call of each bit count.
# The loops have their vector code written out, so the vectoriser would only add size.
target_compile_options(jumbled PRIVATE ${FEATURES} -finline-functions -fno-vectorize)
set_source_files_properties(${JUMBLED_SOURCES} TARGET_DIRECTORY jumbled PROPERTIES COMPILE_OPTIONS -Oz)
file(STRINGS hot-sources.txt HOT_SOURCES)
list(TRANSFORM HOT_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/c/src/)
set_source_files_properties(${HOT_SOURCES} TARGET_DIRECTORY jumbled PROPERTIES COMPILE_OPTIONS -O2)
# These are hot too, but gain nothing from unrolling.
file(STRINGS warm-sources.txt WARM_SOURCES)
list(TRANSFORM WARM_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/c/src/)
set_source_files_properties(${WARM_SOURCES} TARGET_DIRECTORY jumbled PROPERTIES COMPILE_OPTIONS -Os)

foreach(name jumbled files parikh series)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name}-exports.txt hot-sources.txt warm-sources.txt)
  file(STRINGS ${name}-exports.txt EXPORTS)
  list(TRANSFORM EXPORTS PREPEND _)
  list(JOIN EXPORTS , EXPORTS)

  add_executable(${name}_module boundary.c memory.c)
  set_target_properties(${name}_module PROPERTIES OUTPUT_NAME ${name} SUFFIX .wasm)
  target_link_libraries(${name}_module PRIVATE jumbled)
  target_include_directories(${name}_module PRIVATE ${PROJECT_SOURCE_DIR}/c/src)
  target_compile_options(${name}_module PRIVATE ${FEATURES})
  target_link_options(${name}_module PRIVATE ${FEATURES} -Oz --no-entry
    -sSTANDALONE_WASM -sEXPORTED_FUNCTIONS=${EXPORTS} -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB
    # The usual allocator is a twentieth of the module.
    -sMALLOC=emmalloc
    # A second round of the optimiser finds what the first has laid open. It must not merge large functions into
    # their callers: V8 takes long to optimise the result, and a running call keeps its slow code.
    -sBINARYEN_EXTRA_PASSES=-Oz,--one-caller-inline-max-function-size=60
    # Nothing recurses, so a small stack does, and an idle instance takes little memory.
    -sTOTAL_STACK=64KB -sINITIAL_MEMORY=256KB)
endforeach()

# The one undefined symbol is the import in files.c.
target_sources(files_module PRIVATE files.c)
target_link_options(files_module PRIVATE -sERROR_ON_UNDEFINED_SYMBOLS=0)
