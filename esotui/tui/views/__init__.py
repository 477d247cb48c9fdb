"""Each language's picture of its machine, in a module named like the language."""

from importlib import import_module

from esotui.tui.views.view import View
from esotui.tui.workbench import Workbench


def view_for(bench: Workbench) -> View:
    view: View = import_module(f"{__name__}.{bench.language.name}").VIEW(bench)
    return view
