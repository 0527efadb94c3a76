include(GNUInstallDirs)

add_executable(generate src/cli/generate.c)
target_link_libraries(generate planner)
set(man_page ${PROJECT_BINARY_DIR}/cgilao.1)
set(completion ${PROJECT_BINARY_DIR}/cgilao.bash)
add_custom_command(OUTPUT ${man_page} ${completion} COMMAND generate ${man_page} ${completion}
                   DEPENDS generate VERBATIM)
add_custom_target(manual ALL DEPENDS ${man_page} ${completion})

install(TARGETS cgilao)
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} RENAME cgilao
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
