# Every build has the targets as plain functions, for the suite that replays their faults. CBOR_FUZZ adds the fuzzers.
cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/targets)
add_library(cbor_fuzz_targets STATIC ${sources})
cbor_configure(cbor_fuzz_targets)
target_link_libraries(cbor_fuzz_targets PUBLIC cbor_codec PRIVATE PkgConfig::Lz4)

add_executable(make-seeds EXCLUDE_FROM_ALL seeds/main.cpp)
add_executable(fuzzer EXCLUDE_FROM_ALL entry/entry.cpp entry/cbor_mutator.cpp)
foreach(program make-seeds fuzzer)
    cbor_configure(${program})
    set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
endforeach()
target_link_libraries(make-seeds PRIVATE cbor_codec)
target_link_libraries(fuzzer PRIVATE cbor_fuzz_targets)

if(CBOR_FUZZ)
    target_compile_options(cbor_fuzz_targets PRIVATE -O1)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
