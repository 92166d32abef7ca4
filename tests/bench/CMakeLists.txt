# The benchmark's programs, built by the target `bench-programs` where libcbor is installed.
pkg_check_modules(Libcbor QUIET IMPORTED_TARGET libcbor)
if(NOT Libcbor_FOUND)
    return()
endif()

add_custom_target(bench-programs DEPENDS cbor-inspector-cli)
function(cbor_bench_program folder)
    cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    add_executable(bench-${folder} EXCLUDE_FROM_ALL ${sources})
    set_target_properties(bench-${folder} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    cbor_configure(bench-${folder})
    target_link_libraries(bench-${folder} PRIVATE ${ARGN})
    add_dependencies(bench-programs bench-${folder})
endfunction()

cbor_bench_program(workload cbor_codec)
cbor_bench_program(peer Qt6::Core PkgConfig::Libcbor)
cbor_bench_program(window cbor_gui)
