cmake_minimum_required(VERSION 3.25)
project(CborInspector VERSION 0.1.0 DESCRIPTION "Inspect and edit CBOR, byte for byte" LANGUAGES CXX)

option(CBOR_WERROR "Treat compiler warnings as errors" OFF)
option(CBOR_UNITY "Compile each folder as one translation unit" ON)
option(CBOR_REQUIRE_KF6 "Fail unless KSyntaxHighlighting is found" OFF)
option(BUILD_TESTING "Build the tests" ON)
set(CBOR_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")
set(CBOR_TEST_FILTER "" CACHE STRING "Build only the test files whose path matches this regular expression")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui Widgets Svg)
find_package(KF6SyntaxHighlighting QUIET)
if(CBOR_REQUIRE_KF6 AND NOT KF6SyntaxHighlighting_FOUND)
    message(FATAL_ERROR "KSyntaxHighlighting (KF6) was required but not found")
endif()
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Numbers REQUIRED IMPORTED_TARGET gmpxx gmp mpfr)
pkg_check_modules(Blake2 REQUIRED IMPORTED_TARGET libb2)
pkg_check_modules(Lz4 REQUIRED IMPORTED_TARGET liblz4)
pkg_check_modules(Compression REQUIRED IMPORTED_TARGET libzstd liblzma)

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC's optimiser reports overruns that cannot happen in the standard library's string and vector code.
    # The sanitizers and the fuzzers look for real ones.
    add_compile_options(
        "$<$<CONFIG:Release,RelWithDebInfo,MinSizeRel>:-Wno-restrict;-Wno-array-bounds;-Wno-stringop-overread;-Wno-stringop-overflow>")
    # In a unity build, it takes every source file for a header.
    add_compile_options($<$<BOOL:${CBOR_UNITY}>:-Wno-subobject-linkage>)
    # It suspects any reference from a function that was given a temporary, such as the key to a static table.
    # AddressSanitizer looks for references that do dangle.
    add_compile_options($<$<VERSION_GREATER_EQUAL:$<CXX_COMPILER_VERSION>,13>:-Wno-dangling-reference>)
endif()

include(GNUInstallDirs)
include(.cmake/Targets.cmake)

add_subdirectory(codec)
add_subdirectory(model)
add_subdirectory(app)
include(.cmake/Packaging.cmake)
if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
