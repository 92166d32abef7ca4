find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

add_subdirectory(bench)

# Tests are compiled without optimisation: they spend their time in the libraries.
add_compile_options(-O0)

add_subdirectory(fuzz)

cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/support)
add_library(cbor_test_support STATIC ${sources})
cbor_configure(cbor_test_support)
target_link_libraries(cbor_test_support PUBLIC cbor_codec Qt6::Test)
target_compile_definitions(cbor_test_support PRIVATE CBOR_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program for all suites below `folder`, and one CTest entry for each `*_test.cpp`.
function(cbor_test_program target folder)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "LIBRARIES;HEADERS")
    cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    set(suites ${sources})
    list(FILTER suites INCLUDE REGEX "_test\\.cpp$")
    list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
    if(CBOR_TEST_FILTER)
        list(FILTER suites INCLUDE REGEX "${CBOR_TEST_FILTER}")
    endif()
    add_executable(${target} ${sources} ${suites})
    set_target_properties(${target} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    target_link_libraries(${target} PRIVATE cbor_test_support ${arg_LIBRARIES})
    cbor_configure(${target} <QTest> ${arg_HEADERS})
    foreach(suite IN LISTS suites)
        cmake_path(GET suite STEM stem)
        cmake_path(RELATIVE_PATH suite OUTPUT_VARIABLE name)
        string(REGEX REPLACE "_test\\.cpp$" "" name ${name})
        add_test(NAME ${name} COMMAND ${target} ${stem})
        set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endforeach()
endfunction()

cbor_test_program(codec-tests codec LIBRARIES cbor_fuzz_targets)
cbor_test_program(model-tests model LIBRARIES cbor_model)
cbor_test_program(gui-tests app/gui LIBRARIES cbor_gui HEADERS ${CBOR_WIDGET_HEADERS})
cbor_test_program(cli-tests app/cli)
target_compile_definitions(cli-tests PRIVATE CBOR_CLI="$<TARGET_FILE:cbor-inspector-cli>")
add_dependencies(cli-tests cbor-inspector-cli)

if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8)
    # Its QTRY macros narrow their timeout.
    target_compile_options(gui-tests PRIVATE -Wno-conversion)
endif()
