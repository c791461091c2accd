package docfile.cli;

import java.lang.reflect.Field;

/**
 * Reads a command's annotations while picocli starts up. Java generates a class for each kind of
 * annotation, which no archive of classes can hold, and that is a third of a short run.
 */
final class HeadStart extends Thread {
  private final Class<?> command;

  HeadStart(Class<?> command) {
    this.command = command;
    setDaemon(true);
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // Java keeps what it has read.
  public void run() {
    command.getAnnotations();
    for (Field field : command.getDeclaredFields()) {
      field.getAnnotations();
    }
  }
}
