package docfile.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.ole.Problem;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The three standard streams. Text is UTF-8, or on a Windows console in its code page, and cannot
 * steer a terminal.
 */
public final class Console implements AutoCloseable {
  public final InputStream in;

  /** Fails with {@link OutputFailure}, which no command mistakes for a fault of its file. */
  public final OutputStream out;

  public final Progress progress;
  private final PrintStream err;
  private Charset outCharset = UTF_8;
  private Charset errCharset = UTF_8;
  private boolean outputIsTerminal;
  private boolean pipeClosed;
  private boolean outputIsTheJob;

  /** Standard output cannot be written. */
  public static final class OutputFailure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    OutputFailure(IOException cause) {
      super(cause);
    }
  }

  public Console(InputStream in, OutputStream out, OutputStream err, boolean errIsTerminal) {
    this.in = in;
    this.err = new PrintStream(err, true, UTF_8);
    progress = new Progress(this.err, errIsTerminal);
    this.out =
        new BufferedOutputStream(
            new BlockOutput() {
              @Override
              public void write(byte[] bytes, int offset, int length) {
                try {
                  progress.erase();
                  if (!pipeClosed) {
                    out.write(bytes, offset, length);
                  }
                } catch (IOException e) {
                  // The message may be in any language, but a pipe fails for no other reason.
                  pipeClosed =
                      Status.describe(e).toLowerCase(Locale.ROOT).contains("pipe")
                          || (out instanceof FileOutputStream && targetOf(1).startsWith("pipe:"));
                  if (!pipeClosed || outputIsTheJob) {
                    throw new OutputFailure(e);
                  }
                }
              }
            },
            32 * 1024);
  }

  public static Console ofProcess() {
    // Java cannot ask about standard error alone, so the launcher says, or else Linux does.
    String terminal = System.getProperty("docfile.terminal");
    Optional<Charset> errConsole = Platform.consoleCharset("stderr");
    Console console =
        new Console(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            terminal != null
                ? terminal.equals("true")
                : errConsole.isPresent() || targetOf(2).startsWith("/dev/pts/"));
    console.outCharset = Platform.consoleCharset("stdout").orElse(UTF_8);
    console.errCharset = errConsole.orElse(UTF_8);
    console.outputIsTerminal =
        Boolean.getBoolean("docfile.outputTerminal")
            || Platform.consoleCharset("stdout").isPresent()
            || targetOf(1).startsWith("/dev/pts/")
            || targetOf(1).startsWith("/dev/tty");
    return console;
  }

  /** A console for a job on another thread, whose output is passed to this one later. */
  Console fork(OutputStream output, OutputStream errors) {
    Console fork = new Console(in, output, errors, false);
    fork.outCharset = outCharset;
    fork.errCharset = errCharset;
    return fork;
  }

  /** Passes on what a fork has written. */
  void pass(byte[] bytes, boolean isError) throws IOException {
    if (isError) {
      flush();
      progress.erase();
      err.writeBytes(bytes);
    } else {
      out.write(bytes);
    }
  }

  private static String targetOf(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException | UnsupportedOperationException e) {
      return "";
    }
  }

  /**
   * Lets a closed pipe end the command. Any other goes on, since it has work to finish or a status
   * to earn.
   */
  public void stopWhenPipeCloses() {
    outputIsTheJob = true;
  }

  boolean isOutputTerminal() {
    return outputIsTerminal;
  }

  public boolean isPipeClosed() {
    return pipeClosed;
  }

  /** Standard input, read so that Ctrl-C ends the wait for it. */
  InputStream interruptibleIn() {
    return in.equals(System.in)
        ? Inputs.interruptible(new FileInputStream(FileDescriptor.in).getChannel())
        : in;
  }

  public void println(String line) {
    write((Text.printable(line) + "\n").getBytes(UTF_8));
  }

  /** Writes text that is given in UTF-8. */
  public void write(byte[] bytes) {
    try {
      out.write(
          outCharset.equals(UTF_8) ? bytes : Text.encode(new String(bytes, UTF_8), outCharset));
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  public void warn(String message) {
    note("docfile: " + message);
  }

  public void note(String line) {
    progress.erase();
    err.writeBytes(Text.encode(Text.printable(line) + "\n", errCharset));
  }

  /** Reports the failure of one file among several, and returns the status for it. */
  public int fail(Path file, Exception failure) {
    flush();
    warn(file + ": " + Status.describe(failure, file));
    return Status.of(failure);
  }

  public int failAll(Path file, List<? extends Exception> failures) {
    int status = Status.DONE;
    for (Exception failure : failures) {
      status = Math.max(status, fail(file, failure));
    }
    return status;
  }

  /** Says why an answer is not complete, and returns the status for that. */
  public int report(Path file, List<Problem> problems) {
    if (problems.isEmpty()) {
      return Status.DONE;
    }
    flush();
    problems.forEach(
        problem ->
            warn(
                file
                    + ": "
                    + Hints.addTo(
                        problem.path().equals("/") ? problem.message() : problem.toString())));
    return Status.FOUND;
  }

  /** Prints a line of JSON, whose arrays may be made as they are written. */
  public void printJson(Object value) {
    printJsonPart("", value, "\n");
  }

  /** Prints one value of a line that is put together piece by piece. */
  public void printJsonPart(String before, Object value, String after) {
    try {
      write(before.getBytes(UTF_8));
      if (outCharset.equals(UTF_8)) {
        Json.write(out, value);
      } else {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Json.write(bytes, value);
        write(bytes.toByteArray());
      }
      write(after.getBytes(UTF_8));
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new OutputFailure(e);
    }
  }

  @Override
  public void close() {
    progress.close();
    outputIsTheJob = false;
    flush();
  }
}
