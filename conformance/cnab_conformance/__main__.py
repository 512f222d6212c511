from cnab_conformance.cli.main import main

main()
