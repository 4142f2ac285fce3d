export const HELP = `Usage: slipstream <command> [options]

Commands:
  migrate [--dry-run] [Jest's arguments]
      Move the Jest config to the preset, once runs show that every verdict stays.
      --dry-run prints the edit and runs no test.
  affected [--list] [Jest's arguments]
      Run the test files that a change can affect. --list prints them instead.
  why FILE[:LINE]
      Show the shortest import chain from each test that reaches FILE.
      With LINE, list the tests that ran the function on that line.
  cycles
      List import cycles. Exits 1 if there are any.
  graph [--format html|json|mermaid|dot] [--output FILE]
      Write the graph. Text formats go to standard output by default.
  merge DIR...
      Join the .slipstream/ and coverage/coverage-final.json of each folder,
      write the coverage reports, and check the thresholds.

Options:
  -c, --config FILE   The Jest config, as for jest.
  -h, --help          Show this text.
      --version       Show the version.

The other commands use the record that each run of Jest keeps in .slipstream/.`;
