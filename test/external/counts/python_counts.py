"""Counts by docs/metrics.md with Python's own parser. Reads a JSON list of paths, and prints the counts of each."""
import ast
import json
import re
import sys
import tokenize


def operators(node):
    if isinstance(node, ast.UnaryOp):
        return operators(node.operand)
    return len(node.values) - 1 + sum(map(operators, node.values)) if isinstance(node, ast.BoolOp) else 0


def own_nodes(function):
    waiting = [*function.body, function.args]
    while waiting:
        node = waiting.pop()
        yield node
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef)):
            waiting += node.decorator_list
        elif isinstance(node, ast.ClassDef):
            waiting += [*node.decorator_list, *node.bases, *node.keywords]
        elif not isinstance(node, ast.Lambda):
            waiting += ast.iter_child_nodes(node)


def is_swallowed(handler, lines):
    idle = all(isinstance(s, ast.Pass) or ast.unparse(s) == "..." for s in handler.body)
    below = next((line for line in lines[handler.end_lineno :] if line.strip()), "")
    comment_below = below.lstrip().startswith("#") and below.index("#") > handler.col_offset
    text = "\n".join(lines[handler.lineno - 1 : handler.end_lineno])
    return idle and not comment_below and not re.search(r"#|\b_?(ignored?|expected)\b", text)


def counts(function, lines):
    nodes = list(own_nodes(function))
    return {
        "returns": sum(isinstance(node, ast.Return) for node in nodes),
        "booleanOperators": max(map(operators, nodes)),
        "swallowedErrors": sum(isinstance(node, ast.ExceptHandler) and is_swallowed(node, lines) for node in nodes),
    }


def describe(path):
    with tokenize.open(path) as file:
        text = file.read()
    nodes = list(ast.walk(ast.parse(text)))
    callees = [node.func for node in nodes if isinstance(node, ast.Call)]
    functions = [node for node in nodes if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef))]
    return {
        "calls": [f"{f.end_lineno} {f.id if isinstance(f, ast.Name) else f.attr}" for f in callees if isinstance(f, (ast.Name, ast.Attribute))],
        "functions": {function.lineno: counts(function, text.split("\n")) for function in functions},
    }


print(json.dumps([describe(path) for path in json.load(sys.stdin)]))
