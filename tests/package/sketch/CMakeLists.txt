# Builds the sketch that -DSKETCH names. .ci/checks/package gives it a broken one.
cmake_minimum_required(VERSION 3.21)
project(sketch_user CXX)

find_package(segdrv REQUIRED)
segdrv_add_sketch_test(sketch SKETCH ${SKETCH} CHIP bu9796afs GLASS gdc04212 EXPECT 1s=)
