"""Prints what the headers in a folder offer to their users, a fact on each line.

Usage: declarations.py FOLDER COMPILER_OPTION... < SOURCE_THAT_INCLUDES_THEM

An addition to a header only adds lines, so a line that has gone is a break. The shared
libraries' callers allocate the types of segdrv.h and segdrv.hpp, so their sizes are facts too.
"""

import os
import sys
from collections.abc import Iterator

from clang.cindex import (AccessSpecifier, AvailabilityKind, Cursor, CursorKind, Diagnostic,
                          Index, TranslationUnit)

RECORDS = {CursorKind.STRUCT_DECL, CursorKind.CLASS_DECL, CursorKind.UNION_DECL,
           CursorKind.CLASS_TEMPLATE}
FUNCTIONS = {CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD, CursorKind.CONSTRUCTOR,
             CursorKind.DESTRUCTOR, CursorKind.CONVERSION_FUNCTION, CursorKind.FUNCTION_TEMPLATE}
SCOPES = RECORDS | {CursorKind.NAMESPACE, CursorKind.ENUM_DECL}


def type_of(cursor: Cursor) -> str:
    return cursor.type.get_canonical().spelling


def initial_value(cursor: Cursor) -> str:
    return " ".join(token.spelling for token in cursor.get_tokens()).partition(" = ")[2]


def calls(function: Cursor, name: str) -> Iterator[str]:
    """Each way to call it, so that a new parameter with a default is no break."""
    parameters = [each for each in function.get_children() if each.kind == CursorKind.PARM_DECL]
    needed = sum(not initial_value(each) for each in parameters)
    result = function.result_type.get_canonical().spelling
    for count in range(needed, len(parameters) + 1):
        call = f"{name}({', '.join(map(type_of, parameters[:count]))}) -> {result}"
        yield call
        if function.is_const_method():
            yield f"{call} const"


def layout(record: Cursor, name: str) -> Iterator[str]:
    """Users fill in a struct by position."""
    fields = [each for each in record.get_children()
              if each.kind == CursorKind.FIELD_DECL and is_offered(each)]
    for position, field in enumerate(fields):
        yield f"{name} field {position}: {type_of(field)} {field.spelling}"
    if record.is_definition() and is_binary_interface(record):
        yield f"{name} takes {record.type.get_size()} bytes"


def is_offered(cursor: Cursor) -> bool:
    return cursor.access_specifier != AccessSpecifier.PRIVATE


def is_binary_interface(cursor: Cursor) -> bool:
    return os.path.basename(cursor.location.file.name) in ("segdrv.h", "segdrv.hpp")


def is_in_shared_library(function: Cursor) -> bool:
    return (is_binary_interface(function) and not function.is_definition()
            and function.availability != AvailabilityKind.NOT_AVAILABLE)


def facts(cursor: Cursor, scope: str) -> Iterator[str]:
    kind, name = cursor.kind, scope + cursor.spelling
    if kind in FUNCTIONS:
        yield from calls(cursor, name)
        if is_in_shared_library(cursor):
            yield f"symbol {cursor.mangled_name}"
    elif kind in RECORDS:
        yield from layout(cursor, name or cursor.type.spelling)
    elif kind == CursorKind.CXX_BASE_SPECIFIER:
        yield f"{scope} derives from {type_of(cursor)}"
    elif kind == CursorKind.ENUM_CONSTANT_DECL:
        yield f"{name} = {cursor.enum_value}"
    elif kind == CursorKind.VAR_DECL:
        yield f"{type_of(cursor)} {name} = {initial_value(cursor)}"
    elif kind in (CursorKind.TYPEDEF_DECL, CursorKind.TYPE_ALIAS_DECL):
        yield f"{name} is {type_of(cursor)}"
    elif kind == CursorKind.MACRO_DEFINITION:
        yield f"macro {name}"

    # To this libclang, `extern "C" {` is an unexposed declaration.
    if kind in SCOPES or kind in (CursorKind.UNEXPOSED_DECL, CursorKind.LINKAGE_SPEC):
        for child in filter(is_offered, cursor.get_children()):
            yield from facts(child, f"{name}::" if cursor.spelling else scope)


def main(folder: str, options: list[str]) -> int:
    unit = Index.create().parse(
        "user.cpp", options, [("user.cpp", sys.stdin.read())],
        options=TranslationUnit.PARSE_DETAILED_PROCESSING_RECORD)
    errors = [str(each) for each in unit.diagnostics if each.severity >= Diagnostic.Error]
    if errors:
        print(*errors, sep="\n", file=sys.stderr)
        return 1
    for cursor in unit.cursor.get_children():
        file = cursor.location.file
        if file and file.name.startswith(folder + os.sep):
            for fact in facts(cursor, ""):
                print(fact)
    return 0


sys.exit(main(sys.argv[1], sys.argv[2:]))
