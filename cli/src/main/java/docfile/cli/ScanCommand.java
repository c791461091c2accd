package docfile.cli;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import docfile.ole.DocumentInfo;
import docfile.ole.Section;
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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Survey folders on all cores: one JSON line per compound file.",
      "Files are known by their signature, whatever their names. Links within the folders are not followed."
    },
    footer = {
      "  docfile scan archive | jq -r 'select(.macros) | .file'",
      "  docfile scan --check mail > survey.jsonl"
    })
final class ScanCommand extends Subcommand {
  /** Files go to the workers in groups, since most take less time than a hand-over. */
  private static final int BATCH = 16;

  @Option(names = "--check", description = "Also count each file's findings by severity.")
  boolean check;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many files to read at once; by default one per core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Parameters(paramLabel = "PATH", arity = "1..*", description = "Folders or files.")
  List<Path> roots = new ArrayList<>();

  private long fileCount;
  private long compoundCount;
  private long badCount;
  private int status = Status.DONE;

  /** What one file gave: a line unless it is no compound file. */
  private record Result(Optional<byte[]> line, int status) {
    static Result of(Object fields, int status) {
      return new Result(Optional.of(Json.line(fields)), status);
    }
  }

  @Override
  int run(Console console) throws IOException {
    if (threads < 1 || threads > 1024) {
      throw new IllegalArgumentException("--threads takes 1 to 1024");
    }
    console.stopWhenPipeCloses();
    console.progress.startFiles("Scanning", Progress.UNKNOWN);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Walker walker = new Walker(console, pool);
      for (Path root : roots) {
        walker.walk(root);
      }
      walker.finish();
    } finally {
      pool.shutdownNow();
    }
    console.flush();
    console.note(
        Text.count(fileCount, "file")
            + ", "
            + compoundCount
            + " compound, "
            + badCount
            + " damaged or unreadable");
    return status;
  }

  private Result survey(Path path) {
    try (CompoundFile file = CompoundFile.open(path)) {
      DocumentInfo info = DocumentInfo.of(file);
      Map<String, Object> line = Json.object("file", path);
      line.putAll(info.fields());
      line.put("summary", PropertyFields.section(info.properties(), Section.SUMMARY));
      boolean damaged = info.damage().isPresent();
      if (!info.properties().problems().isEmpty()) {
        line.put("problems", info.properties().problems());
        damaged = true;
      }
      if (check) {
        try (Inspection inspection = Inspection.open(path)) {
          line.put("findings", CheckCommand.counts(inspection));
          damaged |= inspection.count(Severity.ERROR) > 0;
        }
      }
      return Result.of(line, damaged ? Status.FOUND : Status.DONE);
    } catch (IOException e) {
      boolean other =
          e instanceof CompoundFileException fault && fault.reason() == Reason.NOT_COMPOUND_FILE;
      return other ? new Result(Optional.empty(), Status.DONE) : failure(path, e);
    } catch (OutOfMemoryError e) {
      return failure(path, new IOException("its directory is too large for the heap", e));
    }
  }

  private static Result failure(Path path, IOException e) {
    return Result.of(Json.object("file", path, "error", Status.describe(e, path)), Status.of(e));
  }

  /** Finds the files and prints the results, with a bounded number of batches under way. */
  private final class Walker extends SimpleFileVisitor<Path> {
    private final Console console;
    private final ExecutorService workers;
    private final List<Path> batch = new ArrayList<>();
    private final Deque<Future<List<Result>>> underWay = new ArrayDeque<>();

    Walker(Console console, ExecutorService workers) {
      this.console = console;
      this.workers = workers;
    }

    void walk(Path root) throws IOException {
      // A link that the user names is meant.
      if (Files.isRegularFile(root)) {
        batch.add(root);
      } else if (Files.exists(root) && !Files.isDirectory(root)) {
        print(failure(root, new IOException("it is neither a folder nor a regular file")));
      } else if (Files.isSymbolicLink(root)) {
        try {
          for (Path child : OutputFolder.children(root)) {
            Files.walkFileTree(child, this);
          }
        } catch (FileSystemException e) {
          print(failure(root, e));
        }
      } else {
        Files.walkFileTree(root, this);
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
      print(failure(file, e));
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException e)
        throws IOException {
      return e == null ? FileVisitResult.CONTINUE : visitFileFailed(folder, e);
    }

    void finish() throws IOException {
      submit(0);
    }

    private void submit(int mostUnderWay) throws IOException {
      List<Path> files = List.copyOf(batch);
      batch.clear();
      underWay.add(workers.submit(() -> files.stream().map(ScanCommand.this::survey).toList()));
      while (underWay.size() > mostUnderWay) {
        for (Result result : nextDone()) {
          print(result);
        }
      }
    }

    private List<Result> nextDone() throws InterruptedIOException {
      try {
        return underWay.remove().get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException();
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      }
    }

    private void print(Result result) throws IOException {
      fileCount++;
      console.progress.advance(1);
      if (result.line.isPresent()) {
        console.write(result.line.get());
        compoundCount += result.status == Status.FAILED ? 0 : 1;
        badCount += result.status == Status.DONE ? 0 : 1;
        status = Math.max(status, result.status);
      }
    }
  }
}
