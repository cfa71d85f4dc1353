"""Going on past an import that fails, as the student's own machine may have the library."""

import ast
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

GUARD = "_kinelab_importing"


class GuardImports(ast.NodeTransformer):
    """Puts each import inside ``with GUARD(names, is_handled):``."""

    def __init__(self) -> None:
        self.is_on = False
        self._tries = 0

    def visit_Module(self, node: ast.Module) -> ast.AST:
        self._tries = 0
        return self.generic_visit(node) if self.is_on else node

    def visit_Try(self, node: ast.Try) -> ast.AST:
        self._tries += 1
        self.generic_visit(node)
        self._tries -= 1
        return node

    def visit_Import(self, node: ast.Import) -> list[ast.stmt]:
        return [self._guarded(ast.copy_location(ast.Import([name]), node)) for name in node.names]

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
        return node if node.module == "__future__" else self._guarded(node)

    def _guarded(self, node: ast.Import | ast.ImportFrom) -> ast.stmt:
        names = " ".join(each.asname or each.name.partition(".")[0] for each in node.names)
        arguments: list[ast.expr] = [ast.Constant(names), ast.Constant(self._tries > 0)]
        call = ast.Call(ast.Name(GUARD, ast.Load()), arguments, [])
        return ast.copy_location(ast.With([ast.withitem(call)], [node]), node)


def guard(tell: Callable[[str, str], None], forbidden: list[str]) -> Any:
    """``tell`` is given the error and the names left unbound. ``forbidden`` imports still fail."""

    @contextmanager
    def importing(names: str, is_handled: bool) -> Iterator[None]:
        try:
            yield
        except ImportError as error:
            if any(f"{error.name}.".startswith(f"{module}.") for module in forbidden):
                raise
            tell(str(error), names)
            if is_handled:
                raise

    return importing
