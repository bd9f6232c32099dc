cmake_minimum_required(VERSION 3.18)
project(classify C)

find_program(PHF phf REQUIRED)

# phf leaves an output alone that is up to date. Without the touch, make would run this rule each time.
add_custom_command(
  OUTPUT keywords.h
  COMMAND ${PHF} gen ${CMAKE_CURRENT_SOURCE_DIR}/keywords.txt --emit c --name kw --enum Keyword -o keywords.h
  COMMAND ${CMAKE_COMMAND} -E touch keywords.h
  DEPENDS keywords.txt
  VERBATIM
)

add_executable(classify main.c keywords.c keywords.h)
target_include_directories(classify PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
