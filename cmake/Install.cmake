include(GNUInstallDirs)

add_executable(generate src/cli/generate.c)
target_link_libraries(generate planner)
set(man_page ${PROJECT_BINARY_DIR}/cgilao.1)
set(completion ${PROJECT_BINARY_DIR}/cgilao.bash)
add_custom_command(OUTPUT ${man_page} ${completion} COMMAND generate ${man_page} ${completion}
                   DEPENDS generate VERBATIM)
add_custom_target(manual ALL DEPENDS ${man_page} ${completion})

install(TARGETS cgilao)
install(FILES ${man_page} scripts/cgilao-experiment.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${completion} RENAME cgilao
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The experiment command finds its package, the benchmarks and the planner relative to itself.
set(data ${CMAKE_INSTALL_DATADIR}/cgilao)
install(PROGRAMS scripts/experiment DESTINATION ${data}/scripts)
install(DIRECTORY scripts/cgilao_experiment DESTINATION ${data}/scripts PATTERN __pycache__ EXCLUDE)
install(DIRECTORY benchmarks DESTINATION ${data} USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE
        REGEX "/benchmarks/README\\.md$" EXCLUDE)
file(RELATIVE_PATH experiment ${CMAKE_INSTALL_FULL_BINDIR}
     ${CMAKE_INSTALL_FULL_DATADIR}/cgilao/scripts/experiment)
file(CREATE_LINK ${experiment} ${PROJECT_BINARY_DIR}/cgilao-experiment SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/cgilao-experiment DESTINATION ${CMAKE_INSTALL_BINDIR})

install(DIRECTORY examples DESTINATION ${data})

# The Python module goes where python3 looks under this prefix, if it looks there at all.
install(CODE "
  execute_process(COMMAND python3 \"${PROJECT_SOURCE_DIR}/cmake/python_folder.py\"
                          \"\${CMAKE_INSTALL_PREFIX}\"
                  OUTPUT_VARIABLE folder OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT folder)
    set(folder lib/python3/dist-packages)
  endif()
  file(INSTALL \"${PROJECT_SOURCE_DIR}/python/cgilao\"
       DESTINATION \"\${CMAKE_INSTALL_PREFIX}/\${folder}\" PATTERN __pycache__ EXCLUDE)")

include(cmake/Notices.cmake)
install(FILES README.md LICENSE ${PROJECT_BINARY_DIR}/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The benchmarks' page is part of the manual. Its copy beside them needs another way back there.
install(FILES benchmarks/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/benchmarks)
file(RELATIVE_PATH manual ${CMAKE_INSTALL_FULL_DATADIR}/cgilao/benchmarks
     ${CMAKE_INSTALL_FULL_DOCDIR})
file(READ benchmarks/README.md page)
string(REPLACE "](../" "](${manual}/" page "${page}")
file(WRITE ${PROJECT_BINARY_DIR}/benchmarks/README.md "${page}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS benchmarks/README.md)
install(FILES ${PROJECT_BINARY_DIR}/benchmarks/README.md DESTINATION ${data}/benchmarks)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cgilao developers")
set(CPACK_PACKAGE_DESCRIPTION
    "CG-iLAO*, iLAO*, LRTDP and FTVI with admissible heuristics, benchmarks and experiment tools.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "python3 (>= 3.9), python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, slurm-client")
include(CPack)
