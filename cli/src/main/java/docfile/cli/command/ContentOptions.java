package docfile.cli.command;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import docfile.cli.folder.SavedFiles;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.LostHeader;
import docfile.cli.io.OrderedJobs;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Password;
import docfile.cli.io.Progress;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.ContentListing;
import docfile.ole.PropertySet;
import docfile.ole.content.ContentLimits;
import docfile.ole.content.Document;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** What the commands share that open files within files, and how they go through their inputs. */
final class ContentOptions {
  private static final long LEAST_MEMORY = 32 << 20;

  List<Path> inputs = List.of();
  private int depth = ContentLimits.defaults().maxDepth();
  private int codePage;
  final OutputOptions.MaybeToFolder output = new OutputOptions.MaybeToFolder();
  final JsonOption json = new JsonOption();
  final PasswordOptions passwords = new PasswordOptions();

  void declare(Syntax syntax) {
    syntax.arguments(
        "PATH",
        Path.class,
        "Documents, mails, ZIP archives, or folders of them; - is standard input.",
        given -> inputs = given);
    syntax.option(
        "--max-depth",
        "N",
        Integer.class,
        "How many files deep to look, attached mails included; by default 8.",
        given -> depth = given);
    syntax.option(
        "--code-page",
        "NUMBER",
        Integer.class,
        "The code page of names in a mail, archive or object that states none.",
        given -> codePage = given);
    output.declare(syntax);
    json.declare(syntax);
    passwords.declare(syntax);
  }

  /** Lists one document, and returns its status. */
  interface Job {
    int run(Document document, ContentListing listing, SavedFiles.Section section)
        throws IOException;
  }

  int run(Console console, String key, Job job) throws IOException {
    if (codePage != 0) {
      // Refuses an unknown one once, and not for each file.
      PropertySet.parse(new byte[0], codePage);
    }
    ContentLimits limits =
        ContentLimits.defaults()
            .withMaxDepth(depth)
            .withMaxKeyRounds(
                Long.getLong("docfile.keyRounds", ContentLimits.defaults().maxKeyRounds()));
    try (Password password = passwords.read(console, inputs, output.path);
        SavedFiles saved = new SavedFiles(output.path, output.force, inputs)) {
      Pass pass = new Pass(key, job, limits, password, saved);
      int status =
          inputs.stream().anyMatch(ContentOptions::isFolder)
              ? pass.onAllCores(console)
              : Inputs.each(
                  console,
                  inputs,
                  json.wanted,
                  file -> pass.list(console, file, saved.section(file), true));
      saved.publish();
      return status;
    }
  }

  private static boolean isFolder(Path input) {
    return !Inputs.isStandardInput(input) && Files.isDirectory(input);
  }

  private final class Pass {
    private final String key;
    private final Job job;
    private final Password password;
    private final SavedFiles saved;
    private final AtomicLong documents = new AtomicLong();
    private long files;
    private ContentLimits limits;
    private boolean several = inputs.size() > 1;

    Pass(String key, Job job, ContentLimits limits, Password password, SavedFiles saved) {
      this.key = key;
      this.job = job;
      this.limits = limits;
      this.password = password;
      this.saved = saved;
    }

    int list(Console console, Path file, SavedFiles.Section section, boolean isNamed)
        throws IOException {
      try (Document document =
          password.addTo(Inputs.openDocument(console, file).withLimits(limits))) {
        saved.markAsUsed();
        documents.incrementAndGet();
        ContentListing.Origin origin =
            !isNamed
                ? ContentListing.Origin.FOLDER
                : several ? ContentListing.Origin.ONE_OF_SEVERAL : ContentListing.Origin.ALONE;
        return job.run(
            codePage == 0 ? document : document.withCodePage(codePage),
            new ContentListing(console, file, json.wanted, key, origin, password),
            section);
      } catch (OutOfMemoryError e) {
        throw Status.outOfMemory(e);
      }
    }

    int onAllCores(Console console) throws IOException {
      // Each search needs a share of the heap that a large directory fits into.
      int threads =
          (int)
              Math.max(
                  1,
                  Math.min(
                      Runtime.getRuntime().availableProcessors(),
                      limits.maxMemory() / LEAST_MEMORY));
      limits = limits.withMaxMemory(limits.maxMemory() / threads);
      several = true;
      console.progress.startFiles("Reading", Progress.UNKNOWN);
      try (OrderedJobs jobs = new OrderedJobs(console, threads)) {
        for (Path input : inputs) {
          SavedFiles.Section section = saved.section(input);
          if (isFolder(input)) {
            saved.markAsUsed();
            addFolder(jobs, input, input, section);
          } else {
            files++;
            jobs.add(
                fork ->
                    Inputs.one(fork, input, json.wanted, file -> list(fork, file, section, true)));
          }
        }
        int status = jobs.finish();
        console.flush();
        console.note(
            Text.count(files, "file")
                + ", "
                + Text.count(documents.get(), "document")
                + " looked into");
        return status;
      }
    }

    /** Links within it are not followed. */
    private void addFolder(OrderedJobs jobs, Path top, Path folder, SavedFiles.Section section)
        throws IOException {
      List<Path> children;
      try {
        children = OutputFolder.children(folder);
      } catch (FileSystemException e) {
        jobs.add(
            fork ->
                Inputs.one(
                    fork,
                    folder,
                    json.wanted,
                    unused -> {
                      throw e;
                    }));
        return;
      }
      for (Path child : children) {
        if (Files.isDirectory(child, NOFOLLOW_LINKS)) {
          if (!saved.isOutput(child)) {
            addFolder(jobs, top, child, section);
          }
        } else if (Files.isRegularFile(child, NOFOLLOW_LINKS)
            || !Files.exists(child, NOFOLLOW_LINKS)) {
          files++;
          jobs.add(
              fork ->
                  Inputs.one(
                      fork,
                      child,
                      json.wanted,
                      file -> listFound(fork, file, section.below(top.relativize(file)))));
        }
      }
    }

    private int listFound(Console console, Path file, SavedFiles.Section section)
        throws IOException {
      if (Document.isDocument(file)) {
        return list(console, file, section, false);
      }
      LostHeader.refuse(file);
      return Status.DONE;
    }
  }
}
