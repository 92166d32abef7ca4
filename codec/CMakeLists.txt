# cbor_layer(NAME [LIBRARY...]) makes the folder NAME a library, cbor_NAME, that links the layer declared before it.
function(cbor_layer name)
    cbor_sources(sources ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    add_library(cbor_${name} STATIC ${sources})
    target_link_libraries(cbor_${name} PUBLIC ${layer_below} PRIVATE ${ARGN})
    if(layer_below)
        cbor_configure(cbor_${name})
        target_precompile_headers(cbor_${name} REUSE_FROM cbor_core)
    else()
        cbor_configure(cbor_${name} <QFile>)
    endif()
    set(layer_below cbor_${name} PARENT_SCOPE)
endfunction()

# Lowest first. `./run lint` reads the order from here, and refuses an include that leads upwards.
cbor_layer(core)
cbor_layer(references)
cbor_layer(navigation)
cbor_layer(editing)
cbor_layer(syntax ZLIB::ZLIB PkgConfig::Compression)
cbor_layer(analysis PkgConfig::Lz4)
cbor_layer(meaning)
cbor_layer(security OpenSSL::Crypto PkgConfig::Blake2)
cbor_layer(tasks)

target_link_libraries(cbor_core PUBLIC Qt6::Core Threads::Threads PkgConfig::Numbers)
cbor_embed(cbor_analysis schemas /schemas)
cbor_embed(cbor_meaning names /names)
cbor_embed(cbor_meaning profiles /profiles)

# The whole codec.
add_library(cbor_codec ALIAS ${layer_below})
