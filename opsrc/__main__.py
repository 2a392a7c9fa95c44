from opsrc.cli import main

main()
