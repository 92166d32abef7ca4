# How every target of the project is put together.

if(CBOR_SANITIZE)
    add_compile_options(-fsanitize=${CBOR_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${CBOR_SANITIZE})
endif()

option(CBOR_FUZZ "Instrument the codec for libFuzzer and build the fuzzers; needs Clang" OFF)
if(CBOR_FUZZ)
    add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer-no-link)
    add_compile_definitions(_GLIBCXX_ASSERTIONS)
    # Clang warns of what GCC 12's std::stable_sort calls.
    add_compile_options(-Wno-deprecated-declarations)
endif()

set(CBOR_CORE_HEADERS
    <algorithm> <array> <atomic> <charconv> <cmath> <functional> <map> <memory> <optional> <ranges> <set> <span>
    <stop_token> <string> <string_view> <unordered_map> <variant> <vector>
    <QByteArray> <QCoreApplication> <QList> <QString> <QStringList>)
set(CBOR_WIDGET_HEADERS
    <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QKeyEvent> <QLabel> <QLineEdit> <QMainWindow> <QMenu>
    <QPainter> <QPlainTextEdit> <QPushButton> <QTableView> <QTimer> <QToolButton> <QTreeView>)

# Sets `variable` to all C++ files in and below the given folders.
function(cbor_sources variable)
    set(patterns "")
    foreach(folder IN LISTS ARGN)
        list(APPEND patterns ${folder}/*.cpp ${folder}/*.h)
    endforeach()
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Gives a target the project's warnings and definitions. Further arguments are headers to precompile.
# With CBOR_UNITY each folder is one translation unit, so file-local names must be unique within a folder.
function(cbor_configure target)
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
    target_compile_definitions(${target} PRIVATE QT_DISABLE_DEPRECATED_BEFORE=0x060400)
    # Aggregates here have default values, so leaving out their last members is deliberate.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers
        $<$<BOOL:${CBOR_WERROR}>:-Werror>)
    # CMake does not run moc again when a glob finds new files.
    file(REMOVE ${CMAKE_CURRENT_BINARY_DIR}/${target}_autogen/timestamp)
    if(ARGN)
        target_precompile_headers(${target} PRIVATE ${CBOR_CORE_HEADERS} ${ARGN})
    endif()
    if(CBOR_UNITY)
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
        get_target_property(sources ${target} SOURCES)
        list(FILTER sources INCLUDE REGEX "\\.cpp$")
        foreach(source IN LISTS sources)
            cmake_path(ABSOLUTE_PATH source)
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
            string(MAKE_C_IDENTIFIER ${folder} group)
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endif()
endfunction()

# Embeds the files of `resources/<folder>` under the resource path `prefix`.
function(cbor_embed target folder prefix)
    set(base ${PROJECT_SOURCE_DIR}/resources/${folder})
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${base}/*)
    if(files)
        # Stored as they are: expanding one could fail for lack of memory, and would slow down each start.
        qt_add_resources(${target} ${folder} PREFIX ${prefix} BASE ${base} OPTIONS --no-compress FILES ${files})
    endif()
endfunction()
