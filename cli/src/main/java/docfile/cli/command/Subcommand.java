package docfile.cli.command;

import docfile.cli.io.Console;
import java.io.IOException;

/** One command, for one run. */
public abstract class Subcommand {
  /** Says what the command takes, and where each value goes. */
  abstract void declare(Syntax syntax);

  /** Returns the exit status. */
  public abstract int run(Console console) throws IOException;
}
