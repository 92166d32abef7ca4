# What `cmake --install` puts beside the programs, and the Debian package.

set(packaging ${PROJECT_SOURCE_DIR}/resources/packaging)
set(share ${CMAKE_INSTALL_DATADIR})
install(FILES ${packaging}/cbor-inspector.desktop DESTINATION ${share}/applications)
install(FILES ${packaging}/cbor-inspector.metainfo.xml DESTINATION ${share}/metainfo)
install(FILES ${packaging}/cbor-inspector.xml DESTINATION ${share}/mime/packages)
install(FILES resources/icons/cbor-inspector.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES ${packaging}/cbor-inspector.1 ${packaging}/cbor-inspector-cli.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
foreach(program cbor-inspector cbor-inspector-cli)
    install(FILES ${packaging}/completion.bash DESTINATION ${share}/bash-completion/completions RENAME ${program})
endforeach()
install(FILES ${packaging}/completion.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _cbor-inspector)
install(DIRECTORY resources/syntax DESTINATION ${share}/org.kde.syntax-highlighting)
install(FILES README.md DESTINATION ${share}/doc/cbor-inspector)
install(DIRECTORY docs DESTINATION ${share}/doc/cbor-inspector)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME cbor-inspector)
set(CPACK_PACKAGE_CONTACT "CBOR Inspector maintainers")
set(CPACK_PACKAGE_DESCRIPTION "A window and a command line for people who debug CBOR (RFC 8949). It shows
every item with its offset, opens damaged and very large files, and saves
every byte that was not changed.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so no library names them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, hicolor-icon-theme, shared-mime-info")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "qt6-wayland, fonts-droid-fallback")
include(CPack)
