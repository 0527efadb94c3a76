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
# Few runs need nauty, and every shared library adds to the start of all.
find_library(NAUTY_LIBRARY libnauty.a)
require_library(NAUTY nauty/nausparse.h nauty libnauty2-dev)
require_library(JANSSON jansson.h jansson libjansson-dev)

# An installed program must still find libraries that live in a user's prefix.
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
