# yaml-language-server: $schema=schema/rulebook.schema.json
format: 2
edition: 2
begins: 2014-11-13
