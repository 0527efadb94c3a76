find_package(BISON 3.0 REQUIRED)
find_package(FLEX 2.6 REQUIRED)

# Sets NAME_INCLUDE_DIR and NAME_LIBRARY. CMAKE_PREFIX_PATH finds a copy outside the system.
function(require_library name header library debian_package)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${library})
  if(NOT ${name}_INCLUDE_DIR OR NOT ${name}_LIBRARY)
    message(FATAL_ERROR "${name} was not found. Install ${debian_package}, or add its prefix to "
                        "CMAKE_PREFIX_PATH.")
  endif()
endfunction()

require_library(GLPK glpk.h glpk libglpk-dev)
require_library(GMP gmp.h gmp libgmp-dev)
# nauty calls exit() where it gets no memory, and the linker can divert that call only in an archive.
require_library(NAUTY nauty/nausparse.h libnauty.a "libnauty2-dev, for its static libnauty.a")
if(NOT NAUTY_LIBRARY MATCHES "\\.a$")
  message(FATAL_ERROR "nauty must be linked statically, but NAUTY_LIBRARY is ${NAUTY_LIBRARY}. "
                      "Set it to a libnauty.a.")
endif()
require_library(JANSSON jansson.h jansson libjansson-dev)

# Loading GLPK and the six libraries behind it takes a tenth of a short run, and few runs call it.
# So its archive is linked where that works.
find_library(GLPK_ARCHIVE libglpk.a)
set(glpk_archives ${GLPK_ARCHIVE})
foreach(name z ltdl gmp)
  find_library(${name}_ARCHIVE lib${name}.a)
  if(${name}_ARCHIVE)
    list(APPEND glpk_archives ${${name}_ARCHIVE})
  endif()
endforeach()
if(GLPK_ARCHIVE AND gmp_ARCHIVE AND NOT CGILAO_SANITIZE)
  include(CheckCSourceCompiles)
  set(CMAKE_REQUIRED_INCLUDES ${GLPK_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LIBRARIES ${glpk_archives} ${CMAKE_DL_LIBS} m)
  check_c_source_compiles("#include <glpk.h>
                           int main(void) { return glp_simplex(glp_create_prob(), 0); }" GLPK_LINKS)
endif()
if(GLPK_LINKS)
  set(numeric_libraries ${glpk_archives} ${CMAKE_DL_LIBS})
else()
  set(numeric_libraries ${GLPK_LIBRARY} ${GMP_LIBRARY})
endif()

# An installed program must still find libraries that live in a user's prefix.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
