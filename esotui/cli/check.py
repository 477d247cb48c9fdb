"""`esotui check`."""

import json
from argparse import Namespace

from esotui.cli.terminal import complain, show_report
from esotui.core.errors import UsageError
from esotui.languages.loading import load


def main(arguments: Namespace) -> int:
    status = 0
    found: list[dict[str, object]] = []
    for file in arguments.files:
        try:
            loaded = load(file, arguments.lang, arguments.dialect, arguments.encoding)
        except UsageError as error:  # the other files are still worth checking
            complain(str(error))
            status = 2
            continue
        status = max(status, int(loaded.program is None))
        if arguments.json:
            found += ({"file": loaded.source.name, **entry._asdict()} for entry in loaded.report)
        else:
            show_report(loaded)
    if arguments.json:
        print(json.dumps(found))
    return status
