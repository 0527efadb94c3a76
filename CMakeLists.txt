cmake_minimum_required(VERSION 3.16)
project(cgilao VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Optimal policies for stochastic shortest path problems in PPDDL")

option(CGILAO_WERROR "Treat compiler warnings as errors" OFF)
option(CGILAO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CGILAO_FUZZ "Build the libFuzzer targets; needs clang and CGILAO_SANITIZE" OFF)
option(CGILAO_TESTS "Build the tests; needs cmocka" OFF)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

bison_target(grammar parser/grammar.y ${PROJECT_BINARY_DIR}/grammar.c
             DEFINES_FILE ${PROJECT_BINARY_DIR}/grammar.h)
flex_target(lexer parser/lexer.l ${PROJECT_BINARY_DIR}/lexer.c)
add_flex_bison_dependency(lexer grammar)
set_source_files_properties(${FLEX_lexer_OUTPUTS} PROPERTIES COMPILE_OPTIONS
                            "-Wno-unused-parameter;-Wno-unused-function;-Wno-sign-compare;-Wno-missing-prototypes")
set_source_files_properties(${BISON_grammar_OUTPUT_SOURCE} PROPERTIES COMPILE_OPTIONS
                            "-Wno-unused-but-set-variable")

# Every C file in these folders is built, so a new heuristic or algorithm needs no change here.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS parser/*.c heuristics/*.c src/*.c)
list(FILTER sources EXCLUDE REGEX "/src/cli/(main|generate)\\.c$")
add_library(planner STATIC ${sources} ${BISON_grammar_OUTPUTS} ${FLEX_lexer_OUTPUTS})
target_include_directories(planner PUBLIC include PRIVATE parser ${PROJECT_BINARY_DIR})
target_include_directories(planner SYSTEM PUBLIC ${GLPK_INCLUDE_DIR} ${GMP_INCLUDE_DIR}
                           ${JANSSON_INCLUDE_DIR} ${NAUTY_INCLUDE_DIR})
target_link_libraries(planner PUBLIC ${numeric_libraries} ${JANSSON_LIBRARY}
                      ${NAUTY_LIBRARY} m rt)
target_link_options(planner INTERFACE -Wl,--wrap=exit -Wl,--undefined=__wrap_exit) # for nauty

add_executable(cgilao src/cli/main.c)
target_link_libraries(cgilao planner)

if(SKBUILD)
  include(cmake/Wheel.cmake)
else()
  include(cmake/Install.cmake)
endif()

if(CGILAO_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
