cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/cli)
add_executable(cbor-inspector-cli ${sources})
cbor_configure(cbor-inspector-cli)
target_compile_definitions(cbor-inspector-cli PRIVATE CBOR_VERSION="${PROJECT_VERSION}")
target_link_libraries(cbor-inspector-cli PRIVATE cbor_codec)

# All of the window but its main(), so that tests can drive it.
cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/gui)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/gui/main.cpp)
add_library(cbor_gui STATIC ${sources})
set_target_properties(cbor_gui PROPERTIES AUTOMOC ON)
cbor_configure(cbor_gui ${CBOR_WIDGET_HEADERS})
target_compile_definitions(cbor_gui PRIVATE CBOR_VERSION="${PROJECT_VERSION}")
# The widgets spend their time in Qt, and less optimisation builds them sooner.
target_compile_options(cbor_gui PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(cbor_gui PUBLIC cbor_model Qt6::Widgets PRIVATE Qt6::Svg)
if(KF6SyntaxHighlighting_FOUND)
    target_link_libraries(cbor_gui PRIVATE KF6::SyntaxHighlighting)
    target_compile_definitions(cbor_gui PUBLIC CBOR_HAVE_KF6)
endif()
cbor_embed(cbor_gui icons /icons)
cbor_embed(cbor_gui samples /samples)
cbor_embed(cbor_gui syntax /org.kde.syntax-highlighting/syntax-addons)
# The manual. Its pictures are a resource of their own, so that a changed page does not compile them again.
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/images/*.png)
qt_add_resources(cbor_gui manual_pages PREFIX /manual BASE ${PROJECT_SOURCE_DIR}/docs FILES ${pages})
qt_add_resources(cbor_gui manual_pictures PREFIX /manual BASE ${PROJECT_SOURCE_DIR}/docs FILES ${pictures})

add_executable(cbor-inspector WIN32 MACOSX_BUNDLE gui/main.cpp)
cbor_configure(cbor-inspector)
target_link_libraries(cbor-inspector PRIVATE cbor_gui)

install(TARGETS cbor-inspector cbor-inspector-cli RUNTIME BUNDLE DESTINATION .)
