cmake_minimum_required(VERSION 3.20)
project(embed C)

find_package(sour 0.1 REQUIRED)

add_executable(embed embed.c)
target_link_libraries(embed PRIVATE sour::sour)

add_executable(embed_static embed.c)
target_link_libraries(embed_static PRIVATE sour::static)
