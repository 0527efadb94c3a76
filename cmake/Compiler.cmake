set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

add_compile_definitions(_GNU_SOURCE CGILAO_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wshadow -Wmissing-prototypes -Wstrict-prototypes
                    -Wno-missing-field-initializers)
# Fused multiply-add rounds differently, and a seed must give the same run on every machine.
# Nothing reads the floating-point flags, so loops with comparisons may be vectorised.
# Records of the search graph overlay arrays of words.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math -fno-strict-aliasing)

if(CGILAO_WERROR)
  add_compile_options(-Werror)
endif()

if(CGILAO_SANITIZE)
  add_compile_definitions(CGILAO_SANITIZE)
  add_compile_options(-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
  if(CGILAO_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
    add_link_options(-fsanitize=fuzzer-no-link)
  endif()
elseif(CMAKE_BUILD_TYPE STREQUAL Release)
  include(CheckIPOSupported)
  check_ipo_supported(RESULT has_ipo)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ${has_ipo})
endif()
