package docfile.cli.survey;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Finds the files and prints the results, with a bounded number of batches under way. */
public final class Walk extends SimpleFileVisitor<Path> implements AutoCloseable {
  /** Files go to the workers in groups, since most take less time than a hand-over. */
  private static final int BATCH = 16;

  private final Console console;
  private final ExecutorService workers;
  private final List<Path> batch = new ArrayList<>();
  private final Deque<Future<List<FileSurvey>>> underWay = new ArrayDeque<>();

  private final int threads;
  private final Survey survey;
  private long fileCount;
  private long compoundCount;
  private long documentCount;
  private long badCount;
  private int status = Status.DONE;

  public Walk(Console console, int threads, Survey survey) {
    this.console = console;
    this.threads = threads;
    this.survey = survey;
    workers = Executors.newFixedThreadPool(threads);
    if (survey.csv()) {
      console.write(Table.head());
    }
  }

  public void add(Path root) throws IOException {
    // A link that the user names is meant.
    if (Inputs.isStandardInput(root)
        || (Files.exists(root) && !Files.isDirectory(root) && !Files.isRegularFile(root))) {
      print(surveyPipe(root));
    } else if (Files.isRegularFile(root)) {
      batch.add(root);
    } else if (Files.isSymbolicLink(root)) {
      try {
        for (Path child : OutputFolder.children(root)) {
          Files.walkFileTree(child, this);
        }
      } catch (FileSystemException e) {
        print(survey.failure(root, e));
      }
    } else {
      Files.walkFileTree(root, this);
    }
  }

  private FileSurvey surveyPipe(Path pipe) {
    try (Seekable input = Seekable.document(console, pipe)) {
      return survey.of(pipe, input.path());
    } catch (IOException e) {
      return survey.refused(pipe, e);
    }
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    if (attributes.isRegularFile()) {
      batch.add(file);
    }
    if (batch.size() >= BATCH) {
      submit(4 * threads);
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
    print(survey.failure(file, e));
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException e)
      throws IOException {
    return e == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, e);
  }

  /** Prints the rest and the totals, and returns the highest status. */
  public int finish() throws IOException {
    submit(0);
    console.flush();
    console.note(
        Text.count(fileCount, "file")
            + ", "
            + compoundCount
            + " compound, "
            + (survey.all() ? Text.count(documentCount, "other document") + ", " : "")
            + badCount
            + " damaged or unreadable"
            + (survey.all() || documentCount == 0
                ? ""
                : "; left out "
                    + Text.count(documentCount, "other document")
                    + ", which --all includes"));
    return status;
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }

  private void submit(int mostUnderWay) throws IOException {
    List<Path> files = List.copyOf(batch);
    batch.clear();
    underWay.add(workers.submit(() -> files.stream().map(survey::of).toList()));
    while (underWay.size() > mostUnderWay) {
      for (FileSurvey result : nextDone()) {
        print(result);
      }
    }
  }

  private List<FileSurvey> nextDone() throws InterruptedIOException {
    try {
      return underWay.remove().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      throw new IllegalStateException(e.getCause());
    }
  }

  private void print(FileSurvey result) throws IOException {
    fileCount++;
    console.progress.advance(1);
    compoundCount += result.kind() == FileSurvey.Kind.COMPOUND ? 1 : 0;
    documentCount += result.kind() == FileSurvey.Kind.DOCUMENT ? 1 : 0;
    if (result.line().isPresent()) {
      result.line().get().accept(console);
      badCount += result.status() == Status.DONE ? 0 : 1;
      status = Math.max(status, result.status());
    }
  }
}
