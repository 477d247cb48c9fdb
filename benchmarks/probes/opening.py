"""Open a file in the real app, with no terminal, and take one step. The time includes imports."""

import asyncio
import json
import re
import sys
from time import perf_counter


async def open_and_step(path: str) -> dict[str, object]:
    started = perf_counter()
    from esotui.tui import DebuggerApp

    app = DebuggerApp(path)
    async with app.run_test(size=(160, 48)) as pilot:
        await app.settle()
        await pilot.press("s")
        await app.settle()
        timeline = re.search(r"([\d,]+ / [\d,]+) +\d+%", app.screen_text)
        return {"seconds": perf_counter() - started, "timeline": timeline and timeline[1]}


if __name__ == "__main__":
    print(json.dumps(asyncio.run(open_and_step(sys.argv[1]))))
