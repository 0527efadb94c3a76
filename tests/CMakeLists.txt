require_library(CMOCKA cmocka.h cmocka libcmocka-dev)
add_compile_definitions(PROJECT_ROOT="${PROJECT_SOURCE_DIR}")
# Tests also reach the headers that stay inside a folder.
include_directories(${PROJECT_SOURCE_DIR} ${CMOCKA_INCLUDE_DIR} harness)
link_libraries(planner)

add_library(fixtures STATIC harness/fixtures.c)

file(GLOB unit_tests CONFIGURE_DEPENDS */test_*.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} fixtures ${CMOCKA_LIBRARY})
  add_test(NAME ${name} COMMAND ${name})
endforeach()

foreach(name heuristic_table world zone_rows)
  add_executable(${name} harness/${name}.c)
  target_link_libraries(${name} fixtures)
endforeach()

add_executable(cgilao_faulty ../src/cli/main.c harness/faulty_malloc.c)
if(CGILAO_SANITIZE)
  target_link_options(cgilao_faulty PRIVATE -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc)
endif()
set_source_files_properties(harness/faulty_malloc.c PROPERTIES COMPILE_OPTIONS -fno-lto)

if(CGILAO_FUZZ)
  foreach(name fuzz_ppddl fuzz_policy)
    add_executable(${name} fuzz/${name}.c fuzz/harness.c)
    target_link_libraries(${name} fixtures)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
