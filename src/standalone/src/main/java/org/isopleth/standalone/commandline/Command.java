package org.isopleth.standalone.commandline;

import java.io.IOException;
import java.io.PrintStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A subcommand. Only the one that is called builds its flags, which keeps the start quick. */
interface Command {
    String name();

    CommandSpec spec();

    void run(ParseResult given, PrintStream out, PrintStream err) throws IOException;
}
