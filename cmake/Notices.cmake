# Writes `copyright`, with the notice of each library whose code is copied into the program.

# Sets `notice` to that of the Debian package which holds the archive, or else to nothing.
function(packaged_notice archive)
  set(notice "" PARENT_SCOPE)
  execute_process(COMMAND dpkg-query --search ${archive} OUTPUT_VARIABLE owner ERROR_QUIET)
  string(REGEX MATCH "^[^:, ]+" package "${owner}")
  if(package AND EXISTS /usr/share/doc/${package}/copyright)
    string(REGEX MATCH "^[^, ]+[^:, ]" installed "${owner}") # with its architecture
    execute_process(COMMAND dpkg-query --show "--showformat=\${Version}" ${installed}
                    OUTPUT_VARIABLE version)
    file(READ /usr/share/doc/${package}/copyright text)
    set(notice "From the package ${package} ${version}:\n\n${text}" PARENT_SCOPE)
  endif()
endfunction()

set(notices "cgilao is free software under the GNU GPL, version 3: see LICENSE.
The program contains the libraries below, each under its own terms.\n")
get_target_property(archives planner LINK_LIBRARIES)
list(FILTER archives INCLUDE REGEX "\\.a$")
foreach(archive IN LISTS archives)
  get_filename_component(name ${archive} NAME)
  packaged_notice(${archive})
  if(NOT notice)
    message(STATUS "No package has a notice for ${name}: add its own if you pass this build on")
    set(notice "This copy came from no package. Its notice is in its source release.\n")
  endif()
  string(APPEND notices "\n======== ${name} ========\n\n${notice}")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/copyright "${notices}")
