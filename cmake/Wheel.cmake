# What pip installs beside the Python module, in the places where `cmake --install` would put it.
include(cmake/Notices.cmake)
install(TARGETS cgilao DESTINATION ${SKBUILD_SCRIPTS_DIR})
install(DIRECTORY examples DESTINATION ${SKBUILD_DATA_DIR}/share/cgilao)
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${SKBUILD_DATA_DIR}/share/doc/cgilao)
