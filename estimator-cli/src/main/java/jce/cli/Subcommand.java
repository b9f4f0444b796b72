package jce.cli;

import jce.cli.terminal.Console;

/** One of jce's commands. Picocli fills in its fields from the arguments. */
interface Subcommand {
    /**
     * Does the command's work.
     *
     * @throws BadInput if it cannot start
     */
    ExitStatus run(Console console);
}
