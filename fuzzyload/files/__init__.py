"""Users' tables in, plans out. docs/files-and-commands.md describes the formats."""
