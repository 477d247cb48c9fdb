from esotui.cli import main

raise SystemExit(main())
