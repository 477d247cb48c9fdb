"""Take the manual's screenshots from the real app."""

import asyncio
import os
import re
import tempfile
from pathlib import Path

from esotui.tui import DebuggerApp

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "sample_programs"


async def shoot(name: str, app: DebuggerApp, size: tuple[int, int], *keys: str) -> None:
    async with app.run_test(size=size) as pilot:
        for key in keys:
            await app.settle()
            await pilot.press(key)
        await app.settle()
        await pilot.pause()
        picture = app.export_screenshot(simplify=True)
    # A picture in a README can't load fonts from the web, so it need not ask for them.
    picture = re.sub(r"\s*@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    (ROOT / "docs" / "images" / f"{name}.svg").write_text(picture, "utf-8")


async def main() -> None:
    commands = ["display v1 * 7 + v2", "break 1:8", "goto 70"]
    turtle = DebuggerApp(SAMPLES / "bzar" / "six_sevens.bzar", commands=commands)
    await shoot("turtle", turtle, (96, 22), "s")
    adder = DebuggerApp(SAMPLES / "buzz" / "buggy_half_adder.bz", puzzle="woodpecker/1")
    await shoot("last-write", adder, (110, 28), "p", "enter", "l")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ESOTUI_STATE_DIR"] = folder
        asyncio.run(main())
